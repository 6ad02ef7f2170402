// Take back the sequences that the file $source gave to proteins of $networks.
MATCH (p:PROTEIN)
WHERE p.network IN $networks AND p.sequence_source = $source
REMOVE p.sequence, p.sequence_source
