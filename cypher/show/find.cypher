// Which proteins of $networks have one of $names, which are in lower case, as an id or another name?
MATCH (p:PROTEIN)
WHERE p.network IN $networks
  AND any(name IN [p.id, p.symbol] + coalesce(p.aliases, []) + coalesce(p.synonyms, [])
          WHERE toLower(name) IN $names)
RETURN collect(p {
  .key, .network, .id, .symbol, .taxon, .foreign, gene: coalesce(p.accessions[0], p.id),
  aliases: coalesce(p.aliases, []), synonyms: coalesce(p.synonyms, [])
}) AS proteins
