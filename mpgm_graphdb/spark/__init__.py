"""Percolation in rounds on Spark: the paper's MapReduce form. It needs the extra `spark`."""
