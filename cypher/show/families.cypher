// Which are the families of the proteins $keys, or all families if that is null? Each is a list of
// its number, name, gene tree, whether it may be older, the species that lost it, and its members.
CALL () {
  UNWIND $keys AS key MATCH (:PROTEIN {key: key})-[:IN_FAMILY]->(f:FAMILY {made_by: 'mpgm'}) RETURN f
  UNION
  MATCH (f:FAMILY {made_by: 'mpgm'}) WHERE $keys IS NULL RETURN f
}
WITH f ORDER BY f.number
RETURN collect([
  f.number, f.name, f.gene_tree, f.may_be_older, coalesce(f.lost_in, []),
  COLLECT {
    MATCH (p:PROTEIN)-[:IN_FAMILY]->(f)
    RETURN [p.key, p.network, p.id, p.symbol, coalesce(p.accessions[0], p.id)] ORDER BY p.network, p.id
  }
]) AS families
