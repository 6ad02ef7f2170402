// Some likely orthologs, for Neo4j Browser to draw. No parameters.
MATCH orthologs = ()-[c:COUNTERPART_OF]->() WHERE c.probability >= 0.5 RETURN orthologs LIMIT 10
