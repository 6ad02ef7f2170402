// Which species is each member of the alignment $name, by its files or else by its network?
MATCH (:ALIGNMENT {name: $name})<-[:IN_ALIGNMENT]-(:TUPLE)<-[:MEMBER_OF]-(p:PROTEIN)
MATCH (n:NETWORK {name: p.network})
RETURN p.network AS network, p.id AS id,
       coalesce(p.taxon, CASE WHEN p.foreign IS NULL THEN coalesce(n.taxon, nullIf(n.species, 0)) END) AS taxon
