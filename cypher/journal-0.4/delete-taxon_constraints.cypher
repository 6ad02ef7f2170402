// Take back the taxon constraints of all GO terms. No parameters.
MATCH (t:GO_TERM) WHERE t.only_in IS NOT NULL
REMOVE t.only_in, t.never_in
