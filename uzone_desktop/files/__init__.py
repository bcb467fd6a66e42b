"""Pick lists in, projects saved, plans out."""
