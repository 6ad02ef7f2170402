"""What a load or a deletion changes in the graph, and in which order."""
