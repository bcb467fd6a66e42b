"""The studies' answers in words and tables, for the window, the paper and the command line."""
