"""Forms for the settings of a project and the size of its zone, used by several workspaces."""
