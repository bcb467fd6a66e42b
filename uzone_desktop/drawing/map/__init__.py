"""Draws the zone from above, to scale."""

from uzone_desktop.drawing.map.painting import MapPainter, paint_map
from uzone_desktop.drawing.map.scene import MapScene, WalkProgress
from uzone_desktop.drawing.map.viewport import Viewport

__all__ = ["MapPainter", "MapScene", "Viewport", "WalkProgress", "paint_map"]
