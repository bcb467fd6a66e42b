"""The day around the routes: what an export changes, marks, scans, closing and the history."""
