"""The one way that a file becomes cells: archives, encodings, lines and separators."""
