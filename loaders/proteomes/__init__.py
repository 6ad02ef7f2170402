"""From the records of a FASTA file to the genes of a species."""
