// All that is stored of the plausible couples from $network to the later ones among $networks, and
// the family of each protein of $network.
CALL () {
  MATCH (p:PROTEIN {network: $network})-[:IN_FAMILY]->(f:FAMILY)
  RETURN collect([p.key, f.number]) AS families
}
RETURN families, COLLECT {
  MATCH (p:PROTEIN {network: $network})-[c:COUNTERPART_OF]->(q:PROTEIN)
  WHERE c.basis IS NOT NULL AND q.network IN $networks
  RETURN [p.key, q.key, c.probability, coalesce(c.bit_score, 0), c.basis, c.relation, c.conserved]
} AS couples
