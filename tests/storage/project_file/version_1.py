"""What version_1.uzone holds. That file is frozen: every later release must still read it."""

from dataclasses import replace
from datetime import datetime
from decimal import Decimal
from pathlib import Path

from tests.builders import order_of, plan_of
from uzone_desktop.model import (
    Ending,
    ExchangeEffort,
    Item,
    MarkedDepot,
    Order,
    OrderLine,
    Project,
    Settings,
    Solver,
    UnresolvedLine,
    Zone,
)

PATH = Path(__file__).with_suffix(".uzone")


def expected_project():
    project = Project(
        Zone(5, 3, 3, 1.2, 0.1, {2: "A-01-2", 10: "A-04-3"}, frozenset({8, 1})),
        (
            Item("TÜR-1", 'Türgriff "links"', Decimal("0.1"), 2, 12.5, pinned=True),
            Item("SPARE"),
        ),
        Settings(
            Decimal("12.5"), 1.1, 2.5, MarkedDepot((1.5, 4.0)), Solver.DP, 7.0,
            ExchangeEffort(2.0, 4.5, 300.0),
        ),
    )  # fmt: skip
    lines = (
        OrderLine("TÜR-1", 3, Decimal("0.1"), 2, "Türgriff"),
        OrderLine("HEAVY", 3, Decimal("5.000000001"), 10),
        OrderLine("LIGHT", 1, None, 30),
    )
    printed, planned = Order("printed", lines), order_of((20, 4), name="planned")
    plan = replace(
        plan_of(project.problem(printed), [0, 1], [2, 3], x=4.0),
        solver=Solver.BENDERS,
        lower_bound=10.25,
        ending=Ending.TIME_LIMIT,
        seconds=7.01,
        statistics={"cuts": 31.0, "master seconds": 0.25},
    )
    return project.with_orders(
        [
            replace(printed, plan=plan, printed=datetime(2026, 3, 2, 6, 15)),
            replace(planned, plan=plan_of(project.problem(planned), [0], x=1.5)),
            Order(
                "outdated", lines[:1], plan=plan, printed=datetime(2026, 3, 1, 14), rerouted=True
            ),
            Order(
                "unresolved",
                (OrderLine("SPARE", 1, None, None),),
                (UnresolvedLine(7, "X-9", "Z-99", "two", "1,5 kg", "Clip"),),
            ),
            Order("empty"),
        ]
    )
