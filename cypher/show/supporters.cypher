// For each couple of $left and $right, which are lists of keys: the partners of the first whose
// counterparts, from a probability of $least, are partners of the second.
UNWIND range(0, size($left) - 1) AS i
MATCH (p:PROTEIN {key: $left[i]}), (q:PROTEIN {key: $right[i]})
WITH COLLECT {
  MATCH (p)-[:INTERACTS_WITH]-(a:PROTEIN)-[c:COUNTERPART_OF]-(b:PROTEIN)
  WHERE c.probability >= $least AND EXISTS { (b)-[:INTERACTS_WITH]-(q) }
  WITH coalesce(a.symbol, a.id) + '/' + coalesce(b.symbol, b.id) AS pair, max(c.probability) AS chance
  RETURN pair ORDER BY chance DESC, pair
} AS pairs
RETURN collect(pairs) AS partners
