"""Each user's gain G(x) for x in [−1, 1]: bounds on its shape, and the best point found so far."""

from typing import NamedTuple

import numpy as np

from pass_model.arrays import Floats, Ints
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


@inlined
def is_flat(total: float, strongest: float) -> bool:
    """Where one path carries everything, or nothing arrives, all offsets tie."""
    return 4 * (total - strongest) <= TIE * total + _NO_SIGNAL


@kernel
def describe(
    amplitude: Floats, phase: Floats, delay_s: Floats, radio_starts: Ints, range_hz: float
) -> tuple[Curves, float]:
    """The users' curves, and the most cycles that any of them has across the range.

    With several radios S is the vector of their sums, and each bound is the norm of theirs.
    """
    turns, rows = np.empty_like(amplitude), np.zeros((8, amplitude.shape[1]))
    most_cycles = 0.0
    for radio in range(len(radio_starts) - 1):
        first, end = radio_starts[radio], radio_starts[radio + 1]
        cycles = _add_radio(
            amplitude[first:end], delay_s[first:end], range_hz, turns[first:end], rows, radio > 0
        )
        most_cycles = max(most_cycles, cycles)
    total, second, third, jerk = rows[0], rows[1], rows[2], rows[3]
    curves = Curves(
        amplitude, phase, turns, total, second, third, jerk, rows[4], rows[5], rows[6], rows[7]
    )
    return curves, most_cycles


@kernel
def _add_radio(
    amplitude: Floats,
    delay_s: Floats,
    range_hz: float,
    turns: Floats,
    bounds: Floats,
    has_others: bool,
) -> float:
    """Fill in one radio's `turns`, and take its share into the first four rows of `bounds`."""
    pa_count, user_count = amplitude.shape
    total, mean_s, strongest = np.zeros(user_count), np.zeros(user_count), np.zeros(user_count)
    earliest_s, latest_s = np.full(user_count, np.inf), np.zeros(user_count)
    for pa in range(pa_count):
        for user in range(user_count):
            total[user] += amplitude[pa, user]
            mean_s[user] += amplitude[pa, user] * delay_s[pa, user]
            strongest[user] = max(strongest[user], amplitude[pa, user])
        for user in range(user_count):
            earliest_s[user] = min(earliest_s[user], delay_s[pa, user])
            latest_s[user] = max(latest_s[user], delay_s[pa, user])

    # A common delay changes no gain, and the weighted mean one gives the smallest bounds.
    for user in range(user_count):
        mean_s[user] /= max(total[user], 1e-300)
    second, third = np.zeros(user_count), np.zeros(user_count)
    for pa in range(pa_count):
        for user in range(user_count):
            turns[pa, user] = (delay_s[pa, user] - mean_s[user]) * range_hz
            speed = TWO_PI * abs(turns[pa, user])
            second[user] += amplitude[pa, user] * speed**2
            third[user] += amplitude[pa, user] * speed**3
    spread = latest_s
    for user in range(user_count):
        second[user] = 0.0 if is_flat(total[user], strongest[user]) else second[user]
        spread[user] = (latest_s[user] - earliest_s[user]) * range_hz
    for user in range(user_count):
        # |G″| ≤ 4π²·ΣΣ a_m·a_l·(t_m − t_l)², which about the mean is 2·Σa·second.
        bounds[3, user] += TWO_PI * spread[user] * 2 * total[user] * second[user]
    for row, own in enumerate((total, second, third)):
        for user in range(user_count):
            bounds[row, user] = (
                np.sqrt(bounds[row, user] ** 2 + own[user] ** 2) if has_others else own[user]
            )
    widest = 0.0
    for user in range(user_count):
        widest = max(widest, spread[user])
    return 2 * widest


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
