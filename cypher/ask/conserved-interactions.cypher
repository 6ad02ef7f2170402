// The interactions that two species share, a row for each pair of species. The confidence is the chance that the proteins at both ends are orthologs.
// $min_confidence: the lowest to list, from 0 to 1. Default: 0.5
// $min_networks: only those that are conserved in at least so many. Default: 2
// $protein: only those with one of these at an end, or null for all. Default: null
// $alignment: the one whose tuples are named. Without scores, they stand in for the orthologs. Default: "default"
WITH [] + $protein AS asked, [name IN [] + $protein | toLower(name)] AS names,
     COLLECT { MATCH (n:NETWORK) WHERE n.transferred RETURN n.name } AS copied
CALL () {
  MATCH (p:PROTEIN)-[:INTERACTS_WITH]->(q:PROTEIN)
  WITH p, q, [(p)-[c:COUNTERPART_OF]-(u) WHERE c.probability >= $min_confidence | [u, c.probability]] AS us
  WHERE us <> []
  MATCH (q)-[d:COUNTERPART_OF]-(v:PROTEIN) WHERE d.probability >= $min_confidence
  UNWIND [own IN us WHERE own[0].network = v.network] AS own
  WITH p, q, own[0] AS u, v, round(own[1] * d.probability, 3) AS confidence
  WHERE confidence >= $min_confidence AND (u)-[:INTERACTS_WITH]-(v)
  RETURN p, q, u, v, confidence
  UNION ALL
  MATCH (a:ALIGNMENT {name: $alignment}) WHERE NOT EXISTS { (:MPGM_RATING) }
  MATCH (a)<-[:IN_ALIGNMENT]-(s:TUPLE)<-[:MEMBER_OF]-(p:PROTEIN)-[:INTERACTS_WITH]->(q:PROTEIN)
  MATCH (q)-[:MEMBER_OF]->(t:TUPLE)-[:IN_ALIGNMENT]->(a)
  MATCH (s)<-[:MEMBER_OF]-(u:PROTEIN)-[:INTERACTS_WITH]-(v:PROTEIN)-[:MEMBER_OF]->(t)
  WHERE u.network <> p.network AND coalesce(p.foreign, q.foreign, u.foreign, v.foreign) IS NULL
  RETURN p, q, u, v, null AS confidence
}
WITH asked, names, p, q, u, v, confidence WHERE NOT (p.network IN copied OR u.network IN copied)
WITH asked, names, p, q, u, v, confidence ORDER BY confidence DESC, u.id
// Two paralogs that interact fit either way round, and the likelier way counts.
WITH asked, names, p, q, u.network AS network, u.key + v.key AS sum, u.key * v.key AS product,
     head(collect([u, v, confidence])) AS other
WITH asked, names, p, q, count(DISTINCT network) + 1 AS seen, collect(other) AS others
WHERE seen >= $min_networks
UNWIND [other IN others WHERE p.network < other[0].network] AS other
WITH asked, names, [[p, q], other[..2]] AS ends, other[2] AS confidence
WHERE $protein IS NULL OR any(p IN ends[0] + ends[1] WHERE
      (p.network + ':' + p.id IN asked OR
       any(name IN [p.id, p.symbol] + coalesce(p.aliases, []) WHERE toLower(name) IN names)))
CALL (ends) {
  UNWIND [0, 1] AS i
  WITH ends[0][i] AS p, ends[1][i] AS u
  RETURN collect(COLLECT {
    MATCH (p)-[:MEMBER_OF]->(t:TUPLE)-[:IN_ALIGNMENT]->(:ALIGNMENT {name: $alignment}),
          (t)<-[:MEMBER_OF]-(u)
    RETURN t.number
  }) AS tuples
}
RETURN tuples[0][0] AS tuple, tuples[1][0] AS other_tuple,
       [pair IN ends | pair[0].network] AS networks,
       [pair IN ends | [p IN pair | p.network + ':' + p.id]] AS interactions, confidence,
       [pair IN ends | [p IN pair | coalesce(p.symbol, p.id)]] AS symbols
ORDER BY confidence DESC, interactions
