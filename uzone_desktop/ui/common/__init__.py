"""What every part of the window uses: the document, workers, preferences and the theme."""
