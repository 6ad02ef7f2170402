"""Downloads of networks, sequences and GO."""
