"""Catches what a barcode scanner types, wherever the focus is, and answers each scan."""

from uzone_desktop.ui.scanning.scan_filter import ScanFilter, ScanReceiver, accept_item_scans

__all__ = ["ScanFilter", "ScanReceiver", "accept_item_scans"]
