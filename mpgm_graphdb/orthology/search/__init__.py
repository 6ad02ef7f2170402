"""The search for similar sequences, which gives each similar pair of proteins a bit score."""
