"""Users who share the radio, and what each is given. Arrays end in (user, drop)."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from pass_model.access.rates import snr
from pass_model.arrays import Complexes, Floats
from pass_model.propagation.gain import fields_across, gain_across
from pass_model.propagation.paths import Paths
from pass_model.scenario import Scenario


@dataclass(frozen=True)
class Group:
    """Some drops of N users. Paths list every drop's first user, then the next.

    Offsets are (offset,) for all drops or (offset, drop).
    """

    scenario: Scenario
    paths: Paths
    user_count: int
    delay_spread_s: float
    """At least any user's, among the paths of all the guides."""
    believed_paths: Paths | None = None
    """What choices are made on, if that is not the truth."""

    @property
    def drops(self) -> int:
        return len(self.paths.amplitude) // self.user_count

    @property
    def believed(self) -> "Group":
        if self.believed_paths is None:
            return self
        return Group(self.scenario, self.believed_paths, self.user_count, self.delay_spread_s)

    def snr(self, offsets_hz: Floats) -> Floats:
        """With all the power in one bandwidth, as (offset, user, drop)."""
        table_hz = self._for_each_user(offsets_hz)
        ratio = snr(self.scenario, gain_across(self.paths, table_hz), table_hz)
        return ratio.reshape(-1, self.user_count, self.drops)

    def channels(self, offsets_hz: Floats) -> Complexes:
        """Scaled so that |h|² is that SNR, as (user, guide, offset, drop)."""
        table_hz = self._for_each_user(offsets_hz)
        sums = fields_across(self.paths, table_hz)
        sums *= np.sqrt(snr(self.scenario, np.ones(1), table_hz))
        return sums.reshape(len(sums), -1, self.user_count, self.drops).transpose(2, 0, 1, 3)

    def _for_each_user(self, offsets_hz: Floats) -> Floats:
        return offsets_hz[:, None] if offsets_hz.ndim == 1 else np.tile(offsets_hz, self.user_count)


class Shares(NamedTuple):
    rate_bit_s: Floats
    offset_hz: Floats
    """The middle of the user's band. NaN where it has no one band."""
    power_share: Floats
    """Of the total power, averaged over the frame."""


def at_equal_power(rate_bit_s: Floats, offset_hz: Floats) -> Shares:
    shape = rate_bit_s.shape
    return Shares(rate_bit_s, np.full(shape, offset_hz), np.full(shape, 1 / shape[0]))
