"""The Plan workspace: orders on the left, the map in the middle, steps on the right."""
