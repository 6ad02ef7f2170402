// Take back the NOT rows that one file gave. $source: its number; $networks: those it was loaded for.
MATCH (p:PROTEIN)
WHERE p.network IN $networks AND $source IN p.not_sources
WITH p, [i IN range(0, size(p.not_terms) - 1) WHERE p.not_sources[i] <> $source] AS others
SET p += {
  not_terms: CASE WHEN others <> [] THEN [i IN others | p.not_terms[i]] END,
  not_sources: CASE WHEN others <> [] THEN [i IN others | p.not_sources[i]] END
}
