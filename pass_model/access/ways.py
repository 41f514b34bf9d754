"""The ways to share the radio: their names, what each needs and costs, and how to run one."""

from typing import NamedTuple

import numpy as np

from pass_model.access import together
from pass_model.access.fdma import channel_count, fdma
from pass_model.access.group import Group, Shares, at_equal_power
from pass_model.access.rates import occupied_spectrum_hz
from pass_model.access.shared_offset import REFINEMENTS, Rates, best_shared_offsets, node_count
from pass_model.access.whole_band import ofdma, subcarrier_count, wideband
from pass_model.errors import InputError, unknown_name
from pass_model.propagation.images import path_count
from pass_model.scenario import Scenario
from pass_model.scenario.editing import counted
from pass_model.scenario.units import with_unit

MOST_USERS = 1024
_MOST_CHANNEL_CHOICES = 5_000_000


class Access(NamedTuple):
    title: str
    summary: str
    radio: str
    """What the radio must be able to do."""
    tunes: bool = True
    rates_together: Rates | None = None
    """For those that put everyone on one offset."""


ACCESSES = {
    "tdma": Access(
        "TDMA",
        "The paper's way: a time slot each, at the user's own offset.",
        "Retune between slots",
    ),
    "fdma": Access(
        "FDMA",
        "A channel each, all the time, with an equal share of the power.",
        "Send on several channels at once",
        tunes=False,
    ),
    "wideband": Access(
        "Wideband",
        "A time slot each, across the whole spectrum, knowing nothing of the channel.",
        "Span the whole spectrum",
        tunes=False,
    ),
    "ofdma": Access(
        "OFDMA",
        "Each fine subcarrier goes to its strongest user: the most that one radio can send.",
        "Span it, knowing each subcarrier",
        tunes=False,
    ),
    "noma": Access(
        "NOMA",
        "All at once on one offset, with more power for the weaker users.",
        "Layer signals, for users to cancel",
        rates_together=together.noma,
    ),
    "zf": Access(
        "Zero forcing",
        "All at once on one offset, each on a beam that misses the others.",
        "Drive each guide in its own phase",
        rates_together=together.zero_forcing,
    ),
    "uplink": Access(
        "Uplink",
        "The users send, all at once on one offset, and are decoded strongest first.",
        "Decode and cancel in turn",
        rates_together=together.uplink,
    ),
}


def access_named(name: str) -> Access:
    if not isinstance(name, str) or name not in ACCESSES:
        raise InputError(unknown_name(name, ACCESSES, "access").problem, "access")
    return ACCESSES[name]


def require_applies(name: str, scenario: Scenario, user_count: int) -> None:
    if problem := why_not(name, scenario, user_count):
        raise InputError(f"{name} {problem}")


def why_not(name: str, scenario: Scenario, user_count: int) -> str:
    """Why an access does not apply, and what to change. Empty if it does."""
    guides, width_hz = len(scenario.guides), occupied_spectrum_hz(scenario)
    is_split = scenario.feed == "splitter"
    if name != "tdma" and user_count > MOST_USERS:
        return f"takes at most {MOST_USERS:,} users, not {user_count:,}; list fewer, or use tdma"
    if not access_named(name).tunes and width_hz > scenario.carrier_hz:
        return (
            f"would span {with_unit(width_hz, 'MHz')}, more than the carrier; lower the bandwidth"
        )
    if name == "fdma" and user_count > (channels := channel_count(scenario)):
        range_hz = (user_count - 1) * scenario.bandwidth_hz / 2
        return (
            f"has {counted(channels, 'channel')} for {user_count} users; widen the range to "
            f"±{with_unit(range_hz, 'MHz')}, narrow the bandwidth or remove users"
        )
    if name == "fdma" and user_count * channels > _MOST_CHANNEL_CHOICES:
        return (
            f"would weigh {user_count * channels:,} choices of channel, and the limit is "
            f"{_MOST_CHANNEL_CHOICES:,}; widen the bandwidth"
        )
    if name == "zf" and user_count > guides:
        return (
            f"needs a guide for each user, and there are {user_count} users for "
            f"{counted(guides, 'guide')}; add guides with separate feeds, or remove users"
        )
    if name in ("zf", "uplink") and is_split and (guides > 1 or name == "zf"):
        return "needs a radio on each guide, not a splitter; set the feed to separate"
    return ""


def shares_of(name: str, group: Group, *, is_tuned: bool = True) -> Shares:
    """Under any access but TDMA: choose on what is believed, and score on the truth."""
    scenario = group.scenario
    if rates := ACCESSES[name].rates_together:
        offsets_hz = (
            best_shared_offsets(group.believed, rates) if is_tuned else np.zeros(group.drops)
        )
        shares = at_equal_power(
            scenario.bandwidth_hz * rates(group, offsets_hz[None])[0], offsets_hz
        )
        if name == "noma":
            return shares._replace(
                power_share=together.noma_power_shares(group, offsets_hz[None])[0]
            )
        return shares
    return {"fdma": fdma, "wideband": wideband, "ofdma": ofdma}[name](group)


def access_cost_s(
    name: str, scenario: Scenario, user_count: int, delay_spread_s: float, *, is_tuned: bool = True
) -> float:
    """Nominal processor time for each user, beyond tracing, under any access but TDMA."""
    per_offset_s = 20e-9 + 2e-9 * path_count(scenario)
    if name == "fdma":
        return 2e-6 + channel_count(scenario) * (per_offset_s + 2e-9 * user_count)
    if not ACCESSES[name].tunes:
        return subcarrier_count(scenario, delay_spread_s) * per_offset_s
    if name in ("zf", "uplink"):
        per_offset_s += 5e-9 * len(scenario.guides) * (3 + user_count)
    offsets = node_count(scenario, delay_spread_s) + REFINEMENTS if is_tuned else 0
    return (1 + offsets) * per_offset_s
