// Which counterparts with a probability of at least $least have the proteins $keys, or else all
// proteins of $networks, in the networks $to? $name: the alignment that may have chosen a couple;
// $one_to_one: whether to list only such couples.
CALL () {
  UNWIND $keys AS key MATCH (p:PROTEIN {key: key}) RETURN p
  UNION ALL
  MATCH (p:PROTEIN) WHERE $keys IS NULL AND p.network IN $networks RETURN p
}
MATCH (p)-[c:COUNTERPART_OF]-(q:PROTEIN)
WHERE c.probability >= $least AND c.basis IS NOT NULL AND q.network IN $to
  AND (NOT $one_to_one OR c.relation = 'one-to-one')
WITH p, c, q, EXISTS {
  (p)-[:MEMBER_OF]->(t:TUPLE)-[:IN_ALIGNMENT]->(:ALIGNMENT {name: $name}), (t)<-[:MEMBER_OF]-(q)
} AS aligned
ORDER BY p.network, p.id, q.network, c.probability DESC, q.id
RETURN collect([
  p.key, q.key, p.network, p.id, p.symbol, q.network, q.id, q.symbol, c.probability, c.bit_score,
  c.conserved, aligned, c.basis, c.relation,
  coalesce(p.accessions[0], p.id), coalesce(q.accessions[0], q.id)
]) AS rows
