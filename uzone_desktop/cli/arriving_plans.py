"""Plans orders in worker processes, so that their sheets can be drawn meanwhile."""

from collections.abc import Iterator, Mapping

from uzone_desktop.model import Plan, Problem, Settings


class ArrivingPlans:
    """Hands out each order's plan once it is final. Waiting raises what planning raises."""

    def __init__(
        self, problems: Mapping[str, Problem], settings: Settings, total_time: float | None
    ) -> None:
        self._plans: dict[str, Plan] = {}
        self._may_improve = total_time is not None
        self._arriving: Iterator[tuple[str, Plan]] = iter(())
        if problems:
            from uzone_desktop.routing import SolveOptions
            from uzone_desktop.routing.shift import plan_shift

            options = SolveOptions.from_settings(settings)
            self._arriving = plan_shift(problems, options, total_time=total_time)
            self.wait_for(next(iter(problems)))  # a solver that cannot be used refuses here

    def wait_for(self, name: str) -> Plan:
        if self._may_improve:
            return self.wait_for_all()[name]
        while name not in self._plans:
            self._plans.update([next(self._arriving)])
        return self._plans[name]

    def wait_for_all(self) -> dict[str, Plan]:
        self._plans.update(self._arriving)
        return self._plans
