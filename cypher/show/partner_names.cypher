// What are the names of the partners of each of the proteins $keys?
UNWIND $keys AS key
MATCH (p:PROTEIN {key: key})
RETURN key, COLLECT {
  MATCH (p)-[:INTERACTS_WITH]-(q:PROTEIN) WHERE q.foreign IS NULL RETURN coalesce(q.symbol, q.id)
} AS partners
