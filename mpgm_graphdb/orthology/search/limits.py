"""The limits that decide which hits every search reports."""

MIN_BITS = 40
"""Weaker hits are left out, as they are in the score files of MPGM's authors."""
MIN_BITS_OF_THE_BEST = 30
"""Two proteins that are each other's best hit need only this bit score."""
MAX_HITS = 250
"""A protein gets at most this many hits in each proteome."""
