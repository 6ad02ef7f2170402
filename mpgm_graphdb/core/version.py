"""The program's version, which every alignment records."""

__version__ = "0.7.0"
