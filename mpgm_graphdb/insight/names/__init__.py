"""Which gene or GO term does a name mean?"""
