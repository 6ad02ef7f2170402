"""The answers to a biologist's questions, with a folder for each kind of question.

Nothing here writes to the database, so a prediction can never be taken for an annotation.
"""
