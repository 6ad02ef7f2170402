"""The local Neo4j server: getting its jars, running it, and stopping it when idle."""
