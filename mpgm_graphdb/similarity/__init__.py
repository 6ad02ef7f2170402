"""Bit scores from protein sequences."""
