// Add or update GO terms. $properties: a map for each, in which null removes a property.
UNWIND $properties AS properties
MERGE (n:GO_TERM {id: properties.id})
SET n += properties
