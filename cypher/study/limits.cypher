// What limits the terms that a protein of $networks can be given? The terms are in the order of
// their keys, each with all that it implies through is_a and part_of, and with the taxa that it is
// only in or never in. `rules` has what further files say of taxa, and `negated` the keys of the
// protein and the term of each NOT row.
MATCH (t:GO_TERM)
WITH t ORDER BY t.key
WITH collect(t.id) AS id, collect(t.part_of_implies) AS implies,
     collect(coalesce(t.only_in, [])) AS only_in, collect(coalesce(t.never_in, [])) AS never_in
RETURN id, implies, only_in, never_in,
       COLLECT { MATCH (r:MPGM_TAXON_RULES) UNWIND r.rules AS rule RETURN rule } AS rules,
       COLLECT {
         MATCH (p:PROTEIN) WHERE p.network IN $networks AND p.not_terms IS NOT NULL
         UNWIND p.not_terms AS denied
         MATCH (t:GO_TERM {id: denied})
         RETURN [p.key, t.key]
       } AS negated
