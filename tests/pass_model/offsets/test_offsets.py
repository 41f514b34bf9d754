import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from pass_model import InputError, Scenario, best_offsets, solve
from pass_model.kernels import search
from tests.support.reference import cases, decibels, plain_gain, scenarios

HALL = Scenario(room_width_m=60, pa_positions_m=np.linspace(0, 60, 64), max_offset_hz=1e9)


def dense_best_gain(scenario, user_m):
    """Forty points a cycle, then three ever finer grids around each of the best twenty."""
    range_hz, index = scenario.max_offset_hz, scenario.n_group or scenario.n_eff
    cycles = 2 * range_hz * np.ptp(scenario.pa_positions_m) * (index + 1) / 3e8
    grid_hz, step_hz = np.linspace(-range_hz, range_hz, int(40 * cycles) + 101, retstep=True)
    best_hz = grid_hz[np.argsort(plain_gain(scenario, *user_m, grid_hz))[-20:]]
    for _ in range(3):
        near_hz = np.clip(best_hz[:, None] + np.linspace(-1, 1, 61) * step_hz, -range_hz, range_hz)
        gain = plain_gain(scenario, *user_m, near_hz)
        best_hz, step_hz = near_hz[np.arange(20), gain.argmax(axis=1)], step_hz / 30
    return gain.max()


def random_users_m(count, seed=0):
    return 5 * np.random.default_rng(seed).random((count, 2))


@pytest.mark.parametrize("case", cases("offsets"))
def test_exact_matches_the_reference(case):
    found = solve(Scenario(**case["scenario"]))
    for name, tolerance in (("offset_hz", 1e3), ("gain_db", 1e-6), ("spectral_efficiency", 1e-6)):
        expected = [user[name] for user in case["users"]]
        assert getattr(found, name) == pytest.approx(expected, abs=tolerance)


@settings(max_examples=250)
@given(st.one_of(scenarios(), scenarios(hardware=True)))
@example(HALL)
@example(HALL.replace(pa_positions_m=[end + 0.0101 * n for end in (0, 59) for n in range(32)]))
@example(HALL.replace(pa_positions_m=[0, 30, 60], users_m=[[0, 0], [5, 60], [2, 30]]))
@example(HALL.replace(pa_positions_m=[0, 0.01, 60], loss_db_per_m=20))
def test_exact_never_loses_to_a_dense_search(scenario):
    for user_m, offset_hz in zip(scenario.users_m, best_offsets(scenario), strict=True):
        assert abs(offset_hz) <= scenario.max_offset_hz
        found = plain_gain(scenario, *user_m, offset_hz)
        assert found >= dense_best_gain(scenario, user_m) * (1 - 2e-9)


@pytest.mark.parametrize("pa_count", [3, 5, 12])
def test_exact_never_loses_among_thousands_of_users(pa_count):
    scenario = Scenario(pa_positions_m=np.linspace(0, 5, pa_count), max_offset_hz=120e6)
    users_m = random_users_m(2500)
    dense = plain_gain(scenario, *users_m.T, np.linspace(-120e6, 120e6, 1001)[:, None]).max(axis=0)
    found = plain_gain(scenario, *users_m.T, best_offsets(scenario, users_m))
    assert (found >= dense * (1 - 2e-9)).all()


@pytest.mark.parametrize("range_hz", [1e6, 10e6, 50e6, 3e9])
def test_with_two_pas_the_search_is_the_closed_form(range_hz):
    """So equal peaks go to the smallest |Δf|, and both branches of Proposition 1 are right."""
    scenario, users_m = Scenario(max_offset_hz=range_hz), random_users_m(3000)
    closed_hz = best_offsets(scenario, users_m, method="closed-form")
    assert best_offsets(scenario, users_m) == pytest.approx(closed_hz, abs=2)
    at_an_end = np.abs(closed_hz) == range_hz
    assert at_an_end.any() == (range_hz <= 50e6)
    assert not at_an_end.all()


def test_the_dirichlet_form_aligns_the_mean_step_or_stops_at_the_nearer_end():
    scenario, users_m = Scenario(pa_positions_m=[0, 1.25, 2.5, 3.75, 5]), random_users_m(500)
    x_m, y_m = users_m.T
    step_s = (np.hypot(np.hypot(x_m, 3), y_m - 5) + 7 - np.hypot(np.hypot(x_m, 3), y_m)) / 3e8 / 4
    expected_hz = np.clip(np.round(15e9 * step_s) / step_s - 15e9, -50e6, 50e6)
    assert best_offsets(scenario, users_m, method="closed-form") == pytest.approx(
        expected_hz, abs=1
    )


