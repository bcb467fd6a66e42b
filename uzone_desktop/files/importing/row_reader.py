"""The former home of `ItemIndex`."""

from uzone_desktop.files.importing.items import ItemIndex as ItemIndex
