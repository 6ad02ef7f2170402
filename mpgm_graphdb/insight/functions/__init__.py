"""The GO terms that a protein probably has, from the terms of the proteins that resemble it."""
