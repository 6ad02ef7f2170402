// Which proteins has $network, and which of them are of another species?
MATCH (p:PROTEIN {network: $network})
RETURN collect(p.key) AS key, collect(p.id) AS id,
       collect(CASE WHEN p.foreign THEN p.key END) AS foreign
