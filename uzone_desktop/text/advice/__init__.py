"""Describes the studies' results in words and tables, for the window, paper and command line."""
