// Record that the couples are rated. $rating: by which model, and with what result.
CREATE (r:MPGM_RATING)
SET r = $rating
