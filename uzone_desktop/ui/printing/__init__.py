"""Offers the print preview, printing and saving as PDF."""

from uzone_desktop.ui.printing.commands import Printing

__all__ = ["Printing"]
