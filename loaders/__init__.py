"""From files to the graph.

The lower half needs no database: `text/` splits a file into cells, `tables/` finds the columns,
`formats/` turns them into rows, and `folders/` says which file is which input. In the upper half,
`joining/` finds the rows' proteins, `kinds/` says what to write, and `planning/` writes it.
"""
