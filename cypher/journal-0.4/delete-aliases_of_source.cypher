// Take back the aliases that one file gave. $source: its number; $networks: those it was loaded for.
MATCH (p:PROTEIN)
WHERE p.network IN $networks AND $source IN p.alias_sources
WITH p, [i IN range(0, size(p.aliases) - 1) WHERE p.alias_sources[i] <> $source] AS others
SET p += {
  aliases: CASE WHEN others <> [] THEN [i IN others | p.aliases[i]] END,
  alias_sources: CASE WHEN others <> [] THEN [i IN others | p.alias_sources[i]] END
}
