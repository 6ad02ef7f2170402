// Add families. $properties: a map for each.
UNWIND $properties AS properties
CREATE (n:FAMILY)
SET n = properties
