// Which proteins of $networks have a sequence, and which are one of several accessions of a gene?
MATCH (p:PROTEIN) WHERE p.network IN $networks
RETURN collect(CASE WHEN p.sequence_source IS NOT NULL THEN p.key END) AS sequenced,
       collect(CASE WHEN p.accessions IS NOT NULL THEN [p.key, p.network, p.accessions[0]] END) AS genes
