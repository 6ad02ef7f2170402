// Who is in the families of the proteins $keys, or in all families if that is null?
CALL () {
  UNWIND $keys AS key MATCH (:PROTEIN {key: key})-[:IN_FAMILY]->(f:FAMILY) RETURN f
  UNION
  MATCH (f:FAMILY) WHERE $keys IS NULL RETURN f
}
MATCH (p:PROTEIN)-[:IN_FAMILY]->(f {made_by: 'mpgm'})
WITH f, p ORDER BY f.number, p.network, p.id
RETURN collect(f.number) AS family, collect(p.key) AS key, collect(p.network) AS network,
       collect(p.id) AS id, collect(coalesce(p.symbol, '')) AS symbol,
       collect(coalesce(p.accessions[0], p.id)) AS gene
