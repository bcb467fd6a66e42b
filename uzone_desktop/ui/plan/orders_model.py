"""The shift's orders as a table."""

from collections import Counter
from typing import Any, NamedTuple

from PySide6.QtCore import Qt, Signal

from uzone_desktop.model import Order, OrderState, Plan, Project
from uzone_desktop.text.faults import describe
from uzone_desktop.text.language import tr, trc
from uzone_desktop.text.numbers import number
from uzone_desktop.text.plans import missing_weight_warning, state_name
from uzone_desktop.ui.theme import colours
from uzone_desktop.ui.widgets.tables import Column, Index, RowsModel

NAME_COLUMN, STATE_COLUMN = 0, 5


class OrderRow(NamedTuple):
    order: Order
    state: OrderState

    @property
    def plan(self) -> Plan | None:
        return self.order.plan if self.state.has_plan else None


class OrdersModel(RowsModel[OrderRow]):
    renamed = Signal(str, str)

    def __init__(self) -> None:
        super().__init__(
            [
                Column(tr("Order"), lambda row: row.order.name),
                Column(
                    trc("number of lines, in a narrow column", "Lines"),
                    lambda row: str(row.order.line_count),
                    numeric=True,
                ),
                Column(tr("kg"), lambda row: number(row.order.weight, 1), numeric=True),
                Column(tr("Trips"), _trip_count, numeric=True),
                Column(tr("min"), self._minutes, numeric=True),
                Column(tr("State"), lambda row: state_name(row.state)),
            ]
        )
        self._project = Project()

    def show_project(self, project: Project) -> None:
        # Plans arrive many times a second; only the orders that changed are looked at again.
        old, self._project = self._project, project
        same_rules = (old.zone, old.settings) == (project.zone, project.settings)
        known = {id(row.order): row for row in self.rows} if same_rules else {}
        self.show_rows(
            [
                known.get(id(order)) or OrderRow(order, project.state(order))
                for order in project.orders
            ]
        )

    def state_counts(self) -> Counter[OrderState]:
        return Counter(row.state for row in self.rows)

    def colour(self, row: OrderRow, column: int) -> str | None:
        theme = colours()
        tones = {
            OrderState.NEEDS_ATTENTION: theme.danger,
            OrderState.NOT_PLANNED: theme.muted,
            OrderState.OUTDATED: theme.warning,
            OrderState.PRINTED: theme.good,
            OrderState.REROUTED: theme.warning,
        }
        return tones.get(row.state) if column == STATE_COLUMN else None

    def tooltip(self, row: OrderRow, column: int) -> str:
        fault = self._project.fault(row.order)
        remark = describe(fault) if fault else missing_weight_warning(row.order)
        return f"{row.order.name}\n{remark}".strip()

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags = super().flags(index)
        return flags | Qt.ItemFlag.ItemIsEditable if index.column() == NAME_COLUMN else flags

    def setData(self, index: Index, value: Any, role: int = Qt.ItemDataRole.EditRole) -> bool:
        self.renamed.emit(self.rows[index.row()].order.name, str(value).strip())
        return True

    def _minutes(self, row: OrderRow) -> str:
        return number(self._project.settings.minutes(row.plan.total), 1) if row.plan else ""


def _trip_count(row: OrderRow) -> str:
    return str(len(row.plan.trips)) if row.plan else ""
