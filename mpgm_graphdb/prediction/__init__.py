"""Which interactions a network probably lacks, and which proteins lie near a list of others."""
