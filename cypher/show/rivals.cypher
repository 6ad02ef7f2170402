// Which proteins are most similar to the protein $key, apart from the proteins $known, and which
// tuple of the alignment $name has each? $limit: how many of each network.
MATCH (p:PROTEIN {key: $key})-[s:SIMILAR_TO]-(q:PROTEIN)
WHERE NOT q.key IN $known AND p.foreign IS NULL AND q.foreign IS NULL
WITH p, q, s ORDER BY s.bit_score DESC, q.id
WITH p, q.network AS network, collect({q: q, score: s.bit_score})[..$limit] AS best
UNWIND best AS hit
WITH p, network, hit.q AS q, hit.score AS bit_score
OPTIONAL MATCH (q)-[:MEMBER_OF]->(t:TUPLE)-[:IN_ALIGNMENT]->(:ALIGNMENT {name: $name})
RETURN network, q.id AS id, q.symbol AS symbol, q.taxon AS taxon, q.foreign AS foreign, bit_score,
       p.network + ':' + p.id AS similar_to, t.number AS tuple,
       [(p)-[c:COUNTERPART_OF]-(q) | c.probability][0] AS probability
ORDER BY network, bit_score DESC, id
