import numpy as np
import pytest

from pass_model import InputError, Scenario, gain_map
from pass_model.propagation.maps import pixel_centres_m
from pass_model.propagation.paths import trace_paths
from pass_model.propagation.profiles import floor_profiles, offset_profile
from tests.support.reference import decibels, plain_gain


def centres_m(window, width, height):
    return np.meshgrid(pixel_centres_m(*window[:2], width), pixel_centres_m(*window[2:], height))


def test_the_room_map_has_no_false_rings():
    x_m, y_m = centres_m((0, 5, 0, 5), 200, 200)
    near_m, far_m = (np.sqrt(x_m**2 + (y_m - pa_m) ** 2 + 9) for pa_m in (1, 4))
    slope = np.hypot(x_m / far_m - x_m / near_m, (y_m - 4) / far_m - (y_m - 1) / near_m)
    too_fine = slope * 0.025 / 0.02 > 0.75
    incoherent_db = decibels((near_m**-2 + far_m**-2) / 2)
    assert too_fine.mean() > 0.4
    assert np.abs(gain_map(Scenario(), pixels=(200, 200)) - incoherent_db)[too_fine].max() < 0.5
    assert (
        np.abs(decibels(plain_gain(Scenario(), x_m, y_m, 0)) - incoherent_db)[too_fine].max() > 10
    )


@pytest.mark.parametrize(
    "fields",
    [
        {"offset_hz": -29.7e6},
        {"pa_positions_m": [0, 2, 2.5, 5], "offset_hz": 7e6, "n_group": 2, "coupling": 0.6},
        {"loss_db_per_m": 1, "waveguide_x_m": 2},
    ],
)
def test_a_close_up_agrees_with_the_point_calculation(fields):
    scenario, window = Scenario(**fields), (3.45, 3.55, 1.77, 1.83)
    points = plain_gain(scenario, *centres_m(window, 700, 420), scenario.offset_hz)
    mapped = 10 ** (gain_map(scenario, window, (700, 420)) / 10)
    assert np.abs(mapped - points).max() < 1e-3 * points.max()


def test_a_pixel_is_a_gaussian_average_of_points():
    scenario, window = Scenario(pa_positions_m=[0, 2.5, 5]), (2, 2.06, 1, 1.04)
    x_m, y_m = centres_m(window, 12, 8)
    steps = np.linspace(-4, 4, 41)
    weights = np.exp(-(steps**2) / 2) / np.exp(-(steps**2) / 2).sum()
    shifts_m = 0.55 * 0.005 * steps
    points = plain_gain(
        scenario, x_m[..., None, None] + shifts_m[:, None], y_m[..., None, None] + shifts_m, 0
    )
    assert gain_map(scenario, window, (12, 8)) == pytest.approx(
        decibels(points @ weights @ weights), abs=0.05
    )


def test_a_coarse_map_is_neither_flipped_nor_shifted():
    scenario = Scenario(
        room_length_m=8, room_width_m=3, pa_positions_m=[0.75], users_m=[[2, 1]], waveguide_x_m=2.5
    )
    gain_db = gain_map(scenario, pixels=(8, 6))
    assert gain_db.shape == (6, 8)
    assert np.unravel_index(gain_db.argmax(), gain_db.shape) == (1, 2)
    assert gain_db.max() == pytest.approx(decibels(1 / 9))


@pytest.mark.parametrize(
    ("window", "pixels", "reason"),
    [
        ((1, 1, 0, 1), (9, 9), "X0 < X1"),
        ((0, np.nan, 0, 1), (9, 9), "finite"),
        (None, (0, 9), "from 1 to 8192"),
        (None, (9, 10**6), "8192"),
    ],
)
def test_bad_maps_are_refused(window, pixels, reason):
    with pytest.raises(InputError, match=reason):
        gain_map(Scenario(), window, pixels)


@pytest.mark.parametrize("axis", ["x", "y"])
def test_a_short_profile_is_a_line_of_exact_points(axis):
    _, profile = floor_profiles(Scenario(), (3.5, 1.8), axis, (1.7, 1.9), [0, 2.7e6], 500)
    place_m = (profile.position, 1.8) if axis == "x" else (3.5, profile.position)
    assert profile.low_db is None
    assert profile.high_db == pytest.approx(decibels(plain_gain(Scenario(), *place_m, 2.7e6)))


@pytest.mark.parametrize("carrier_hz", [28e9, 1e12])
def test_fringes_finer_than_the_pixels_become_their_envelope(carrier_hz):
    (profile,) = floor_profiles(Scenario(carrier_hz=carrier_hz), (3.5, 1.8), "y", (0, 5), [0], 400)
    near, far = (1 / np.sqrt(3.5**2 + 9 + (profile.position - pa_m) ** 2) for pa_m in (1, 4))
    assert profile.high_db == pytest.approx(decibels((near + far) ** 2 / 2), abs=0.1)
    assert 10 ** (profile.low_db / 20) == pytest.approx(np.abs(near - far) / np.sqrt(2), abs=0.012)


def test_the_offset_curve_becomes_a_band_in_a_hall():
    hall = Scenario(room_width_m=60, pa_positions_m=[0, 60], users_m=[[1, 30]], max_offset_hz=1e9)
    profile = offset_profile(hall, trace_paths(hall, np.array(hall.users_m)), 500)
    assert profile.high_db == pytest.approx(decibels(2 / 910), abs=0.05)
    assert (profile.low_db < profile.high_db - 20).all()
