"""The Zone workspace: the map as an editor, and the item table."""
