// Which couples have their lower protein in $network, and with what bit score? These are the
// candidates for seeds, and their scores settle ties in percolation. $without: the numbers of
// files whose scores do not count.
MATCH (a:PROTEIN {network: $network})-[s:SIMILAR_TO]->(b:PROTEIN)
WITH a, b, CASE WHEN $without = [] THEN s.bit_score ELSE reduce(
  best = null, i IN [j IN range(0, size(s.sources) - 1) WHERE NOT s.sources[j] IN $without] |
  CASE WHEN best >= s.source_scores[i] THEN best ELSE coalesce(s.source_scores[i], s.bit_score) END
) END AS score
WHERE score IS NOT NULL
RETURN collect(a.key) AS left, collect(b.key) AS right, collect(score) AS score
