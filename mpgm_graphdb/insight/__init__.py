"""What an alignment says about biology: of one protein, of functions, interactions and modules.

Nothing here writes to the database, so a prediction can never be taken for an annotation.
"""