@pytest.mark.parametrize("positions_m", [[1, 4], [0, 2.5, 5], [0.3, 0.9, 2, 4.4]])
def test_algorithm_1_agrees_in_a_room(positions_m):
    scenario, users_m = Scenario(pa_positions_m=positions_m), random_users_m(40)
    grid_hz = best_offsets(scenario, users_m, method="grid")
    assert grid_hz == pytest.approx(best_offsets(scenario, users_m), abs=1e3)


def test_algorithm_1_is_too_coarse_for_a_hall():
    hall = Scenario(room_width_m=200, pa_positions_m=[0, 71, 133, 200], max_offset_hz=3e9)
    users_m = random_users_m(5) * (1, 40)
    lost_db = solve(hall, users_m).gain_db - solve(hall, users_m, method="grid").gain_db
    assert lost_db.min() > -1e-8
    assert lost_db.max() > 1e-3


@pytest.mark.parametrize("method", ["exact", "grid", "closed-form", "none"])
@pytest.mark.parametrize("fields", [{"pa_positions_m": [2]}, {"max_offset_hz": 0}])
def test_with_nothing_to_tune_the_offset_is_zero(method, fields):
    assert best_offsets(Scenario(**fields), method=method).tolist() == [0]


def test_where_the_guide_has_lost_everything_the_offset_is_zero():
    dark = Scenario(room_width_m=200, pa_positions_m=[168, 168.1, 200], loss_db_per_m=20)
    assert best_offsets(dark).tolist() == [0]


@settings(max_examples=120)
@given(scenarios(most_pas=16), st.sampled_from([1e-4, 0.004, 0.03, 0.1, 0.31, 0.5, 1, 1.5]))
def test_a_raster_gets_its_own_best_point(scenario, step_share):
    step_hz = max(step_share * scenario.max_offset_hz, 1)
    scenario = scenario.replace(offset_step_hz=step_hz)
    steps = int(scenario.max_offset_hz / step_hz + 1e-9)
    raster_hz = np.arange(-steps, steps + 1) * step_hz
    for user_m, offset_hz in zip(scenario.users_m, best_offsets(scenario), strict=True):
        assert np.abs(raster_hz - offset_hz).min() < 1e-6
        best = plain_gain(scenario, *user_m, raster_hz).max()
        assert plain_gain(scenario, *user_m, offset_hz) >= best * (1 - 2e-9)


def test_a_coarse_raster_in_a_hall_costs_no_refining(monkeypatch):
    """Refining its every peak would take minutes."""
    cells = search.new_cells()
    cells.radius[:] = -1
    monkeypatch.setattr(search, "new_cells", lambda: cells)
    hall = HALL.replace(offset_step_hz=1e6)
    raster_hz = np.arange(-1000, 1001) * 1e6
    assert best_offsets(hall) == raster_hz[plain_gain(hall, 3.5, 1.8, raster_hz).argmax()]
    assert (cells.radius == -1).all()


def test_the_best_raster_point_is_not_the_optimum_rounded():
    scenario = Scenario(max_offset_hz=100e6, offset_step_hz=20e6)
    assert best_offsets(scenario).tolist() == [100e6]
    assert (
        decibels(plain_gain(scenario, 3.5, 1.8, 100e6) / plain_gain(scenario, 3.5, 1.8, -20e6))
        > 0.5
    )


def test_users_beyond_one_block_get_their_own_answers():
    scenario, users_m = Scenario(pa_positions_m=[0, 2.5, 5]), random_users_m(70_001)
    assert best_offsets(scenario, users_m)[-50:] == pytest.approx(
        best_offsets(scenario, users_m[-50:]), abs=2
    )
    assert best_offsets(scenario, np.empty((0, 2))).shape == (0,)


@pytest.mark.parametrize(
    ("users_m", "reason"),
    [
        ([[1, np.nan]], "user 1"),
        ([[1, 1], [-0.1, 1]], "user 2"),
        ([1, 2], "shape"),
        ("ab", "real numbers"),
    ],
)
def test_bad_users_are_refused(users_m, reason):
    with pytest.raises(InputError, match=reason):
        best_offsets(Scenario(), users_m)
