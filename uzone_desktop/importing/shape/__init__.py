"""Step 2: decides which rows of a table are headings, captions, totals and lines."""
