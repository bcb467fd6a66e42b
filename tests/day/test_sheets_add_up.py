"""Any sequence of a day's events, against an ERP and a stack of paper that are kept apart here."""

import tempfile
from collections import Counter, defaultdict
from copy import deepcopy
from dataclasses import replace
from datetime import datetime, time, timedelta
from itertools import count
from pathlib import Path

from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, precondition, rule

from tests.day.workday import (
    STOCK,
    export,
    pending_import_of,
    pieces,
    planned,
    stocked_project,
)
from uzone_desktop.day import marks
from uzone_desktop.day.answers import answer_checks
from uzone_desktop.day.closing import end_shift, reopen_order
from uzone_desktop.day.dealing import give_to_pickers
from uzone_desktop.day.due_parts import PrintLimits
from uzone_desktop.day.print_job import PrintJob
from uzone_desktop.day.recognising import due_times, erp_name
from uzone_desktop.day.schedule import pickers_here
from uzone_desktop.day.sheets import record_delivery, record_sent_sheets, void_sheets
from uzone_desktop.day.to_check import checks_of_waiting_orders
from uzone_desktop.importing.line_editing import LineCell, edit_cell
from uzone_desktop.model import Zone
from uzone_desktop.model.batch import BatchSettings
from uzone_desktop.model.code_editing import with_codes
from uzone_desktop.model.editing import move_items, with_stillage_in_use
from uzone_desktop.model.import_settings import RepeatAnswer, SourceAnswers
from uzone_desktop.model.picker import Picker
from uzone_desktop.model.questions import Answer
from uzone_desktop.model.resizing import reshape_zone
from uzone_desktop.model.status import order_status
from uzone_desktop.storage.backups import list_backups, make_backup, restore_backup
from uzone_desktop.storage.history import history_path
from uzone_desktop.storage.pairing import pair_with_history, use_history
from uzone_desktop.storage.project_file import load_project
from uzone_desktop.storage.saving import save_with_history
from uzone_desktop.storage.staging import recover_after_crash
from uzone_desktop.ui.common.document import Document

names, items = st.sampled_from(["K1", "K2"]), st.sampled_from(["AXLE", "CAP", "PIN"])
DUE = {"K1": time(22), "K2": time(23, 30)}
PICKERS = ("Ada", "Bo")
PINS_LATER = timedelta(hours=3)  # than the rest of their order, and so after midnight


