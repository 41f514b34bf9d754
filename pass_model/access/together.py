"""Everyone at once in one band. Each function gives bit/s/Hz as (offset, user, drop)."""

import numpy as np
from numpy.typing import NDArray

from pass_model.access.group import Group
from pass_model.access.rates import spectral_efficiency
from pass_model.arrays import Complexes, Floats

_SINGULAR = 1e-13
"""Of a user's power: with less than this outside the others' span, it cannot be told from them."""


def noma(group: Group, offsets_hz: Floats) -> Floats:
    snr_ratio = group.snr(offsets_hz)
    stronger = _stronger_counts(
        snr_ratio if group.believed_paths is None else group.believed.snr(offsets_hz)
    )
    # The shares of k stronger users add up to (k / N)².
    heard = snr_ratio / group.user_count**2
    return spectral_efficiency((2 * stronger + 1) * heard / (1 + stronger**2 * heard))


def noma_power_shares(group: Group, offsets_hz: Floats) -> Floats:
    return (2 * _stronger_counts(group.believed.snr(offsets_hz)) + 1) / group.user_count**2


def _stronger_counts(snr_ratio: Floats) -> Floats:
    counts = np.empty(snr_ratio.shape)
    order = np.argsort(-snr_ratio, axis=1, kind="stable")
    np.put_along_axis(counts, order, np.arange(order.shape[1])[:, None], axis=1)
    return counts


def zero_forcing(group: Group, offsets_hz: Floats) -> Floats:
    beams, is_singular = _dual_basis(group.believed.channels(offsets_hz))
    norms = np.array([_power(beam) for beam in beams]) * group.user_count + is_singular
    sinr = 1 / norms
    if group.believed_paths is not None:
        heard = (
            np.abs(np.einsum("ugod,bgod->ubod", group.channels(offsets_hz), beams.conj())) ** 2
            / norms
        )
        wanted = np.einsum("uuod->uod", heard)
        sinr = wanted / (1 + np.maximum(heard.sum(axis=1) - wanted, 0))
    return spectral_efficiency(sinr * ~is_singular).swapaxes(0, 1)


def _dual_basis(channels: Complexes) -> tuple[Complexes, NDArray[np.bool_]]:
    """For each user, the shortest beam that reaches it with gain 1 and no one else at all.

    Greville's recursion, since LAPACK's overhead on millions of tiny matrices is far larger.
    """
    beams = np.empty(channels.shape, np.complex128)
    is_singular = np.zeros(channels.shape[2:], bool)
    for user, channel in enumerate(channels):
        overlaps = [_inner(channel, beam) for beam in beams[:user]]
        apart = channel - sum(
            overlap * other for overlap, other in zip(overlaps, channels, strict=False)
        )
        power = _power(apart)
        is_singular |= power <= _SINGULAR * _power(channel) + 1e-200
        beams[user] = apart * (~is_singular / (power + is_singular))
        for overlap, beam in zip(overlaps, beams, strict=False):
            beam -= overlap.conj() * beams[user]
    return beams, is_singular


def uplink(group: Group, offsets_hz: Floats) -> Floats:
    """The strongest user is decoded first, through all the others, and the weakest last."""
    channels = group.channels(offsets_hz) / np.sqrt(group.user_count)
    order = np.argsort([_power(channel) for channel in channels], axis=0, kind="stable")
    rates = np.empty(order.shape)
    np.put_along_axis(
        rates, order, _decoded(np.take_along_axis(channels, order[:, None], axis=0)), axis=0
    )
    return rates.swapaxes(0, 1)


def _decoded(channels: Complexes) -> Floats:
    """Each user's rate against the noise and those before it, whom it whitens out of the rest."""
    rates = np.empty((len(channels), *channels.shape[2:]))
    for user, channel in enumerate(channels):
        sinr = _power(channel)
        rates[user], root = spectral_efficiency(sinr), np.sqrt(1 + sinr)
        later = channels[user + 1 :]
        later -= (later * channel.conj()).sum(axis=1, keepdims=True) * (
            channel / (root * (1 + root))
        )
    return rates


def _inner(first: Complexes, second: Complexes) -> Complexes:
    product: Complexes = (first * second.conj()).sum(axis=0)
    return product


def _power(vector: Complexes) -> Floats:
    power: Floats = (vector.real**2 + vector.imag**2).sum(axis=0)
    return power
