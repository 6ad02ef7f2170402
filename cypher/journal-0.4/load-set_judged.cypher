// Note that the file $source knows the orthologs of the proteins $protein, even if they have none.
UNWIND $protein AS key
MATCH (p:PROTEIN {key: key})
SET p.judged_by = coalesce(p.judged_by, []) + $source
