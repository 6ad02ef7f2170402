// Which proteins of $networks have a gene symbol, and what is it?
MATCH (p:PROTEIN)
WHERE p.network IN $networks AND p.symbol IS NOT NULL
RETURN collect(p.key) AS protein, collect(p.symbol) AS symbol
