"""Step 5: reads the rows as order lines or as items, using the project's zone and items."""
