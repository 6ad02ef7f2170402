// The proteins $protein, as NETWORK:id, with their likely orthologs and some conserved partners.
MATCH (p:PROTEIN) WHERE p.network + ':' + p.id IN $protein
OPTIONAL MATCH orthologs = (p)-[c:COUNTERPART_OF]-(q:PROTEIN) WHERE c.probability >= 0.5
RETURN p, orthologs, COLLECT {
  MATCH partners = (p)-[:INTERACTS_WITH]-(:PROTEIN)-[d:COUNTERPART_OF]-(:PROTEIN)-[:INTERACTS_WITH]-(q)
  WHERE d.probability >= 0.5
  RETURN partners LIMIT 5
} AS partners
