"""The history of the genes: a species tree, a tree for each family, and the events on each branch.

`trees` has the values. `species_tree` infers the tree of the species, and `gene_trees` builds each
family along it from the probabilities. `families` joins what is left in pieces, and `events` says
where each family arose, was copied and was lost.
"""
