// Give members of the alignment $name, and their tuples, a new confidence. $key, $confidence,
// $tuple_confidence: lists with an entry for each member.
MATCH (a:ALIGNMENT {name: $name})
UNWIND range(0, size($key) - 1) AS i
MATCH (:PROTEIN {key: $key[i]})-[m:MEMBER_OF]->(t:TUPLE) WHERE (t)-[:IN_ALIGNMENT]->(a)
SET m.confidence = $confidence[i], t.confidence = $tuple_confidence[i]
