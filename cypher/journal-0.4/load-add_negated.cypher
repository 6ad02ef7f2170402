// Note the GO terms that proteins are said NOT to have. $protein: a list of keys; $terms: a list of
// GO ids for each; $source: the number of the file that says so.
UNWIND range(0, size($protein) - 1) AS i
MATCH (p:PROTEIN {key: $protein[i]})
SET p += {
  not_terms: coalesce(p.not_terms, []) + $terms[i],
  not_sources: coalesce(p.not_sources, []) + [term IN $terms[i] | $source]
}
