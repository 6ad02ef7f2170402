"""What are the gene families, and what is their history?"""
