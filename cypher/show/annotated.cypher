// Which proteins of $networks have the GO term with the key $term, or a kind or a part of it, by
// one of the codes $evidence? That may be null, for all.
MATCH (g:GO_TERM) WHERE $term IN g.part_of_implies
MATCH (g)<-[a:ANNOTATED_WITH]-(p:PROTEIN)
WHERE p.network IN $networks
  AND ($evidence IS NULL OR any(code IN a.evidence WHERE code IN $evidence + 'UNSTATED'))
RETURN collect(DISTINCT p {.key, .network, .id, .symbol, .taxon, .foreign}) AS proteins
