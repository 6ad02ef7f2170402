// Add clades of the species tree. $properties: a map for each.
UNWIND $properties AS properties
CREATE (n:CLADE)
SET n = properties
