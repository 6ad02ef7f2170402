"""What the hits of a screen have in common, and which other genes may belong with them."""
