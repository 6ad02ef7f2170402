// Like show/counterparts, for the orthologs that the user loaded. They count as certain, and so reach
// any $least. $keys, $networks, $to, $name, $one_to_one: as there.
CALL () {
  UNWIND $keys AS key MATCH (p:PROTEIN {key: key}) RETURN p
  UNION ALL
  MATCH (p:PROTEIN) WHERE $keys IS NULL AND p.network IN $networks RETURN p
}
MATCH (p)-[o:ORTHOLOG_OF]-(q:PROTEIN)
WHERE o.mpgm_source IS NOT NULL AND q.network IN $to AND p.foreign IS NULL AND q.foreign IS NULL
WITH DISTINCT p, q
WITH p, q, ['one-to-one', 'one-to-many', 'many-to-many'][size([side IN [[p, q], [q, p]] WHERE EXISTS {
  WITH side[0] AS one, side[1] AS other
  MATCH (one)-[o:ORTHOLOG_OF]-(r:PROTEIN {network: other.network})
  WHERE o.mpgm_source IS NOT NULL AND r.foreign IS NULL
    AND NOT r.id IN coalesce(other.accessions, [other.id])
}])] AS relation
WHERE NOT $one_to_one OR relation = 'one-to-one'
WITH p, q, relation, EXISTS {
  (p)-[:MEMBER_OF]->(t:TUPLE)-[:IN_ALIGNMENT]->(:ALIGNMENT {name: $name}), (t)<-[:MEMBER_OF]-(q)
} AS aligned
ORDER BY p.network, p.id, q.network, q.id
RETURN collect([
  p.key, q.key, p.network, p.id, p.symbol, q.network, q.id, q.symbol, 1.0,
  [(p)-[s:SIMILAR_TO]-(q) | s.bit_score][0], null, aligned, 'loaded', relation,
  coalesce(p.accessions[0], p.id), coalesce(q.accessions[0], q.id)
]) AS rows
