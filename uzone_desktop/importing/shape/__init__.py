"""Step 2: which rows of a table are headings, captions and totals, and which are lines."""
