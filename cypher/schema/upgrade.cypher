// Bring a graph of a release before 0.5 up to date. There a protein kept the species, the names and
// the group of one file only and had no caption, and an alignment did not say which command made it.
// Running this again changes nothing. No parameters.
CALL () {
  MATCH (a:ALIGNMENT) WHERE a.made_by IS NULL
  SET a.made_by = CASE
    WHEN a.refined_from IS NOT NULL THEN 'refine'
    WHEN a.engine = 'imported' THEN 'load alignment'
    WHEN a.results_basis IS NOT NULL OR a.program_version < '0.4' THEN 'run'
    ELSE 'align' END
}
CALL () {
  MATCH (p:PROTEIN) WHERE p.taxon_source IS NOT NULL
  SET p += {taxa: [p.taxon], taxa_sources: [p.taxon_source], taxon_source: null}
}
CALL () {
  MATCH (p:PROTEIN) WHERE p.symbol_source IS NOT NULL
  SET p += {
    gene_names: [reduce(text = p.symbol, name IN coalesce(p.synonyms, []) | text + '|' + name)],
    gene_name_sources: [p.symbol_source], symbol_source: null
  }
}
CALL () { MATCH (p:PROTEIN) WHERE p.name IS NULL SET p.name = coalesce(p.symbol, p.id) }
MATCH (s:MPGM_SOURCE {kind: 'truth'})
MATCH (p:PROTEIN) WHERE p.network IN s.networks AND p.group IS NOT NULL AND p.group_source IS NULL
SET p.group_source = s.number
