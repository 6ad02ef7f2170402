// All that is stored of the plausible couples among $networks, and each protein's family.
CALL () {
  MATCH (p:PROTEIN)-[:IN_FAMILY]->(f:FAMILY) WHERE p.network IN $networks
  RETURN collect([p.key, f.number]) AS families
}
RETURN families, COLLECT {
  MATCH (p:PROTEIN)-[c:COUNTERPART_OF]->(q:PROTEIN)
  WHERE c.basis IS NOT NULL AND p.network IN $networks AND q.network IN $networks
  RETURN [p.key, q.key, c.probability, coalesce(c.bit_score, 0), c.basis, c.relation, c.conserved]
} AS couples
