"""The short cuts within a chunk change no number."""

import numpy as np
import pytest

from pass_model import Study, simulate
from pass_model.kernels.moments import sort_users
from pass_model.studies.drops import RADIO_FIELDS

SWEPT = {
    "max_offset_hz": (20e6, 80e6),
    "offset_hz": (-5e6, 9e6),
    "offset_step_hz": (1e6, 7e6),
    "bandwidth_hz": (1e6, 30e6),
    "tx_power_dbm": (-30, 0),
    "room_length_m": (5, 9),
    "height_m": (2, 4),
    "user_count": (2, 5),
    "seed": (1, 2),
}


@pytest.mark.parametrize("count", [*range(1, 20), 33, 64, 100])
def test_the_network_sorts_any_number_of_users(count):
    values = np.random.default_rng(count).integers(0, 50, (count, 300)).astype(float)
    expected = np.sort(values, axis=0)
    sort_users(values)
    assert (values == expected).all()


@pytest.mark.parametrize("field", sorted(RADIO_FIELDS | SWEPT.keys()))
def test_a_later_point_of_a_sweep_equals_that_point_alone(field):
    def means(values):
        study = Study(
            deployments=["full", "random"],
            schemes=["none", "exact", "bound"],
            sweep={"field": field, "values": values},
            user_count=3,
            pa_count=3,
            pa_error_m=1e-3,
            blockage_per_m=0.05,
            drops=40,
        )
        records = simulate(study, progress=False).records()
        return [record["mean"] for record in records if record[field] == values[-1]]

    alone = means(SWEPT[field][1:])
    assert len(alone) > 20
    assert means(SWEPT[field]) == pytest.approx(alone, rel=1e-9)
