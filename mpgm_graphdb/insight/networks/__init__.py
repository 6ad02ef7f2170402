"""Which interactions, complexes and modules do the species share?"""
