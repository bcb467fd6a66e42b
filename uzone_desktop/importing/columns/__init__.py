"""Step 3: what each column means, by its heading and by its values."""
