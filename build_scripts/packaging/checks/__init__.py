"""Tries what users will get, from the outside."""
