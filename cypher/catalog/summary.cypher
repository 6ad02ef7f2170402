// What has each of $networks, and how many of its proteins have a counterpart in another of them?
// A counterpart has a probability of at least $least. Each couple of genes counts for both its
// networks, and only once however many accessions they have. $are_all: whether the graph has
// no other networks, which spares a test of every couple.
MATCH (p:PROTEIN) WHERE p.network IN $networks
WITH p, [
  (p)-[c:COUNTERPART_OF]-(q:PROTEIN)
  WHERE c.probability >= $least AND ($are_all OR q.network IN $networks)
    AND (q.accessions IS NULL OR q.id = q.accessions[0])
  | c.probability
] AS found
WITH p, found, CASE WHEN p.id = coalesce(p.accessions[0], p.id) THEN found ELSE [] END AS chances
RETURN p.network AS network, count(p.sequence_source) AS sequences,
       count(CASE WHEN EXISTS { (p)-[:ANNOTATED_WITH]->() } THEN 1 END) AS annotated,
       count(CASE WHEN found <> [] THEN 1 END) AS with_counterpart, sum(size(chances)) AS couples,
       sum(reduce(total = 0.0, chance IN chances | total + chance)) AS expected
ORDER BY network
