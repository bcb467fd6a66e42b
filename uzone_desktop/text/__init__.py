"""Turns the model's values into sentences, which the window, the sheets and the commands share."""
