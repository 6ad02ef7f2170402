"""How the graph changes safely, whoever is killed and whoever else is there.

`turns` lets one writer work at a time. `commit` makes its writes count all at once, through the
`journal` if they are too many for one transaction. With `consistent_reads`, no reader sees a part
of a change.
"""
