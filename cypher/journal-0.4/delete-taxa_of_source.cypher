// Take back the taxa that one file gave. $source: its number; $networks: those it was loaded for.
MATCH (p:PROTEIN)
WHERE p.network IN $networks AND p.taxon_source = $source
REMOVE p.taxon, p.taxon_source
