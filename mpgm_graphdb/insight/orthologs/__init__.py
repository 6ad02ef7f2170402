"""What are the counterparts of a gene, and why does it have none?"""
