"""MPGM: seeds from sequence similarity, then percolation along the interactions.

A protein is its position in the order (network name, id), so that comparing integers settles every
tie the way the method asks. Arrays go in and come out: nothing here knows Neo4j or opens a file.
"""
