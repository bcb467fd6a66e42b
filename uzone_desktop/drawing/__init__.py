"""Draws the zone map and the printed sheets, with the same code for screen and paper."""
