"""What is loaded, and how good are the scores and the alignments?"""
