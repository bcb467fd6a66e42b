"""Animates a route: the clock, its controls and the gauge of the cart's load."""

from uzone_desktop.ui.playback.bar import PlaybackBar
from uzone_desktop.ui.playback.clock import Playback
from uzone_desktop.ui.playback.load_gauge import LoadGauge

__all__ = ["LoadGauge", "Playback", "PlaybackBar"]
