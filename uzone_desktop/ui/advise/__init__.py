"""The Advise workspace: four questions about the zone, each with a study behind it."""
