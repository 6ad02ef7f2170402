// Delete up to $limit couples that have a protein in $network, and say how many.
MATCH (:PROTEIN {network: $network})-[r:SIMILAR_TO]-(:PROTEIN)
WITH r LIMIT $limit
DELETE r
RETURN count(*) AS done
