"""The manual and About, offline. The manual is the pages of docs/."""
