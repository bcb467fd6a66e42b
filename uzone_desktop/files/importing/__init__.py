"""Reading pick lists and stock files."""
