"""The zone with its picks as heat, with proposed swaps, and with the pins."""

from collections.abc import Sequence
from dataclasses import replace

from uzone_desktop.advice.compact_orders import Placement
from uzone_desktop.advice.moves import apply_placement
from uzone_desktop.advice.workload import Workload
from uzone_desktop.drawing.map import MapScene
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Project
from uzone_desktop.model.editing import with_items
from uzone_desktop.text.places import stillage_summary, stock_captions
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.widgets.map_view import MapView


def heat_scene(
    workload: Workload, placement: Placement, swaps: Sequence[tuple[int, int]] = ()
) -> MapScene:
    heat = workload.demand / workload.demand.max()
    pairs = tuple((one + 1, other + 1) for one, other in swaps)
    return MapScene(
        workload.project.zone,
        heat=dict(zip((placement + 1).tolist(), heat.tolist(), strict=True)),
        captions=stock_captions(_stock_after(workload, placement)),
        selected=frozenset(stillage for pair in pairs for stillage in pair),
        swaps=pairs,
    )


class PlacementMap(MapView):
    """Shows a proposed placement on the map, without changing the project."""

    def show_placement(
        self, workload: Workload, placement: Placement, swaps: Sequence[tuple[int, int]] = ()
    ) -> None:
        stock = _stock_after(workload, placement)
        self.describe_stillage = lambda stillage: stillage_summary(stock, stillage)
        self.show_scene(heat_scene(workload, placement, swaps))


class PinMap(MapView):
    """A map on which a click pins a stillage's items in place, or frees them again."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.describe_stillage = lambda stillage: stillage_summary(document.project, stillage)
        self.stillage_clicked.connect(self._toggle)
        document.changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        project = self._document.project
        pinned = frozenset(at for item in project.items if item.pinned for at in item.stillages)
        captions = stock_captions(project) | dict.fromkeys(pinned, tr("pinned"))
        self.show_scene(MapScene(project.zone, wanted=pinned, selected=pinned, captions=captions))

    def _toggle(self, stillage: int) -> None:
        project = self._document.project
        items = project.items_by_stillage.get(stillage, [])
        pin = not any(item.pinned for item in items)
        edited = with_items(project, {item.code: replace(item, pinned=pin) for item in items})
        self._document.edit(tr("pin items") if pin else tr("unpin items"), edited)


def _stock_after(workload: Workload, placement: Placement) -> Project:
    return apply_placement(replace(workload.project, orders=()), placement)
