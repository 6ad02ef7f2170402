"""The user's own knowledge graph, in the same database."""
