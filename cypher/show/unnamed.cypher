// Which of $networks have no protein with a gene symbol?
UNWIND $networks AS network
WITH network WHERE NOT EXISTS { MATCH (p:PROTEIN {network: network}) WHERE p.symbol IS NOT NULL }
RETURN collect(network) AS networks
