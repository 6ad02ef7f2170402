// Which proteins, also retired ones, are one of several accessions of their gene? No parameters.
MATCH (p:PROTEIN|RETIRED_PROTEIN) WHERE p.accessions IS NOT NULL
RETURN collect(p.key) AS key, collect(p.accessions) AS accessions
