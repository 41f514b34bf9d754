"""Each user's gain G(x) for x in [−1, 1]: bounds on its shape, and the best point found so far."""

from typing import NamedTuple

import numpy as np

from pass_model.arrays import Floats
from pass_model.kernels.compiler import inlined, kernel
from pass_model.kernels.elementary import TWO_PI

TIE = 1e-9
"""Gains this close, relatively, are equal, and the smaller |Δf| wins."""

_NO_SIGNAL = 1e-120
"""An amplitude below which gains would underflow, and no cell could be told from another."""


class Curves(NamedTuple):
    """Each user's G(x): paths as (PA, user), then bounds and the search's state as (user,)."""

    amplitude: Floats
    phase: Floats
    turns: Floats
    total: Floats
    max_second: Floats
    """Bounds |S″|, for the phasor sum S. Zero marks a flat curve."""
    max_third: Floats
    """Bounds |S‴|."""
    max_jerk: Floats
    """Bounds |G‴|."""
    reached: Floats
    """The largest |S| seen so far, on the raster or off it."""
    top_gain: Floats
    """The highest gain among the contenders so far."""
    winner_gain: Floats
    winner_x: Floats


@kernel
def describe(
    amplitude: Floats, phase: Floats, delay_s: Floats, range_hz: float
) -> tuple[Curves, float]:
    """The users' curves, and the most cycles that any of them has across the range."""
    pa_count, user_count = amplitude.shape
    total, moment, strongest = np.zeros(user_count), np.zeros(user_count), np.zeros(user_count)
    earliest_s, latest_s = np.full(user_count, np.inf), np.zeros(user_count)
    for pa in range(pa_count):
        for user in range(user_count):
            total[user] += amplitude[pa, user]
            moment[user] += amplitude[pa, user] * delay_s[pa, user]
            strongest[user] = max(strongest[user], amplitude[pa, user])
        for user in range(user_count):
            earliest_s[user] = min(earliest_s[user], delay_s[pa, user])
            latest_s[user] = max(latest_s[user], delay_s[pa, user])

    # A common delay changes no gain, and the weighted mean one gives the smallest bounds.
    mean_s = moment / np.maximum(total, 1e-300)
    turns = np.empty((pa_count, user_count))
    second, third = np.zeros(user_count), np.zeros(user_count)
    for pa in range(pa_count):
        for user in range(user_count):
            turns[pa, user] = (delay_s[pa, user] - mean_s[user]) * range_hz
            speed = TWO_PI * abs(turns[pa, user])
            second[user] += amplitude[pa, user] * speed**2
            third[user] += amplitude[pa, user] * speed**3
    for user in range(user_count):
        # Where one path carries everything, or nothing arrives, all offsets tie.
        is_flat = 4 * (total[user] - strongest[user]) <= TIE * total[user] + _NO_SIGNAL
        second[user] = 0.0 if is_flat else second[user]

    spread = (latest_s - earliest_s) * range_hz
    # |G″| ≤ 4π²·ΣΣ a_m·a_l·(t_m − t_l)², which about the mean is 2·Σa·second.
    jerk = TWO_PI * spread * 2 * total * second
    state = np.zeros((4, user_count))
    curves = Curves(
        amplitude, phase, turns, total, second, third, jerk, state[0], state[1], state[2], state[3]
    )
    return curves, 2 * spread.max()


@inlined
def enter(curves: Curves, user: int, x: float, gain: float) -> None:
    """Let one contender challenge the user's winner."""
    top_gain = max(curves.top_gain[user], gain)
    curves.top_gain[user] = top_gain
    held_x, held_gain = curves.winner_x[user], curves.winner_gain[user]
    nearer = (abs(x) < abs(held_x)) | ((abs(x) == abs(held_x)) & (gain > held_gain))
    wins = (gain >= top_gain * (1 - TIE)) & (nearer | (held_gain < top_gain * (1 - TIE)))
    curves.winner_x[user] = x if wins else held_x
    curves.winner_gain[user] = gain if wins else held_gain


@inlined
def worth_beating(curves: Curves, user: int, step_x: float, spacing: float) -> float:
    """A peak below this gain cannot give the winner, nor tie with it.

    Within h/2 of a peak, |S| falls by at most |S″|·h²/8. That allows for the raster and, given
    a `spacing`, for seeing the peak only from the nearest node of a grid.
    """
    fall = curves.max_second[user] * (step_x**2 + spacing**2) / 8
    return float(max(curves.reached[user] * (1 - TIE) - fall, 0.0) ** 2)
