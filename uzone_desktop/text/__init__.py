"""Words the model's values as sentences, which the window, the sheets and the commands share."""
