"""The main window: starting it, its menus, and the tabs of its workspaces."""
