"""Keeps the old import path working until its last caller has moved."""

from uzone_desktop.printing.printout import Printout

__all__ = ["Printout"]
