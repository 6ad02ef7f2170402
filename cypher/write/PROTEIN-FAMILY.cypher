// Add relationships of the type $type from proteins to families. $left: a list of keys; $right: of
// the families' numbers, which count up from 1.
MATCH (f:FAMILY {made_by: 'mpgm'})
WITH f ORDER BY f.number
WITH collect(f) AS families
UNWIND range(0, size($left) - 1) AS i
MATCH (p:PROTEIN {key: $left[i]})
WITH p, families[$right[i] - 1] AS f
CREATE (p)-[:$($type)]->(f)