class WorkingDays(RuleBasedStateMachine):
    """Each day has its own K1 and K2. The ERP's quantities are never the same twice."""

    @initialize(size=st.integers(1, 2))
    def open(self, size):
        self.folder = tempfile.TemporaryDirectory()
        self.path, self.document = Path(self.folder.name, "cell.uzone"), Document()
        self.document.load(replace(stocked_project(), batching=BatchSettings(size)), self.path)
        self.document.keep = self.save
        self.clock, self.numbers = datetime(2026, 5, 1, 18), count(1)
        self.day = self.clock.date()  # of the ERP's orders
        self.erp = {"K1": {"AXLE": 2, "CAP": 4}, "K2": {"AXLE": 1, "PIN": 3}}
        self.paper = defaultdict(dict)  # by order: each revision's pieces
        self.corrections = {}  # by order and item: the quantities that were typed
        self.exports = []  # each text, with the time of its file
        self.take_export()
        self.back_up()

    def teardown(self):
        if hasattr(self, "folder"):
            self.folder.cleanup()

    @property
    def project(self):
        return self.document.project

    @property
    def now(self):
        self.clock += timedelta(seconds=5)
        return self.clock

    def due(self, name, item):
        first = datetime.combine(self.day, DUE[name])
        return first + PINS_LATER if item == "PIN" else first

    def save(self):
        for order in self.project.closed:
            self.restorable_paper[order.id] = dict(self.paper[order.id])
            self.has_filed_since_backup = True
        saved = save_with_history(self.path, self.project, self.path)
        self.document.mark_saved(saved.project, self.path)
        return not saved.history_fault

    def edit(self, order):
        self.document.edit("edit", self.project.with_orders([order]))

    def order(self, name):
        return self.project.orders_by_name.get(name)

    def on_paper(self, key):
        total = Counter()
        for sheet in self.paper[key].values():
            total.update(sheet)
        return {item: quantity for item, quantity in total.items() if quantity}

    @rule(name=names, item=items, wanted=st.booleans())
    def erp_changes(self, name, item, wanted):
        lines = self.erp.setdefault(name, {})
        lines[item] = next(self.numbers) if wanted else 0
        if any(lines.values()):
            lines["GEAR"] = next(self.numbers)  # so that it never looks like an earlier export

    @rule(hours=st.sampled_from([3, 8, 24]))
    def time_passes(self, hours):
        self.clock += timedelta(hours=hours)
        self.day = self.clock.date()

    @rule()
    def take_export(self):
        rows = [
            f"{name},{self.due(name, item)},{item},{quantity}"
            for name, lines in self.erp.items()
            for item, quantity in lines.items()
        ]
        # Years back, since a file from the computer's future counts as written just now.
        self.exports.append((export(*rows), 60.0 * len(self.exports)))
        self.take(*self.exports[-1])

    def take(self, text, modified):
        pending = pending_import_of(text, self.project, self.document.history, modified=modified)
        pending = pending.with_answers(SourceAnswers(repeats=RepeatAnswer.NEW))
        merged = pending.incoming.merge_into(pending.project, pending.answers, self.now)
        self.document.edit("import", merged.project)

    @rule(which=st.integers(0, 9), answer=st.sampled_from([None, Answer.IGNORE, Answer.APPLY]))
    def take_older_export(self, which, answer):
        older = self.exports[which % len(self.exports)]
        self.take_export()
        before = {order.id: order for order in self.all_orders()}
        self.take(*older)
        assert before.items() <= {order.id: order for order in self.all_orders()}.items()
        if answer:
            checks = checks_of_waiting_orders(self.project)
            closed = self.document.history.closed_with_same_names
            self.document.edit(
                "answer", answer_checks(self.project, checks, answer, closed, self.now)
            )

    @rule(name=names, item=items, quantity=st.integers(1, 5))
    def correct(self, name, item, quantity):
        order = self.order(name)
        if (
            line := next((each for each in order.lines if each.item == item), None)
            if order
            else None
        ):
            self.edit(
                edit_cell(self.project, order, line.id, LineCell.QUANTITY, str(quantity), None)
            )
            self.corrections.setdefault((order.id, item), set()).add(quantity)

    @rule(
        item=items, stillage=st.integers(1, 16), columns=st.integers(9, 11), which=st.integers(0, 2)
    )
    def edit_zone(self, item, stillage, columns, which):
        edits = [
            lambda project: move_items(project, [item], stillage),
            lambda project: with_codes(project, {stillage: f"N-{stillage}"}),
            lambda project: reshape_zone(project, Zone(columns, 4)),
        ]
        self.document.edit("zone", edits[which](self.project))

    @rule(partial=st.booleans())
    def switch_a_stillage_off_and_on(self, partial):
        stillage = self.project.items_by_code["AXLE"].stillage
        off = with_stillage_in_use(self.project, stillage, in_use=False)
        self.document.edit("off", off)
        for sheet in self.send(partial=partial):
            assert all(line.stillage != stillage for line in sheet.pick)
            assert partial or not sheet.to_come
        self.document.edit("on", with_stillage_in_use(self.project, stillage, in_use=True))
        self.document.undo_stack.clear()

    @rule(how_many=st.sampled_from([0, 1, 9, 9]), crash=st.booleans())
    def print_some(self, how_many, crash):
        self.send(how_many)
        if crash:
            self.restart(saving=False)

    @rule(hours=st.sampled_from([1, 5, 8]))
    def print_due_by(self, hours):
        limit = self.now + timedelta(hours=hours)
        for sheet in self.send(due_by=limit):
            assert all(line.due is None or line.due <= limit for line in sheet.pick)
            assert all(line.due > limit for line in sheet.to_come)
            assert sheet.revision > 1 or sheet.due <= limit
        assert self.send(due_by=limit) == []

    def send(self, how_many=9, **limits):
        project = planned(self.project)
        self.document.store_plans({o.name: o.plan for o in project.orders if o.plan})
        job = PrintJob.of(self.project, self.project.orders, PrintLimits(**limits))
        sheets = job.plan_sheets(self.now)
        if not sheets:
            return []
        assert {sheet.picker for sheet in sheets} <= set(pickers_here(self.project) or [""])
        self.document.record(lambda now: record_sent_sheets(now, sheets))
        for sheet in sheets[:how_many]:
            key = self.order(sheet.order).id
            assert sheet.revision not in self.paper[key], "printed twice"
            assert not (sheet.pick and self.order(sheet.order).outcome.cancelled)
            self.paper[key][sheet.revision] = pieces(sheet)
        self.document.record(lambda now: record_delivery(now, sheets[:how_many]))
        return sheets

    @rule(name=names)
    def mark_picked(self, name):
        if (order := self.order(name)) and order.standing_sheets:
            self.edit(marks.mark_picked(self.project, order, self.now))

    @rule(name=names)
    def cancel(self, name):
        if order := self.order(name):
            self.edit(marks.mark_cancelled(order, self.now))

    @rule(name=names)
    def void(self, name):
        if (order := self.order(name)) and (sheets := order.sheets_out):
            self.document.record(lambda now: now.with_orders([void_sheets(order, self.now)]))
            self.paper[order.id] |= {sheet.revision: {} for sheet in sheets}

    @precondition(lambda self: self.document.undo_stack.canUndo())
    @rule(steps=st.integers(1, 3))
    def undo(self, steps):
        for _ in range(steps):
            self.document.undo_stack.undo()

    @precondition(lambda self: self.document.undo_stack.canRedo())
    @rule()
    def redo(self):
        self.document.undo_stack.redo()

    @rule(picked=st.sets(names))
    def close_day(self, picked):
        self.document.record(lambda now: end_shift(now, self.now, picked))
        self.document.undo_stack.clear()

    @rule(size=st.integers(1, 2))
    def set_batch_size(self, size):
        self.document.edit("batches", replace(self.project, batching=BatchSettings(size)))

    @rule(here=st.sets(st.sampled_from(PICKERS)))
    def change_pickers(self, here):
        pickers = tuple(Picker(name, is_here=name in here) for name in PICKERS)
        self.document.edit("pickers", replace(self.project, pickers=pickers))

    @rule(name=names, picker=st.sampled_from(PICKERS))
    def hand_over(self, name, picker):
        if self.order(name):
            self.document.record(lambda now: give_to_pickers(now, {picker: [name]}))

    @rule(name=names)
    def reopen(self, name):
        open_ids = {order.id for order in self.project.orders}
        for order in self.document.history.latest_with_names([name]):
            if order.id not in open_ids:
                self.document.edit("reopen", reopen_order(self.project, order))

    @rule(saving=st.booleans())
    def restart(self, saving):
        if saving:
            self.save()
        pairing = pair_with_history(self.path, recover_after_crash(load_project(self.path)))
        assert pairing.fault is None
        self.document.load(pairing.project, self.path)

    @rule()
    def back_up(self):
        self.save()
        make_backup(self.path, self.now)
        self.restorable_paper, self.has_filed_since_backup = deepcopy(self.paper), False

    @rule(closing=st.booleans())
    def restore_older_project(self, closing):
        """Orders that were closed since keep their paper. Any other new sheet is thrown away."""
        if closing:
            self.close_day(set(DUE))
        restore_backup(self.path, list_backups(self.path)[0])
        self.paper = deepcopy(self.restorable_paper)
        self.restart(saving=False)

    @rule(closing=st.booleans())
    def restore_older_history(self, closing):
        """It is refused if it lacks anything, until the right one is found."""
        if closing:
            self.close_day(set(DUE))
        self.save()
        file, older = history_path(self.path), history_path(list_backups(self.path)[0].path)
        if file.exists():
            right = file.replace(file.with_stem("right"))
            file.write_bytes(older.read_bytes() if older.exists() else b"")
            fault = pair_with_history(self.path, self.project).fault
            assert bool(fault) == self.has_filed_since_backup
            if fault:
                use_history(self.path, self.project, right)
        self.restart(saving=False)

    @rule()
    def catch_up(self):
        """Today's paper is then what the ERP wants, but for corrections, and stays so."""
        self.take_export()
        self.send()
        runs = {(erp_name(o), due): o for o in self.all_orders() for due in due_times(o)}
        for name, lines in self.erp.items():
            order = runs.get((name, self.due(name, "AXLE"))) or runs.get(
                (name, self.due(name, "PIN"))
            )
            assert order or not any(lines.values()), "lost"
            if order and not (order.outcome.cancelled or self.is_stale(order, lines)):
                paper = self.on_paper(order.id)
                for item in STOCK:
                    corrected = self.corrections.get((order.id, item), set())
                    assert paper.get(item, 0) in {lines.get(item, 0), *corrected}
        self.take_export()
        assert self.send() == []

    def is_stale(self, order, lines):
        """A closed order that the ERP cancels, as it did once before, looks like an old export."""
        return order.outcome.closed and not any(lines.values())

    def all_orders(self):
        closed = {order.id: order for order in self.document.history.found("")}
        return list((closed | {order.id: order for order in self.project.orders}).values())

    @invariant()
    def the_project_knows_of_all_paper_and_no_other(self):
        known = {
            order.id: {s.revision: {} if s.voided else pieces(s) for s in order.sheets}
            for order in self.all_orders()
            if order.sheets
        }
        assert known == {key: sheets for key, sheets in self.paper.items() if sheets}

    @invariant()
    def no_order_has_a_double(self):
        runs = [(erp_name(o), due) for o in self.all_orders() if o.begun for due in due_times(o)]
        assert len(runs) == len(set(runs))

    @invariant()
    def paper_and_what_is_due_add_up_to_what_is_wanted(self):
        for order in self.project.orders:
            total = Counter(self.on_paper(order.id))
            total.update(pieces(order.balance))
            wanted = {} if order.outcome.cancelled else {x.item: x.quantity for x in order.lines}
            assert {item: quantity for item, quantity in total.items() if quantity} == wanted
            assert not order_status(self.project, order).finished or not order.balance.due


TestWorkingDays = WorkingDays.TestCase
TestWorkingDays.settings = settings(max_examples=40, stateful_step_count=30)
