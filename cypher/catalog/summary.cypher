// What has each of $networks, and how many of its proteins have a counterpart in another of them?
// A counterpart has a probability of at least $least. Each couple counts for both its networks.
MATCH (p:PROTEIN) WHERE p.network IN $networks
WITH p, [
  (p)-[c:COUNTERPART_OF]-(q:PROTEIN) WHERE c.probability >= $least AND q.network IN $networks
  | c.probability
] AS chances
RETURN p.network AS network, count(p.sequence_source) AS sequences,
       count(CASE WHEN EXISTS { (p)-[:ANNOTATED_WITH]->() } THEN 1 END) AS annotated,
       count(CASE WHEN chances <> [] THEN 1 END) AS with_counterpart, sum(size(chances)) AS couples,
       sum(reduce(total = 0.0, chance IN chances | total + chance)) AS expected
ORDER BY network
