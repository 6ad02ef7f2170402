// Take proteins out of their network, with all that was loaded about them. $key: their keys.
// The nodes stay, for the tuples and users' nodes that point to them; see unused_retired.
UNWIND $key AS key
MATCH (p:PROTEIN {key: key})
CALL (p) {
  MATCH (p)-[r:INTERACTS_WITH|SIMILAR_TO|ANNOTATED_WITH]-(:PROTEIN|GO_TERM)
  DELETE r
}
CALL (p) {
  MATCH (p)-[r:ORTHOLOG_OF]-(:PROTEIN) WHERE r.mpgm_source IS NOT NULL
  DELETE r
}
CALL (p) {
  MATCH (p)-[r:SAME_AS {linked_by: 'mpgm'}]->()
  DELETE r
}
REMOVE p:PROTEIN, p.aliases, p.alias_sources, p.group, p.group_source, p.judged_by,
       p.taxon, p.foreign, p.taxa, p.taxa_sources, p.taxon_source, p.not_terms, p.not_sources,
       p.symbol, p.synonyms, p.gene_names, p.gene_name_sources, p.symbol_source,
       p.sequence, p.sequence_source, p.primary_accessions, p.primary_accession_sources
SET p:RETIRED_PROTEIN
