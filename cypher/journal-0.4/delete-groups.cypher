// Take back the true groups of the proteins of $networks.
MATCH (p:PROTEIN)
WHERE p.network IN $networks
REMOVE p.group
