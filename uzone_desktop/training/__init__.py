"""Exercises for new pickers, and how they are scored."""
