"""Step 3: decides what each column means, by its heading and by its values."""
