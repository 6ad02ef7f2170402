"""The chance that a couple is a pair of orthologs, from scores, sequences and networks.

`rating` takes two rounds. The first judges each couple by `score_evidence`. The second judges it by
`context_evidence`, which is what the first round says of all couples around it. Both also weigh
`sequence_evidence`. `trust` tells how far the scores behave as those of real sequences do, and
`remote` rates couples that no search tells from chance. `model.json` has the fitted weights.
"""
