// Add or update alignments. $properties: a map for each, in which null removes a property.
UNWIND $properties AS properties
MERGE (n:ALIGNMENT {name: properties.name})
SET n += properties
