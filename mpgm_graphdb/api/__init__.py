"""The Python API: all that the commands do, as `MPGM` and a few functions."""
