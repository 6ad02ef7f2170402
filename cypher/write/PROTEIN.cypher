// Add or update proteins. $properties: a map for each, in which null removes a property.
UNWIND $properties AS properties
MERGE (n:PROTEIN {key: properties.key})
SET n += properties
