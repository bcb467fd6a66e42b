"""Studies of a zone and its orders: where to store items, where the depot goes, what to build."""
