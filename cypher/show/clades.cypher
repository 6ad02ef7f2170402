// Which clades has the species tree? No parameters.
MATCH (c:CLADE {made_by: 'mpgm'})
RETURN c.name AS name, c.species AS species, c.basis AS basis
