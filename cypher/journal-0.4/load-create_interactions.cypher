// Add interactions. $left, $right: lists of the keys of their two ends.
UNWIND range(0, size($left) - 1) AS i
WITH $left[i] AS key, collect(i) AS rows
MATCH (a:PROTEIN {key: key})
UNWIND rows AS i
MATCH (b:PROTEIN {key: $right[i]})
CREATE (a)-[:INTERACTS_WITH]->(b)
