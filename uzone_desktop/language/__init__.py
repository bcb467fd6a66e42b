"""The current language: translation of messages, and how numbers are written."""
