"""Keeps the project safe: opening, saving, autosave, recovery and unexpected errors."""
