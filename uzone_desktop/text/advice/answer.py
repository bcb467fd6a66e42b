"""Describes a study's options: which to take, what it saves, and when the moves have paid off."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from uzone_desktop.advice.payback import LEAST_USEFUL_SHARE, CostBenefit, PaybackTerms, Saving
from uzone_desktop.advice.workload import FEW_ORDERS
from uzone_desktop.language.numbers import minutes, number, percent
from uzone_desktop.language.translation import mark, tr, trc, trn
from uzone_desktop.text.advice.common import TextTable

_LONGEST_PAYBACK = 9999  # shifts; in a table, more counts as never


def saving_text(saving: Saving, terms: PaybackTerms) -> str:
    """Describe a gain or loss, such as "12.5 min per shift of 100 orders (17 %)"."""
    total, share = abs(saving.minutes) * terms.orders, abs(saving.share)
    return trn(
        "{minutes} per shift of {count} order ({share})",
        "{minutes} per shift of {count} orders ({share})",
        terms.orders,
        minutes=minutes(total) if total >= 0.1 else tr("under {time}", time=minutes(0.1)),
        share=percent(share, 1 if share < 0.1 else 0),
    )


def shifts_text(count: int) -> str:
    return trn("{count} shift", "{count} shifts", count)


@dataclass(frozen=True)
class StudyAnswer:
    """Describes a study's options. A choice is an option's index; option 0 changes nothing."""

    names: Sequence[str]
    cost_benefits: Sequence[CostBenefit]
    terms: PaybackTerms
    best: int
    claims: Mapping[int, str] = field(default_factory=dict)  # better words for a clear saving

    def headline(self, choice: int) -> str:
        if choice := choice or self.best:
            return self._effect(choice)
        if self._runner_up is None:
            return tr("Nothing to gain: no option does better than today.")
        # One that seems to pay, but was not the search's choice, may owe that to its test orders.
        runner_up = self.cost_benefits[self._runner_up]
        if not runner_up.is_clear or self.terms.pays(runner_up):
            return tr("Leave it as it is: no option is clearly better.")
        return trn(
            "Leave it as it is: no option pays for its moves within {count} shift.",
            "Leave it as it is: no option pays for its moves within {count} shifts.",
            self.terms.shifts,
        )

    def reason(self, choice: int) -> str:
        """Return the sentences that follow the headline, or "" if there are none."""
        if choice := choice or self.best:
            return " ".join(filter(None, [self.payback(choice), self._ranking(choice)]))
        if self._runner_up is None or self.terms.pays(self.cost_benefits[self._runner_up]):
            return ""
        return f"{self._effect(self._runner_up)} {self.payback(self._runner_up)}".strip()

    def payback(self, choice: int) -> str:
        cost_benefit, terms = self.cost_benefits[choice], self.terms
        after = terms.payback(cost_benefit)
        if not (cost_benefit.is_clear and after):
            return ""
        return trn(
            "The move takes {time} and pays for itself in {shifts}.",
            "The {count} moves take {time} and pay for themselves in {shifts}.",
            cost_benefit.moves,
            time=minutes(terms.cost(cost_benefit)),
            shifts=shifts_text(after),
        )

    def table(self) -> TextTable:
        headers = [tr("Option"), tr("Saved")]
        if self._moving:
            headers += [trc("table heading", "Moves"), tr("Payback"), tr("Net gain")]
        rows = [
            [name, *(self._cells(cost_benefit) if at else [""] * 4)][: len(headers)]
            for at, (name, cost_benefit) in enumerate(
                zip(self.names, self.cost_benefits, strict=True)
            )
        ]
        return TextTable(headers, rows, range(1, len(headers)))

    def legend(self) -> str:
        if not self._moving:
            return tr("Saved: minutes per shift.")
        return tr(
            "Saved: minutes per shift. Payback: shifts until the moves are paid for. "
            "Net gain: minutes left after {shifts}.",
            shifts=shifts_text(self.terms.shifts),
        )

    @property
    def _moving(self) -> bool:
        return any(cost_benefit.moves for cost_benefit in self.cost_benefits)

    @property
    def _decimals(self) -> int:
        return 2 if self.terms.orders < FEW_ORDERS else 1

    @property
    def _runner_up(self) -> int | None:
        """The index of the saving option that pays back soonest, or else saves most, or None."""
        terms = self.terms

        def rank(at: int) -> tuple[float, float]:
            cost_benefit = self.cost_benefits[at]
            soon = terms.saved_a_shift(cost_benefit) / (cost_benefit.moves or 1)
            return soon if cost_benefit.is_clear else 0, cost_benefit.saving.minutes

        better = [
            at
            for at, cost_benefit in enumerate(self.cost_benefits)
            if cost_benefit.is_clear or round(terms.saved_a_shift(cost_benefit), self._decimals) > 0
        ]
        return max(better, key=rank, default=None)

    def _effect(self, choice: int) -> str:
        cost_benefit = self.cost_benefits[choice]
        if cost_benefit.is_clear and choice in self.claims:
            return self.claims[choice]
        if cost_benefit.is_clear:
            wording = mark("“{option}” saves {amount}.")
        elif cost_benefit.saving.is_noticeable:
            wording = mark("“{option}” saves {amount}, but that may be chance.")
        elif cost_benefit.saving.minutes > 0:
            wording = mark("“{option}” saves only {amount}.")
        elif cost_benefit.saving.share > -LEAST_USEFUL_SHARE:
            wording = mark("“{option}” is about the same as today.")
        else:
            wording = mark("“{option}” costs {amount} more than today.")
        return tr(
            wording, option=self.names[choice], amount=saving_text(cost_benefit.saving, self.terms)
        )

    def _ranking(self, choice: int) -> str:
        cost_benefit, terms = self.cost_benefits[choice], self.terms
        if not (cost_benefit.is_clear and cost_benefit.moves):
            return ""
        if choice == self.best:
            wording = mark("Over {shifts}, you gain {time}.")
        elif terms.net(cost_benefit) > 0:
            wording = mark("Over {shifts}, “{option}” is the better choice.")
        else:
            wording = mark("That is not within {shifts}, so it is not recommended.")
        span, net = shifts_text(terms.shifts), minutes(terms.net(cost_benefit))
        return tr(wording, shifts=span, time=net, option=self.names[self.best])

    def _cells(self, cost_benefit: CostBenefit) -> list[str]:
        saved = number(self.terms.saved_a_shift(cost_benefit), self._decimals)
        if not cost_benefit.moves:
            return [saved, "", "", ""]
        after = self.terms.payback(cost_benefit)
        if cost_benefit.saving.minutes > 0 and not cost_benefit.is_clear:
            return [saved, str(cost_benefit.moves), tr("unsure"), ""]
        payback = tr("never") if after is None or after > _LONGEST_PAYBACK else str(after)
        return [saved, str(cost_benefit.moves), payback, number(self.terms.net(cost_benefit), 0)]
