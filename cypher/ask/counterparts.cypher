// The likely orthologs of a protein, each with its probability, as `mpgm counterparts` lists them.
// $protein: its id, NETWORK:id, symbol or alias; a list of those; or null for all. Default: null
// $to: only those of this network, or null for all. Default: null
// $min_probability: the lowest to list, from 0 to 1. Default: 0.5
// $alignment: the one whose tuple is named, if it has both proteins. Default: "default"
WITH [] + $protein AS asked, [name IN [] + $protein | toLower(name)] AS names
MATCH (p:PROTEIN)
WHERE $protein IS NULL OR (p.network + ':' + p.id IN asked OR
       any(name IN [p.id, p.symbol] + coalesce(p.aliases, []) WHERE toLower(name) IN names))
MATCH (p)-[c:COUNTERPART_OF]-(q:PROTEIN)
WHERE c.probability >= $min_probability AND c.basis IS NOT NULL
  AND q.network = coalesce($to, q.network)
OPTIONAL MATCH (p)-[:MEMBER_OF]->(t:TUPLE)-[:IN_ALIGNMENT]->(:ALIGNMENT {name: $alignment}),
               (t)<-[:MEMBER_OF]-(q)
RETURN p.network + ':' + p.id AS protein, t.number AS tuple, q.network AS network, q.id AS id,
       q.symbol AS symbol, c.bit_score AS bit_score, c.probability AS probability,
       p.symbol AS protein_symbol, c.relation AS relation
ORDER BY protein, network, probability DESC, id
