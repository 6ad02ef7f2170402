// The proteins of $network that are of its own species, each with the keys of such partners.
MATCH (p:PROTEIN {network: $network}) WHERE p.foreign IS NULL
RETURN collect([
  p.key, p.id, p.symbol, [(p)-[:INTERACTS_WITH]-(q:PROTEIN) WHERE q.foreign IS NULL | q.key]
]) AS proteins
