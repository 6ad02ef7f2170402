// Which of the proteins $keys interact with one another, and how many partners of its own species
// has each?
UNWIND $keys AS key
MATCH (p:PROTEIN {key: key})
WITH key, [(p)-[:INTERACTS_WITH]-(q:PROTEIN) WHERE q.foreign IS NULL | q.key] AS partners
RETURN collect([key, size(partners)]) AS degrees,
       collect([key, [other IN partners WHERE other > key AND other IN $keys]]) AS partners
