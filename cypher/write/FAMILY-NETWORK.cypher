// Add events of the type $type on the branches that lead to a NETWORK. $left: a list of the families'
// numbers, which count up from 1; $right: of the names; $properties: a map for each.
MATCH (f:FAMILY {made_by: 'mpgm'})
WITH f ORDER BY f.number
WITH collect(f) AS families
UNWIND range(0, size($left) - 1) AS i
WITH families[$left[i] - 1] AS f, i
MATCH (branch:NETWORK {name: $right[i]})
CREATE (f)-[event:$($type)]->(branch)
SET event = $properties[i]
