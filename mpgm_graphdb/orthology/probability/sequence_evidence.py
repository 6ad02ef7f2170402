"""What the sequences say of a couple, beyond its bit score. Both rounds weigh this.

Orthologs parted when their species did. So they are about as far apart as other orthologs of those
species, and an extra copy is an ortholog only if it is closer to its paralog than that is to the
other species. Every column is 0 where the sequences that it needs are not loaded.
"""

import numpy as np
from scipy.special import logit

from mpgm_graphdb.arrays.fitted import Table
from mpgm_graphdb.arrays.graph import Floats, Ints
from mpgm_graphdb.orthology.homologs import LEAST_DIVERGENCE, NO_HIT_BITS, Homologs, rows_by_species

_COUPLES_AT_ONCE = 250_000
_SPARE_BITS = 3.0
"""This is added to the bits that a hit lacks of a perfect match. One substitution costs as much."""
_BITS_OF_A_SEARCH = 22
"""The best chance hit of a proteome has about so many bits more than that of one sequence."""


def sequence_evidence(homologs: Homologs, ends: Ints) -> dict[str, Table]:
    """Return named columns for the couples `ends`, as `Evidence` holds them."""
    count = ends.shape[1]
    columns: dict[str, Table] = {}
    for start in range(0, max(1, count), _COUPLES_AT_ONCE):
        part = slice(start, start + _COUPLES_AT_ONCE)
        for name, values in _of_some_couples(homologs, ends[:, part]).items():
            if name not in columns:
                columns[name] = np.empty((*values.shape[:-1], count), np.float32)
            columns[name][..., part] = values
    return columns


def _of_some_couples(homologs: Homologs, ends: Ints) -> dict[str, Floats]:
    bits = homologs.scores(*ends)
    from_each_end = [_beside_the_best_rival(homologs, u, v, bits) for u, v in (ends, ends[::-1])]
    return {
        **_lengths_and_composition(homologs, ends, bits),
        **_beside_other_orthologs(homologs, ends, bits),
        **{name: np.stack([end[name] for end in from_each_end]) for name in from_each_end[0]},
    }


def _lengths_and_composition(homologs: Homologs, ends: Ints, bits: Floats) -> dict[str, Floats]:
    """Return the features of the two sequences' lengths and compositions.

    Orthologs are alike from end to end. Long and repetitive proteins get hits by chance.
    """
    has_sequence = homologs.lengths[ends] > 0
    both_have = has_sequence.all(axis=0)
    log_length = np.log(homologs.lengths[ends].clip(min=1))
    self_scores = homologs.self_scores[ends].clip(min=1)
    share_of_self = np.where(bits > 0, bits, NO_HIT_BITS) / self_scores
    beyond_chance = (
        bits.clip(min=NO_HIT_BITS) - log_length.sum(axis=0) / np.log(2) - _BITS_OF_A_SEARCH
    )
    doubt = np.exp(-beyond_chance.clip(min=-15) / 15) * both_have
    return {
        "has a sequence": has_sequence,
        "compared in vain": both_have & (bits == 0),
        "share of the self score": np.log(share_of_self.clip(max=1)) * has_sequence,
        "difference in length": np.abs(log_length[0] - log_length[1]) * both_have,
        "doubt of the hit": doubt,
        "doubt by the composition": np.sqrt(doubt) * homologs.composition_bias[ends].min(axis=0),
    }


def _beside_other_orthologs(homologs: Homologs, ends: Ints, bits: Floats) -> dict[str, Floats]:
    """Set the couple's divergence against those of the two species' reciprocal best hits."""
    divergence, network = homologs.divergence(ends, bits), homologs.graph.proteins.network
    median, share_below = np.zeros(len(bits)), np.full(len(bits), 0.5)
    is_known = homologs.lengths[ends].max(axis=0) > 0
    for pair, rows in rows_by_species(network[ends]).items():
        if (usual := homologs.usual_divergences.get(pair)) is None:
            is_known[rows] = False
            continue
        median[rows] = np.median(usual)
        share_below[rows] = (np.searchsorted(usual, divergence[rows]) + 1) / (len(usual) + 2)
    unusual = (_log_divergence(divergence) - _log_divergence(median)) * is_known
    rate = np.fmin(*homologs.rates_elsewhere[ends, network[ends[::-1]]])
    return {
        "rate is known": ~np.isnan(rate),
        "divergence for its own rate": np.nan_to_num(unusual - np.log(rate)) * is_known,
        "distance of the species": _log_divergence(median) * is_known,
        "unusual divergence": unusual,
        "rank of the divergence": logit(share_below.clip(0.2, 0.995)) * is_known,
    }


def _beside_the_best_rival(
    homologs: Homologs, protein: Ints, candidate: Ints, bits: Floats
) -> dict[str, Floats]:
    """Compare each candidate with its rival: the protein's best other hit in the same species."""
    best, second = homologs.best_hits[:, protein, homologs.graph.proteins.network[candidate]]
    rival = np.where(best == candidate, second, best)
    rival_bits = homologs.scores(protein, rival)
    paralog_bits = homologs.paralog_scores(candidate, rival)
    are_compared = (rival >= 0) & (homologs.lengths[[candidate, rival]].min(axis=0) > 0)
    are_compared &= homologs.paralogs is not None
    are_paralogs = paralog_bits > 0

    between_copies = homologs.divergence(np.stack([candidate, rival]), paralog_bits)
    between_species = homologs.divergence(np.stack([protein, rival]), rival_bits)
    age = _log_divergence(between_copies) - _log_divergence(between_species)
    lacking, rival_lacking = (
        (homologs.self_scores[protein] - score).clip(min=0) + _SPARE_BITS
        for score in (bits, rival_bits)
    )

    def log_ratio(score: Floats) -> Floats:
        return np.log(
            np.where(are_paralogs, paralog_bits.clip(NO_HIT_BITS) / score.clip(NO_HIT_BITS), 1)
        )

    network = homologs.graph.proteins.network
    copied_share = homologs.copied_shares[network[candidate], network[protein]]
    return {
        "copies in the species": np.log1p(50 * copied_share),
        "rival is a close paralog": are_paralogs,
        "rival is no close paralog": are_compared & ~are_paralogs,
        "paralogs' score over the rival's": log_ratio(rival_bits),
        "paralogs' score over the couple's": log_ratio(bits),
        "age of the duplication": age * are_paralogs,
        "lead in divergence": np.arcsinh(2 * np.log(rival_lacking / lacking)),
    }


def _log_divergence(divergence: Floats) -> Floats:
    return np.log(divergence + LEAST_DIVERGENCE)
