"""The window: one folder for each workspace, around one document."""
