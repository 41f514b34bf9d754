import numpy as np
import pytest
from hypothesis import given
from scipy.integrate import quad

from pass_model import Scenario
from pass_model.propagation.gain import gain_at, share_of_bound
from pass_model.propagation.paths import trace_paths
from pass_model.studies.moved_pas import aligned_positions_m
from pass_model.studies.results import Series
from pass_model.studies.running import run_study
from pass_model.studies.study import Study
from tests.support.reference import plain_gain, plain_rate, scenarios

_CELLS_M = (np.arange(400) + 0.5) / 80
X_M, Y_M = np.meshgrid(_CELLS_M, _CELLS_M)


def rate(scheme, metric="sum_rate", **settings):
    study = Study(**{"pa_count": 3, "drops": 200_000, "schemes": [scheme]} | settings)
    return run_study(study).mean(metric, Series("full", scheme))


def assert_near(estimate, expected, slack=0.0):
    assert estimate.mean == pytest.approx(expected, abs=2 * estimate.ci95 + slack)


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        ({}, 6.30),
        ({"band_average": True}, 6.26),
        ({"user_error_m": 0.002}, 6.20),
        ({"user_error_m": 0.005}, 5.69),
        ({"user_error_m": 0.01}, 4.83),
    ],
)
def test_three_equal_pas_in_the_real_world(settings, expected):
    assert_near(rate("exact", **settings), expected, slack=0.005)


def test_one_moved_pa_matches_the_closed_form_of_ding_et_al():
    integral, _ = quad(lambda x_m: plain_rate(Scenario(), 1 / (x_m**2 + 9)) / 5, 0, 5)
    assert integral == pytest.approx(5.3663, abs=5e-5)
    assert_near(rate("moved_one"), integral)


def test_the_conventional_antenna_hangs_at_the_centre():
    gain = 1 / ((X_M - 2.5) ** 2 + (Y_M - 2.5) ** 2 + 9)
    assert_near(rate("conventional"), plain_rate(Scenario(), gain).mean())


def test_moved_pas_add_in_phase_beside_the_user():
    assert_near(rate("moved_all"), plain_rate(Scenario(), 3 / (X_M**2 + 9)).mean())


@given(scenarios(most_pas=8))
def test_moved_pas_are_feasible_and_aligned_even_at_the_ends(scenario):
    scenario = scenario.replace(n_eff=max(scenario.n_eff, 1.2))
    users_m = np.array([*scenario.users_m, (0, 0), (1, scenario.room_width_m)])
    positions_m = aligned_positions_m(
        scenario, users_m, scenario.pa_count, (0, scenario.room_width_m)
    )
    assert 0 <= positions_m.min() <= positions_m.max() <= scenario.room_width_m
    assert (np.diff(positions_m) >= scenario.spacing_m - 1e-9).all()
    paths = trace_paths(scenario, users_m, positions_m)
    assert share_of_bound(paths, gain_at(paths, 0.0)) == pytest.approx(1)


@pytest.mark.parametrize(
    "error", [{"user_error_m": 0.5}, {"pa_error_m": 0.05}, {"n_eff_error": 0.05}]
)
def test_a_large_error_undoes_tuning_but_not_probing(error):
    assert 4.2 < rate("exact", **error).mean < rate("none").mean + 0.03
    assert_near(rate("probe", **error), rate("probe").mean, slack=0.01)


def test_probing_keeps_the_best_of_its_offsets():
    scenario = Scenario(pa_positions_m=[0, 2.5, 5])
    x_m, y_m = 5 * np.random.default_rng(0).random((2, 300_000))
    gain = plain_gain(scenario, x_m, y_m, np.array([-37.5e6, -12.5e6, 12.5e6, 37.5e6])[:, None])
    assert_near(
        rate("probe", probe_count=4), plain_rate(scenario, gain.max(axis=0)).mean(), slack=0.005
    )
    assert rate("probe", probe_count=1) == pytest.approx(rate("none"))


def test_each_path_survives_blockage_on_its_own():
    blocked = [1 - np.exp(-0.1 * np.sqrt(X_M**2 + (Y_M - pa_m) ** 2 + 9)) for pa_m in (0, 2.5, 5)]
    found = rate("exact", "outage", blockage_per_m=0.1, outage_rate=1e-9)
    assert_near(found, np.prod(blocked, axis=0).mean())
