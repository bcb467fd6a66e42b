"""The shift in the window: scans, marks, the To check list, pickers and the history."""
