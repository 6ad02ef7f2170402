// Which couples with a protein of $networks, and of $keys unless that is null, are aligned by some
// of the alignments $names, and not by others that have both their networks?
MATCH (alignment:ALIGNMENT) WHERE alignment.name IN $names
WITH collect(alignment) AS alignments
UNWIND alignments AS alignment
MATCH (alignment)<-[:IN_ALIGNMENT]-(t:TUPLE)<-[:MEMBER_OF]-(p:PROTEIN)
WHERE p.network IN $networks AND ($keys IS NULL OR p.key IN $keys)
MATCH (t)<-[:MEMBER_OF]-(q:PROTEIN)
// Once for each couple, with the protein that was asked for first.
WHERE p.network < q.network OR
      p.network > q.network AND NOT (q.network IN $networks AND ($keys IS NULL OR q.key IN $keys))
WITH alignments, p, q, collect(alignment.name) AS found
WITH p, q, found, [
  other IN alignments
  WHERE NOT other.name IN found AND p.network IN other.networks AND q.network IN other.networks
  | other.name
] AS lacking
WHERE lacking <> []
WITH p, q, found, lacking, [(p)-[c:COUNTERPART_OF]-(q) | c.probability][0] AS probability
ORDER BY coalesce(probability, 0) DESC, p.network, p.id, q.network, q.id
RETURN collect([
  p.network, p.id, p.symbol, q.network, q.id, q.symbol, probability,
  [name IN $names WHERE name IN found], [name IN $names WHERE name IN lacking],
  [p.taxon, p.foreign], [q.taxon, q.foreign]
]) AS rows
