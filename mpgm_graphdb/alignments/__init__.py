"""Alignments in the graph: reading the method's inputs, its Cypher engine, and storing."""
