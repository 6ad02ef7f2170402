// Take back the symbols that one file gave. $source: its number; $networks: those it was loaded for.
MATCH (p:PROTEIN)
WHERE p.network IN $networks AND p.symbol_source = $source
REMOVE p.symbol, p.synonyms, p.symbol_source
