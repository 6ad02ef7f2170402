"""Which of a folder's files is which input."""
