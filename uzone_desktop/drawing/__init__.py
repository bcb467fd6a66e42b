"""The zone map and the printed sheets: one painter for screen and paper."""
