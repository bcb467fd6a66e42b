import math
from dataclasses import replace
from decimal import Decimal
from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st
from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage, QPainter

from tests.drawing.zones import with_codes, workshop, zones
from uzone_desktop.drawing.colours import LIGHT
from uzone_desktop.drawing.fonts import text_width
from uzone_desktop.drawing.map import MapScene, Viewport, paint_map
from uzone_desktop.drawing.map.labels import elide_to_fit
from uzone_desktop.drawing.map.markers import MarkerLayout
from uzone_desktop.model import Pick, Point, Zone

pytestmark = pytest.mark.usefixtures("qapp")


class ListeningPainter(QPainter):
    def __init__(self, device):
        super().__init__(device)
        self.texts = []

    def drawText(self, *arguments):
        self.texts.append(arguments[-1])


def texts_on(scene, width, height):
    frame, image = QRectF(0, 0, width, height), QImage(width, height, QImage.Format.Format_RGB32)
    with ListeningPainter(image) as painter:
        paint_map(painter, scene, Viewport.fitting(scene.zone, frame, 12), frame, LIGHT)
    return set(painter.texts)


def route(zone, stillages, depot):
    stops = [Pick(stillage, "P", 1, Decimal(1)) for stillage in stillages]
    return MapScene(zone, depot, trips=(tuple(stops[::2]), tuple(stops[1::2])))


def test_a_shrinking_map_keeps_the_side_and_never_shows_stillage_numbers():
    scene = MapScene(with_codes(Zone(10, 3)))
    wordings = ["03-L-04-B", "L-04-B", "L04B", "L04"]
    shown = []
    for width in range(1100, 240, -30):
        texts = texts_on(scene, width, 700)
        shown += [each for each in wordings if each in texts]
        assert not {"7", "46"} & texts
    assert list(dict.fromkeys(shown)) == wordings


def test_an_uneven_zone_shows_every_code_and_caption():
    zone = workshop()
    texts = texts_on(MapScene(zone, captions={1: "HUB"}), 1400, 1300)
    assert texts >= {*zone.codes.values(), "HUB"}


@pytest.mark.parametrize("pattern", ["7KX-204-000-{}", "{}-7KX-204-000-A"])
def test_shortened_part_numbers_can_still_be_told_apart(pattern):
    numbers = {at: pattern.format(400 + at) for at in range(30)}
    room = text_width("0000000", 10)
    short = elide_to_fit(numbers, dict.fromkeys(numbers, room), 10)
    assert len(set(short.values())) == 30
    assert all(text_width(each, 10) <= room + 0.5 for each in short.values())


def test_a_count_that_does_not_fit_keeps_its_number():
    rooms = {1: text_width("12 it", 10), 2: 200}
    assert elide_to_fit({1: "12 items", 2: "5 items"}, rooms, 10) == {1: "(12)", 2: "5 items"}


@given(zones, st.lists(st.integers(0, 200), max_size=60), st.floats(0, 1), st.integers(150, 900))
def test_stop_numbers_touch_neither_each_other_nor_the_depot(zone, picks, share, width):
    stillages = [at % len(zone.stillages) + 1 for at in picks]
    scene = route(zone, stillages, Point(share * zone.length))
    viewport = Viewport.fitting(zone, QRectF(0, 0, width, width * 0.6), 12)
    layout = MarkerLayout(scene, viewport)
    centres = [marker.centre for marker in layout.markers.values() if marker.numbered]
    assert all(
        math.dist(a.toTuple(), b.toTuple()) > layout.size for a, b in combinations(centres, 2)
    )
    reach = layout.size / 2
    depot = viewport.depot_box(scene.depot).adjusted(-reach, -reach, reach, reach)
    assert not any(map(depot.contains, centres))


def test_stops_crowded_into_a_corner_with_the_depot_all_get_their_number():
    scene = route(Zone(), [17, 18, 18, 19, 20, 21, 22, 23], Point(12.1))
    assert texts_on(MapScene(with_codes(Zone()), scene.depot, trips=scene.trips), 640, 360) >= set(
        "12345678"
    )


def test_a_batch_has_one_marker_for_each_stop_with_its_totes():
    bolt, nut = Pick(5, "BOLT", 1, Decimal(1)), Pick(30, "NUT", 1, Decimal(1))
    trips = ((bolt, bolt, nut), (nut, nut, nut, nut))
    scene = MapScene(with_codes(Zone()), Point(3), trips=trips, totes=(2, 0, 1, 0, 1, 2, 3))
    texts = texts_on(scene, 1100, 700)
    assert {"1", "AC", "2", "B", "3", "AB+"} <= texts
    assert "4" not in texts


def test_tote_letters_move_to_the_stillages_where_the_markers_have_no_room():
    zone = Zone(15, 4, 3)
    scene = replace(route(zone, [*range(37, 58)], Point(9)), totes=(0,) * 21)
    layouts = [
        MarkerLayout.fitting(scene, Viewport.fitting(zone, QRectF(0, 0, width, width), 12))
        for width in (600, 2400)
    ]
    assert [layout.shows_totes for layout in layouts] == [False, True]
    assert all(marker.numbered for layout in layouts for marker in layout.markers.values())
    assert {"A", "21"} <= texts_on(scene, 600, 600)


def test_a_stop_that_the_depot_crowds_out_keeps_its_number():
    zone = Zone(15, 4, 3)
    scene = route(zone, [4, 5, 6], zone.pick_point(4)._replace(y=0))
    layout = MarkerLayout(scene, Viewport.fitting(zone, QRectF(0, 0, 450, 450), 12))
    assert [marker.numbered for marker in layout.markers.values()] == [True] * 3
