"""The user's language: translation, numbers and the sentences shared by window, sheet and shell."""
