"""The former place of `storage.upgrades`."""

from uzone_desktop.storage.upgrades import convert_printed_marks

__all__ = ["convert_printed_marks"]
