// Delete the events of our families, and the species tree. A clade that one of the user's own
// relationships leads to is retired instead; see unused_retired. No parameters.
CALL () {
  MATCH (:FAMILY {made_by: 'mpgm'})-[event:AROSE_IN|DUPLICATED_IN|LOST_IN]->(branch)
  WHERE branch:NETWORK OR (branch:CLADE AND branch.made_by = 'mpgm')
  DELETE event
}
CALL () {
  MATCH (child)-[link:IN_CLADE]->(:CLADE {made_by: 'mpgm'})
  WHERE child:NETWORK OR (child:CLADE AND child.made_by = 'mpgm')
  DELETE link
}
MATCH (clade:CLADE {made_by: 'mpgm'})
REMOVE clade:CLADE
SET clade:RETIRED_CLADE
WITH clade WHERE NOT EXISTS { (clade)--() }
DELETE clade
