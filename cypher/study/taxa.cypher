// Of which species are the foreign proteins of $networks, where a file tells?
MATCH (p:PROTEIN)
WHERE p.network IN $networks AND p.foreign AND p.taxon IS NOT NULL
RETURN collect(p.key) AS protein, collect(p.taxon) AS taxon
