// For each of the proteins $keys: which protein of each network comes nearest to a counterpart? That
// is the likeliest of its rated couples, or else its best hit. $to: the networks to look in, for each.
UNWIND range(0, size($keys) - 1) AS i
MATCH (p:PROTEIN {key: $keys[i]})
CALL (p, i) {
  MATCH (p)-[r:COUNTERPART_OF|SIMILAR_TO]-(q:PROTEIN) WHERE q.network IN $to[i] AND q.foreign IS NULL
  RETURN q, r ORDER BY coalesce(r.probability, 0) DESC, r.bit_score DESC, q.network, q.id LIMIT 1
}
RETURN collect(q {
  .network, .id, .symbol, .taxon, .foreign, place: i, probability: r.probability, relation: r.relation
}) AS candidates
