// Who is in the tuple of the protein $key in the alignment $name, and why? Each member's
// probability is that of its couple with the protein.
MATCH (own:PROTEIN {key: $key})-[:MEMBER_OF]->(t:TUPLE)-[:IN_ALIGNMENT]->(:ALIGNMENT {name: $name})
MATCH (t)<-[m:MEMBER_OF]-(p:PROTEIN|RETIRED_PROTEIN)
RETURN t.number AS tuple, t.confidence AS tuple_confidence, p.key AS key, p.network AS network,
       p.id AS id, p.symbol AS symbol, p.taxon AS taxon, p.foreign AS foreign,
       m.origin AS origin, m.partner AS partner,
       nullIf(m.bit_score, 0.0) AS bit_score, m.marks AS marks, m.step AS step,
       m.confidence AS confidence,
       [(own)-[c:COUNTERPART_OF]-(p) | c.probability][0] AS probability
ORDER BY network, id
