// The proteins of the networks of the alignment $name that are in a tuple or have a counterpart: the
// symbol and the aliases of each, and its species by its files or else by its network.
MATCH (alignment:ALIGNMENT {name: $name})
MATCH (n:NETWORK) WHERE n.name IN alignment.networks
MATCH (p:PROTEIN {network: n.name}) WHERE EXISTS { (p)-[:MEMBER_OF|COUNTERPART_OF]-() }
RETURN p.network AS network, p.id AS id, p.symbol AS symbol, coalesce(p.aliases, []) AS aliases,
       coalesce(p.primary_accessions, []) AS primary_accessions,
       coalesce(p.taxon, CASE WHEN p.foreign IS NULL THEN coalesce(n.taxon, nullIf(n.species, 0)) END) AS taxon
