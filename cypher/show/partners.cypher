// Which partners of the protein $key are conserved? For each: its counterparts that interact with one
// of the proteins $relatives, and its tuple in the alignment $name. A counterpart has a probability
// of at least $least; or, if that is null, it is a mate in that alignment.
WITH COLLECT { MATCH (n:NETWORK) WHERE n.transferred RETURN n.name } AS copied
MATCH (p:PROTEIN {key: $key})-[:INTERACTS_WITH]-(q:PROTEIN) WHERE NOT p.network IN copied
OPTIONAL MATCH (q)-[:MEMBER_OF]->(t:TUPLE)-[:IN_ALIGNMENT]->(:ALIGNMENT {name: $name})
CALL (q, t) {
  MATCH (q)-[c:COUNTERPART_OF]-(v:PROTEIN) WHERE c.probability >= $least RETURN v
  UNION
  MATCH (t)<-[:MEMBER_OF]-(v:PROTEIN) WHERE $least IS NULL AND v.network <> q.network RETURN v
}
WITH q, t, v
WHERE NOT v.network IN copied AND EXISTS { (v)-[:INTERACTS_WITH]-(u:PROTEIN) WHERE u.key IN $relatives }
WITH q, t, v ORDER BY v.network, v.id
WITH q, t, count(DISTINCT v.network) AS seen, collect(v) AS others
RETURN t.number AS tuple, [r IN [q] + others | r {.network, .id, .symbol, .taxon, .foreign}] AS proteins
ORDER BY seen DESC, q.id
