// Who is in each tuple of the alignment $name, and why? Retired proteins are included. The driver
// spends more time on a row than on its values, so there is one row for each tuple.
MATCH (:ALIGNMENT {name: $name})<-[:IN_ALIGNMENT]-(t:TUPLE)
RETURN [(t)<-[m:MEMBER_OF]-(p:PROTEIN|RETIRED_PROTEIN) | m {
  tuple: t.number, network: p.network, id: p.id, symbol: p.symbol, .origin, .partner, .marks, .step,
  bit_score: nullIf(m.bit_score, 0.0),
  .confidence, tuple_confidence: t.confidence, .bridge_partners, .bridge_marks,
  probability: [
    (p)-[c:COUNTERPART_OF]-(q) WHERE q.network + ':' + q.id = m.partner | c.probability
  ][0]
}] AS members
