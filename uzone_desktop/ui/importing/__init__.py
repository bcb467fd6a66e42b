"""Importing pick lists and stock files in the window."""

from uzone_desktop.ui.importing.importer import Importer as Importer
