// Add relationships of the type $type from each CLADE to its parent in the species tree. $left,
// $right: lists of their names.
UNWIND range(0, size($left) - 1) AS i
MATCH (child:CLADE {name: $left[i], made_by: 'mpgm'}), (parent:CLADE {name: $right[i], made_by: 'mpgm'})
CREATE (child)-[:$($type)]->(parent)
