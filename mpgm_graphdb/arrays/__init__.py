"""Networks, scores and fitted functions as arrays. Nothing here knows Neo4j or a file format."""
