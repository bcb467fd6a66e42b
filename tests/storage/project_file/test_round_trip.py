import difflib
import math
from dataclasses import replace

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from tests.builders import plan_of
from tests.storage.project_file import version_1
from uzone_desktop.day.sheets import next_sheet
from uzone_desktop.model import (
    AnywhereDepot,
    Ending,
    ExchangeEffort,
    FixedDepot,
    Item,
    MarkedDepot,
    MovableDepot,
    Order,
    OrderLine,
    Project,
    Settings,
    Solver,
    UnresolvedLine,
    Zone,
)
from uzone_desktop.storage.project_file import (
    load_project,
    project_from_bytes,
    project_to_bytes,
    save_project,
)

texts = st.text(max_size=8)
names = texts.filter(str.strip)
weights = st.none() | st.decimals(0, 20, places=9)


def tuples(elements, **options):
    return st.lists(elements, max_size=4, **options).map(tuple)


@st.composite
def zones(draw):
    size = draw(st.tuples(st.integers(1, 30), st.integers(1, 8), st.integers(1, 4)))
    zone = Zone(*size, draw(st.floats(0.2, 5)), draw(st.floats(0, 2)))
    stillages = st.sampled_from(zone.stillages)
    codes = draw(st.dictionaries(stillages, texts, max_size=4))
    return replace(zone, codes=codes, out_of_use=draw(st.frozensets(stillages, max_size=2)))


def settings_for(zone):
    inside, minutes = st.floats(0, zone.length), st.floats(0, 600)
    return st.builds(
        Settings,
        st.decimals(15, 100_000, places=9),
        st.floats(0.1, 5),
        st.floats(0.01, 1000),
        st.just(MovableDepot())
        | st.builds(FixedDepot, inside)
        | st.builds(MarkedDepot, tuples(inside, min_size=1))
        | st.builds(AnywhereDepot, st.floats(0, 0.09)),
        st.sampled_from(Solver),
        st.floats(0.01, 100),
        st.builds(ExchangeEffort, minutes, minutes, st.none() | st.floats(1, 1000)),
    )


@st.composite
def with_results(draw, project, order):
    if project.fault(order):
        return order
    problem = project.problem(order)
    x = problem.depot_rule.areas(project.zone)[0].high.x
    plan = plan_of(problem, *([index] for index in range(len(problem.picks))), x=x)
    plan = replace(
        plan,
        basis=draw(st.sampled_from([plan.basis, "outdated"])),
        solver=draw(st.sampled_from(Solver)),
        lower_bound=draw(st.none() | st.floats(0, plan.total)),
        ending=draw(st.sampled_from(Ending)),
        seconds=draw(st.floats(0, 100)),
        statistics=draw(st.dictionaries(texts, st.floats(-1e300, 1e300), max_size=2)),
    )
    order = replace(order, plan=plan)
    if not (order.lines and project.current_plan(order) and draw(st.booleans())):
        return order
    sheet = next_sheet(project, order, draw(st.datetimes()))
    return order.with_sheets([replace(sheet, voided=draw(st.none() | st.datetimes()))])


@st.composite
def projects(draw):
    zone = draw(zones())
    places = st.sampled_from([*zone.stillages, None])
    frequencies = st.none() | st.floats(0, 1e9)
    items = st.builds(Item, names, texts, weights, places, frequencies, st.booleans())
    quantities = st.integers(1, 5) | st.decimals("0.001", 5, places=3)
    details = tuples(st.tuples(texts, texts))
    lines = st.builds(OrderLine, names, quantities, weights, places, *[texts] * 4, details)
    unresolved = st.builds(UnresolvedLine, st.integers(1, 10**6), *[texts] * 5)
    orders = st.builds(Order, names, tuples(lines), st.just(()) | tuples(unresolved))
    project = Project(
        zone,
        draw(tuples(items, unique_by=lambda item: item.code)),
        draw(settings_for(zone)),
        draw(tuples(orders, unique_by=lambda order: order.name)),
    )
    return project.with_orders([draw(with_results(project, order)) for order in project.orders])


def ids(project):
    return [line.id for order in project.orders for line in order.all_lines]


@given(projects())
def test_any_project_survives(project):
    loaded = project_from_bytes(project_to_bytes(project))
    assert loaded == project
    assert ids(loaded) == ids(project)
    assert list(map(loaded.state, loaded.orders)) == list(map(project.state, project.orders))


def test_a_solver_s_odd_numbers_do_not_fail_a_save(tmp_path):
    project = version_1.expected_project()
    odd = {"cuts": np.int64(3), "share": np.float64(0.5), "gap": math.inf}
    project = project.with_plans({"printed": replace(project.orders[0].plan, statistics=odd)})
    save_project(tmp_path / "odd.uzone", project)
    assert load_project(tmp_path / "odd.uzone").orders[0].plan.statistics == {
        "cuts": 3,
        "share": 0.5,
    }


def test_one_edit_changes_one_line():
    project = load_project(version_1.PATH)
    edited = replace(project, items=(replace(project.items[0], stillage=3), *project.items[1:]))
    old, new = (project_to_bytes(each).decode().splitlines() for each in (project, edited))
    assert [line[0] for line in difflib.ndiff(old, new) if line[0] in "+-"] == ["-", "+"]
