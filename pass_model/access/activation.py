"""Switching on the best subset of the fixed PAs, which then share the power."""

import itertools
from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pass_model.arrays import Floats
from pass_model.offsets.methods import Method
from pass_model.propagation.gain import gain_at
from pass_model.propagation.paths import Paths
from pass_model.scenario import Scenario

MOST_SEARCHED_PAS = 8
"""Past this, PAs are switched off one at a time, and the best stage is kept."""

Switches = NDArray[np.bool_]


class Activation(NamedTuple):
    is_on: Switches
    """As (PA, user)."""
    offset_hz: Floats
    gain: Floats


def subset_count(pa_count: int) -> int:
    return int(2**pa_count - 1 if pa_count <= MOST_SEARCHED_PAS else pa_count * (pa_count + 1) // 2)


def switched(paths: Paths, is_on: Switches) -> Paths:
    """Each guide's power goes equally to the PAs that are on, and a splitter skips idle guides."""
    counts = np.array(paths.pa_counts)
    on_counts = np.add.reduceat(is_on, counts.cumsum() - counts, dtype=np.int64)
    power = counts[:, None] / np.maximum(on_counts, 1)
    if not paths.has_separate_radios:
        power *= len(counts) / (on_counts > 0).sum(axis=0)
    weights = is_on * np.sqrt(power).repeat(counts, axis=0)
    return replace(paths, amplitude=paths.amplitude * weights.repeat(paths.rays_per_pa, axis=0).T)


def best_activation(scenario: Scenario, paths: Paths, method: Method) -> Activation:
    pa_count, users = sum(paths.pa_counts), np.arange(len(paths.amplitude))

    def tried(is_on: Switches) -> Activation:
        subset = switched(paths, is_on)
        offsets_hz = method(scenario, subset)
        return Activation(is_on, offsets_hz, gain_at(subset, offsets_hz))

    if pa_count <= MOST_SEARCHED_PAS:
        subsets = np.array(list(itertools.product([True, False], repeat=pa_count)))[:-1]
        return _best(tried(is_on[:, None]) for is_on in subsets)

    def without(is_on: Switches, pas: NDArray[np.intp]) -> Switches:
        fewer = is_on.copy()
        fewer[pas, users] = False
        return fewer

    best = stage = tried(np.ones((pa_count, len(users)), bool))
    for left in range(pa_count, 1, -1):
        still_on = np.argsort(~stage.is_on, axis=0, kind="stable")[:left]
        stage = _best([tried(without(stage.is_on, pas)) for pas in still_on])
        best = _best([best, stage])
    return best


def _best(activations: Iterable[Activation]) -> Activation:
    others = iter(activations)
    best = next(others)
    for other in others:
        wins = other.gain > best.gain
        best = Activation(
            np.where(wins, other.is_on, best.is_on),
            np.where(wins, other.offset_hz, best.offset_hz),
            np.maximum(other.gain, best.gain),
        )
    return best
