"""Whatever is edited, the project can be saved, loaded, undone to the start and redone."""

from dataclasses import replace

from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, precondition, rule

from tests.model.zones import columns, uneven_zones
from tests.ui.zone.driver import PROJECT
from uzone_desktop.importing import DecimalMark
from uzone_desktop.importing.pasting import PastedCells, parse_clipboard
from uzone_desktop.model import (
    AnywhereDepot,
    FixedDepot,
    MarkedDepot,
    MovableDepot,
    Order,
    OrderLine,
    Solver,
    Zone,
)
from uzone_desktop.model.editing import with_items
from uzone_desktop.model.layout import column_places
from uzone_desktop.model.location_codes import CodePattern
from uzone_desktop.routing import SolveOptions, solve
from uzone_desktop.storage.project_file import project_from_bytes, project_to_bytes
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.zone import layout_edits
from uzone_desktop.ui.zone.editor import ZoneEditor
from uzone_desktop.ui.zone.items_model import ItemsModel
from uzone_desktop.ui.zone.selection import ItemsToMove

START = PROJECT.with_orders([Order("Bound", (OrderLine("P1", 1, None, 3, location="3"),))])
DATA = st.data()
ZONES = (
    st.builds(
        Zone,
        st.integers(1, 11),
        st.integers(1, 5),
        st.integers(1, 4),
        st.floats(0.2, 5),
        st.floats(0, 2),
    )
    | uneven_zones
)
METRES = st.floats(0, 14)
DEPOT_RULES = st.one_of(
    st.builds(MovableDepot),
    st.builds(FixedDepot, METRES),
    st.builds(MarkedDepot, st.tuples(METRES, METRES)),
    st.builds(AnywhereDepot, st.floats(0, 3)),
)
CELLS = st.sampled_from(
    ["", "P1", "3", "0,125", "1.5", "=1+1", "-2", "1; 2", "BOX=10", "Größe"]
) | st.text(max_size=5)
with_an_item = precondition(lambda machine: machine.project.items)


def without_plans(project):
    """Plans are results: undoing does not take them back."""
    return replace(project, orders=tuple(replace(order, plan=None) for order in project.orders))


def stock(project):
    """What stands where, in terms that no renumbering changes."""
    zone = project.zone
    return {
        (item.code, zone.codes.get(at), zone.place(at).level, at in zone.out_of_use)
        for item in project.items
        for at in item.stillages
    }


