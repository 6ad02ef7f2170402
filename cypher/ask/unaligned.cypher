// The proteins that are in no tuple, with their best bit score and their likeliest couple.
// $alignment: its name. Default: "default"
// $network: only this one, or null for all. Default: null
// $protein: only these, or null for all. Default: null
WITH [name IN [] + $protein | toLower(name)] AS names
MATCH (alignment:ALIGNMENT {name: $alignment})
MATCH (p:PROTEIN) WHERE p.network IN alignment.networks AND p.network = coalesce($network, p.network)
  AND ($protein IS NULL OR
       any(name IN [p.id, p.network + ':' + p.id, p.symbol] WHERE toLower(name) IN names))
  AND NOT EXISTS { (p)-[:MEMBER_OF]->(:TUPLE)-[:IN_ALIGNMENT]->(alignment) }
CALL (alignment, p) {
  MATCH (p)-[s:SIMILAR_TO]-(q:PROTEIN) WHERE q.network IN alignment.networks
  RETURN max(s.bit_score) AS best_bit_score
}
CALL (alignment, p) {
  MATCH (p)-[c:COUNTERPART_OF]-(q:PROTEIN) WHERE q.network IN alignment.networks
  RETURN max(c.probability) AS best_probability
}
RETURN p.network AS network, p.id AS id, p.symbol AS symbol,
       COUNT { (p)-[:INTERACTS_WITH]-(:PROTEIN) } AS partners, best_bit_score, best_probability
ORDER BY network, id
