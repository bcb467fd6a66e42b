"""Reproduces the figures in docs/studies.md through the product's own studies."""
