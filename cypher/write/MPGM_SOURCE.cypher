// Add or update records of loaded files. $properties: a map for each, in which null removes a property.
UNWIND $properties AS properties
MERGE (n:MPGM_SOURCE {number: properties.number})
SET n += properties
