// Note the species of proteins. $protein: a list of keys; $taxon: their NCBI taxon ids; $source: the
// number of the file that gives them.
UNWIND range(0, size($protein) - 1) AS i
MATCH (p:PROTEIN {key: $protein[i]})
SET p.taxon = $taxon[i], p.taxon_source = $source
