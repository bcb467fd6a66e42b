"""The zone seen from above, to scale."""

from uzone_desktop.drawing.map.painting import MapPainter, paint_map
from uzone_desktop.drawing.map.scene import MapScene, Walker
from uzone_desktop.drawing.map.viewport import Viewport

__all__ = ["MapPainter", "MapScene", "Viewport", "Walker", "paint_map"]
