// The proteins that have no likely ortholog, with their best bit score and their likeliest couple.
// $network: only those of this one, or null for all. Default: null
// $to: the network that they have none in, or null for all the others. Default: null
// $min_probability: the lowest of an ortholog, from 0 to 1. Default: 0.5
// $protein: only these, or null for all. Default: null
// $alignment: if it exists, only its networks count. Default: "default"
WITH [] + $protein AS asked, [name IN [] + $protein | toLower(name)] AS names
OPTIONAL MATCH (alignment:ALIGNMENT {name: $alignment})
WITH asked, names, coalesce(alignment.networks, COLLECT { MATCH (n:NETWORK) RETURN n.name }) AS among
WITH asked, names, coalesce([] + $network, among) AS own, coalesce([] + $to, among) AS others
MATCH (p:PROTEIN)
WHERE p.network IN own AND others <> [p.network] AND p.foreign IS NULL AND ($protein IS NULL OR
      (p.network + ':' + p.id IN asked OR
       any(name IN [p.id, p.symbol] + coalesce(p.aliases, []) WHERE toLower(name) IN names)))
CALL (p, others) {
  MATCH (p)-[r:COUNTERPART_OF|SIMILAR_TO]-(q:PROTEIN) WHERE q.network IN others AND q.foreign IS NULL
  RETURN max(r.bit_score) AS best_bit_score, max(r.probability) AS best_probability
}
WITH p, best_bit_score, best_probability WHERE NOT coalesce(best_probability >= $min_probability, false)
RETURN p.network AS network, p.id AS id, p.symbol AS symbol,
       COUNT { (p)-[:INTERACTS_WITH]-(:PROTEIN) } AS partners, best_bit_score, best_probability
ORDER BY network, id
