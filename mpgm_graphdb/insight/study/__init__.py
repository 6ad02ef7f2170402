"""The networks, couples and annotations in memory, which the larger answers start from."""
