// Delete the retired nodes that nothing points to any more. No parameters.
MATCH (n:RETIRED_PROTEIN|RETIRED_GO_TERM|RETIRED_TUPLE|RETIRED_ALIGNMENT|RETIRED_NETWORK
        |RETIRED_FAMILY|RETIRED_CLADE)
WHERE NOT EXISTS { (n)--() }
DELETE n
