// Add or update networks. $properties: a map for each, in which null removes a property.
UNWIND $properties AS properties
MERGE (n:NETWORK {name: properties.name})
SET n += properties
