import csv
import zipfile
from decimal import Decimal

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from tests.builders import order_of, plan_of
from tests.day.workday import Workday
from tests.importing.helpers import read_file
from uzone_desktop.day import marks
from uzone_desktop.exports import export_outcomes, export_plans, export_stock
from uzone_desktop.importing import DecimalMark, FileKind
from uzone_desktop.importing.table import clean_text
from uzone_desktop.model import Item, Project, Zone

AWKWARD = ["=1+1", "'=1+1", '="7"', "-", "@x", "007", "1E5", "Total", "item", "kg", '5" pipe; a,b']
AWKWARD += ["---", "```", "_x0041_", "<r>x</r>", "two  spaces", "Page 1 of 2", "x" * 300]
TEXTS = st.sampled_from(AWKWARD) | st.text(max_size=8).map(clean_text).filter(bool)
STILLAGES = st.integers(1, 6)
ITEMS = st.builds(
    Item,
    TEXTS,
    TEXTS | st.just(""),
    st.none() | st.decimals(0, 999, places=3) | st.decimals(0, 999, places=9),
    st.none() | STILLAGES,
    st.none() | st.integers(0, 10**7).map(lambda thousandths: thousandths / 1000),
    st.booleans(),
)
PROJECTS = st.builds(
    Project,
    st.builds(Zone, codes=st.dictionaries(STILLAGES, TEXTS)),
    st.lists(ITEMS, min_size=1, unique_by=lambda item: item.code).map(tuple),
)


@pytest.mark.parametrize(
    ("name", "mark"),
    [("a.csv", DecimalMark.POINT), ("b.csv", DecimalMark.COMMA), ("c.xlsx", DecimalMark.POINT)],
)
@given(project=PROJECTS)
@example(project=Project(items=tuple(Item(text) for text in AWKWARD)))
@example(project=Project(Zone(codes=dict(enumerate(AWKWARD, 1)))))
@example(project=Project(items=(Item("item", "description"), Item("name", "qty", pinned=True))))
def test_stock_reads_back_identically(tmp_path_factory, name, mark, project):
    path = tmp_path_factory.getbasetemp() / name
    export_stock(path, project, mark)
    reading = read_file(path, content=FileKind.STOCK)
    assert (reading.applied_to(Project()), reading.errors) == (project, [])


@pytest.fixture
def shift():
    orders = order_of((7, 1.5, 2), (30, 0.25), name="=1+1"), order_of((3, 1), name="W2")
    project = Project(Zone(codes={7: "A-4"}), orders=orders)
    return project.with_plans({"=1+1": plan_of(project.problem(orders[0]), [1, 0], x=2.5)})


def test_plans_list_each_stop_and_each_unplanned_order(tmp_path, shift):
    export_plans(tmp_path / "plans.csv", shift, shift.orders)
    with (tmp_path / "plans.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    shown = ["order", "status", "stop", "stillage", "location", "line weight (kg)", "load (kg)"]
    assert [[row[name] for name in shown] for row in rows] == [
        ["'=1+1", "feasible", "1", "30", "", "0.25", "0.25"],
        ["'=1+1", "feasible", "2", "7", "A-4", "3", "3.25"],
        ["W2", "not planned", "", "", "", "", ""],
    ]
    assert Decimal(rows[0]["total (m)"]) == round(Decimal(shift.orders[0].plan.total), 3)


def test_a_workbook_holds_no_formula(tmp_path, shift):
    export_plans(tmp_path / "plans.XLSX", shift, shift.orders)
    with zipfile.ZipFile(tmp_path / "plans.XLSX") as archive:
        assert b"<f>" not in archive.read("xl/worksheets/sheet1.xml")
        assert b"<t>=1+1</t>" in archive.read("xl/sharedStrings.xml")


def test_outcomes_say_what_was_picked_and_what_is_missing(tmp_path):
    desk = Workday()
    desk.take("=K1,@4,AXLE,4", "=K1,@4,CAP,2", "K2,@4,PIN,1")
    desk.print()
    desk.change("=K1", lambda order: marks.mark_picked_short(desk.project, order, {0: 3}, desk.now))
    desk.close()
    export_outcomes(
        tmp_path / "out.csv", desk.project, (*desk.project.orders, *desk.project.closed)
    )
    with (tmp_path / "out.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    shown = ["order", "state", "due", "item", "wanted", "picked", "missing"]
    assert [[row[name] for name in shown] for row in rows] == [
        ["'=K1", "picked", "2026-05-04 14:00", "AXLE", "4", "1", "3"],
        ["'=K1", "picked", "2026-05-04 14:00", "CAP", "2", "2", "0"],
        ["K2", "picked", "2026-05-04 14:00", "PIN", "1", "1", "0"],
    ]


def test_several_stillages_units_and_packs_read_back(tmp_path):
    cable = Item("CABLE", "", Decimal("0.3"), 2, None, False, "m", (("ROLL", Decimal(50)),), (5, 3))
    export_stock(tmp_path / "stock.xlsx", Project(items=(cable,)))
    assert read_file(tmp_path / "stock.xlsx", content=FileKind.STOCK).items == (cable,)
