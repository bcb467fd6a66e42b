"""Sends pages to a printer or a PDF file, for the window and the command line."""
