// What does the graph hold, and what does its marker say of its format? No parameters.
RETURN COLLECT { MATCH (n:NETWORK) RETURN properties(n) ORDER BY n.name } AS networks,
       COLLECT { MATCH (s:MPGM_SOURCE) RETURN properties(s) ORDER BY s.number } AS sources,
       COLLECT { MATCH (a:ALIGNMENT) RETURN properties(a) ORDER BY a.name } AS alignments,
       COLLECT { MATCH (r:MPGM_RATING) RETURN properties(r) } AS ratings,
       COLLECT { MATCH (m:MPGM) RETURN properties(m) } AS markers
