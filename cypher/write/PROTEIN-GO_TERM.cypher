// Add relationships of the type $type from proteins to GO terms. $left: a list of keys; $right: of ids;
// $properties: a map for each; $shared: the properties that they all have.
UNWIND range(0, size($left) - 1) AS i
WITH $left[i] AS left, collect(i) AS rows
MATCH (a:PROTEIN {key: left})
UNWIND rows AS i
MATCH (b:GO_TERM {id: $right[i]})
CREATE (a)-[r:$($type)]->(b)
SET r = $shared, r += $properties[i]
