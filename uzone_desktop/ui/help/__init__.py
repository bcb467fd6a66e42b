"""The help window, which shows the pages of docs/manual without a network."""
