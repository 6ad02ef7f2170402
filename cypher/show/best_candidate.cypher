// For the gene of each of the proteins $keys: has it a sequence, and which protein comes nearest to a
// counterpart? That is the likeliest of its rated couples, or else its best hit. $to: the networks to
// look in, for each.
UNWIND range(0, size($keys) - 1) AS i
MATCH (asked:PROTEIN {key: $keys[i]})
WITH i, COLLECT {
  UNWIND coalesce(asked.accessions, [asked.id]) AS id
  MATCH (p:PROTEIN {network: asked.network, id: id}) RETURN p
} AS accessions
OPTIONAL CALL (accessions, i) {
  UNWIND accessions AS p
  MATCH (p)-[r:COUNTERPART_OF|SIMILAR_TO]-(q:PROTEIN) WHERE q.network IN $to[i] AND q.foreign IS NULL
  RETURN q, r ORDER BY coalesce(r.probability, 0) DESC, r.bit_score DESC, q.network, q.id LIMIT 1
}
WITH i, accessions, q, r ORDER BY i
RETURN collect({
  has_sequence: any(p IN accessions WHERE p.sequence_source IS NOT NULL),
  candidate: q {
    .network, .id, .symbol, .taxon, .foreign, probability: r.probability, relation: r.relation
  }
}) AS genes
