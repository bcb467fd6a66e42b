"""The first five minutes: the welcome, and setting up a zone from its location codes."""
