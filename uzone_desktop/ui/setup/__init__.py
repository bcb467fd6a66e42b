"""The welcome dialog, and the guided set-up of a zone from its location codes."""