class EditSequences(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.document = Document(START)
        self.stack = self.document.undo_stack
        self.editor = ZoneEditor(self.document)
        self.table = ItemsModel(self.editor)
        self.history = {}

    @property
    def project(self):
        return self.document.project

    def stillage(self, data):
        return data.draw(st.sampled_from(self.project.zone.stillages))

    def codes(self, data):
        codes = st.sampled_from(list(self.project.items_by_code))
        return data.draw(st.lists(codes, min_size=1, max_size=3, unique=True))

    def items_to_move(self, data):
        codes = self.codes(data)
        origins = [None, *self.project.items_by_code[codes[0]].stillages]
        return ItemsToMove(codes, data.draw(st.sampled_from(origins)))

    @rule(shape=ZONES, edit=st.sampled_from([ZoneEditor.reshape, ZoneEditor.start_afresh]))
    def change_the_zone(self, shape, edit):
        edit(self.editor, shape)

    @rule(data=DATA, column=columns)
    def edit_a_column(self, data, column):
        spot, target = (
            data.draw(st.sampled_from(column_places(self.project.zone))) for _ in range(2)
        )
        keeping = [
            layout_edits.insert_column(spot, column),
            layout_edits.move_column(spot, target),
            layout_edits.set_column_width(spot, column.width),
        ]
        losing = [
            layout_edits.remove_column(spot),
            layout_edits.set_column_levels(spot, column.levels),
        ]
        edit, before = data.draw(st.sampled_from(keeping + losing)), stock(self.project)
        self.editor.rearrange(edit)
        assert stock(self.project) == before if edit in keeping else stock(self.project) <= before

    @with_an_item
    @rule(data=DATA, staying=st.booleans())
    def place(self, data, staying):
        self.editor.move(
            replace(self.items_to_move(data), keep_in_place=staying), self.stillage(data)
        )

    @with_an_item
    @rule(data=DATA)
    def swap(self, data):
        self.editor.swap(self.items_to_move(data), self.stillage(data))

    @with_an_item
    @rule(data=DATA)
    def take_out(self, data):
        self.editor.take_out(self.items_to_move(data))

    @with_an_item
    @rule(data=DATA, edit=st.sampled_from([ZoneEditor.delete_items, ZoneEditor.add_to_order]))
    def handle_items(self, data, edit):
        edit(self.editor, self.codes(data))

    @rule(name=st.text(max_size=5))
    def rename_the_zone(self, name):
        self.editor.rename_zone(name)

    @rule(data=DATA)
    def add_an_item(self, data):
        self.editor.add_item(self.stillage(data))

    @with_an_item
    @rule(data=DATA, column=st.integers(0, 6), text=CELLS)
    def type_into_a_cell(self, data, column, text):
        self.table.refresh()
        row = data.draw(st.integers(0, self.table.rowCount() - 1))
        self.table.setData(self.table.index(row, column), text)

    @rule(rows=st.lists(st.lists(CELLS, max_size=4), min_size=1, max_size=3))
    def paste(self, rows):
        def edit(project):
            text = "\n".join("\t".join([f"P{row}", *cells]) for row, cells in enumerate(rows, 3))
            pasted = PastedCells.of_rows(parse_clipboard(text), project).read(
                project, DecimalMark.POINT
            )
            return with_items(project, pasted.items)

        self.editor.apply("paste", edit)

    @rule(data=DATA, in_use=st.booleans())
    def set_use(self, data, in_use):
        before = self.project
        self.editor.set_use(self.stillage(data), in_use)
        assert replace(self.project, zone=before.zone) == before

    @rule(pattern=st.builds(CodePattern, st.sampled_from(["A-01-1", "7"]), st.booleans()))
    def set_codes(self, pattern):
        self.editor.set_codes(pattern.codes(self.project.zone))

    @rule(depot_rule=DEPOT_RULES)
    def set_the_depot_rule(self, depot_rule):
        self.editor.set_depot_rule("depot", lambda: depot_rule)

    @precondition(lambda machine: type(machine.project.settings.depot_rule) is not AnywhereDepot)
    @rule()
    def plan(self):
        sound = [order for order in self.project.orders if not self.project.fault(order)]
        options = SolveOptions(solver=Solver.SWEEP)
        self.document.store_plans(
            {order.name: solve(self.project.problem(order), options) for order in sound}
        )

    @rule(backwards=st.booleans())
    def undo_or_redo(self, backwards):
        self.stack.undo() if backwards else self.stack.redo()
        assert without_plans(self.project) == self.history[self.stack.index()]

    @invariant()
    def it_survives_saving_and_loading(self):
        self.history[self.stack.index()] = without_plans(self.project)
        assert project_from_bytes(project_to_bytes(self.project)) == self.project

    @invariant()
    def lines_are_true_to_the_zone(self):
        zone = self.project.zone
        for line in (line for order in self.project.orders for line in order.lines):
            assert set(line.stillages) <= set(zone.stillages)
            if line.location and line.stillage:
                assert (line.location, line.alternatives) == (zone.label(line.stillage), ())

    def teardown(self):
        reached = self.stack.index()
        self.stack.setIndex(0)
        assert without_plans(self.project) == START
        self.stack.setIndex(reached)
        assert without_plans(self.project) == self.history[reached]


TestEditSequences = EditSequences.TestCase
TestEditSequences.settings = settings(max_examples=25, stateful_step_count=30)
