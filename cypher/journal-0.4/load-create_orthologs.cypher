// Add true couples. $left, $right: lists of keys, lower protein first; $source: the number of the
// file that gives them. A couple that several files give is there once for each.
UNWIND range(0, size($left) - 1) AS i
MATCH (a:PROTEIN {key: $left[i]})
MATCH (b:PROTEIN {key: $right[i]})
CREATE (a)-[:ORTHOLOG_OF {mpgm_source: $source}]->(b)
