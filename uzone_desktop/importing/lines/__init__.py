"""Step 4: the rows as order lines or as items, read against the project."""
