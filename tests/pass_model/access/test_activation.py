import itertools

import numpy as np
import pytest
from hypothesis import given, settings

from pass_model import Scenario, solve
from pass_model.access.activation import best_activation
from pass_model.offsets.methods import METHODS
from pass_model.propagation.paths import trace_paths
from pass_model.scenario.guides import guide_fields
from tests.support.rooms import rooms


def best_gain(scenario, method):
    paths = trace_paths(scenario, np.array(scenario.users_m))
    return best_activation(scenario, paths, METHODS[method]).gain


@settings(max_examples=12)
@given(rooms())
def test_switching_equals_building_every_subset(room):
    guides = [
        guide.replace(pa_positions_m=guide.pa_positions_m[:2], feed_delay_s=0)
        for guide in room.guides[:2]
    ]
    choices = [
        [pas for n in range(3) for pas in itertools.combinations(guide.pa_positions_m, n)]
        for guide in guides
    ]
    built = [
        room.replace(
            **guide_fields(
                [
                    guide.replace(pa_positions_m=pas)
                    for guide, pas in zip(guides, kept, strict=True)
                    if pas
                ]
            )
        )
        for kept in itertools.product(*choices)
        if any(kept)
    ]
    for method in ("none", "exact"):
        best_db = np.max([solve(subset, method=method).gain_db for subset in built], axis=0)
        assert best_gain(room.replace(**guide_fields(guides)), method) == pytest.approx(
            10 ** (best_db / 10), rel=1e-6
        )


def test_past_the_limit_dropping_pas_in_turn_comes_close(monkeypatch):
    scenario = Scenario(
        pa_positions_m=np.linspace(0, 5, 10), users_m=5 * np.random.default_rng(0).random((64, 2))
    )
    greedy = best_gain(scenario, "none")
    monkeypatch.setattr("pass_model.access.activation.MOST_SEARCHED_PAS", 10)
    shares = greedy / best_gain(scenario, "none")
    assert shares.max() <= 1 + 1e-9
    assert shares.mean() > 0.85
