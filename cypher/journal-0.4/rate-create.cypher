// Add rated couples. $left, $right: lists of keys, lower protein first; $probability, $basis,
// $conserved: the properties of each (docs/graph.md); $bit_score: its score, or 0 for none.
UNWIND range(0, size($left) - 1) AS i
WITH $left[i] AS key, collect(i) AS rows
MATCH (a:PROTEIN {key: key})
UNWIND rows AS i
MATCH (b:PROTEIN {key: $right[i]})
CREATE (a)-[:COUNTERPART_OF {
  probability: $probability[i], basis: $basis[i], conserved: $conserved[i],
  bit_score: nullIf($bit_score[i], 0.0)
}]->(b)
