// Add part_of links between GO terms. $child, $parent: lists of their ids.
UNWIND range(0, size($child) - 1) AS i
MATCH (child:GO_TERM {id: $child[i]})
MATCH (parent:GO_TERM {id: $parent[i]})
CREATE (child)-[:PART_OF]->(parent)
