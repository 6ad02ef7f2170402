// What do the files say of the proteins? $values: the property that holds it, as a list or as one
// value; $sources: the property that holds the number of the file of each value.
MATCH (p:PROTEIN) WHERE p[$sources] IS NOT NULL
WITH p.key AS key, [] + p[$values] AS values, [] + p[$sources] AS sources
UNWIND range(0, size(sources) - 1) AS i
RETURN collect(key) AS protein, collect(values[i]) AS value, collect(sources[i]) AS source
