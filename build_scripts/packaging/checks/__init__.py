"""Checks the built products from the outside, as users will get them."""
