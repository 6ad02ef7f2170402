// A protein's mates in an alignment, each with the probability that the two are orthologs.
// $protein: its id, NETWORK:id, symbol or alias; or a list of those
// $alignment: its name. Default: "default"
WITH [name IN [] + $protein | toLower(name)] AS names
MATCH (p:PROTEIN)
WHERE any(name IN [p.id, p.network + ':' + p.id, p.symbol] + coalesce(p.aliases, [])
          WHERE toLower(name) IN names)
MATCH (p)-[:MEMBER_OF]->(t:TUPLE)-[:IN_ALIGNMENT]->(:ALIGNMENT {name: $alignment})
MATCH (t)<-[m:MEMBER_OF]-(q:PROTEIN) WHERE q.network <> p.network
OPTIONAL MATCH (p)-[s:SIMILAR_TO]-(q)
RETURN p.network + ':' + p.id AS protein, t.number AS tuple, q.network AS network, q.id AS id,
       q.symbol AS symbol, s.bit_score AS bit_score, m.origin AS origin,
       [(p)-[c:COUNTERPART_OF]-(q) | c.probability][0] AS probability,
       p.symbol AS protein_symbol
ORDER BY protein, network, id
