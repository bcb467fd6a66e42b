"""Builds, licenses and checks the standalone executable. See docs/building.md."""
