// Add relationships of the type $type between GO terms. $left, $right: lists of their ids;
// $properties: a map for each; $shared: the properties that they all have.
UNWIND range(0, size($left) - 1) AS i
WITH $left[i] AS left, collect(i) AS rows
MATCH (a:GO_TERM {id: left})
UNWIND rows AS i
MATCH (b:GO_TERM {id: $right[i]})
CREATE (a)-[r:$($type)]->(b)
SET r = $shared, r += $properties[i]
