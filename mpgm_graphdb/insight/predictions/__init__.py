"""Which interactions does a network lack, and whose word counts for a prediction?"""
