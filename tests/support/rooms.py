"""Random rooms with several guides, reflections and furniture."""

import numpy as np
from hypothesis import strategies as st

from pass_model import Scenario

MATERIALS = ["concrete", "glass", "plasterboard", "metal", "none"]


@st.composite
def rooms(draw, feeds=("splitter", "separate")):
    generator = np.random.default_rng(draw(st.integers(0, 2**32)))
    length_m, width_m = draw(st.sampled_from([(5, 5), (8, 3), (4, 12)]))

    def guide():
        slots = generator.choice(50, draw(st.integers(1, 3)), replace=False)
        return {
            "x_m": length_m * generator.uniform(0.02, 0.98),
            "pa_positions_m": (slots + 0.5) / 50 * width_m,
            "feed_y_m": draw(st.sampled_from([0, 0.3 * width_m])),
        }

    def box():
        x_m, y_m = generator.random(2) * (length_m - 0.5, width_m - 1)
        edges_m = {"x0_m": x_m, "x1_m": x_m + 0.5, "y0_m": y_m, "y1_m": y_m + 1}
        return edges_m | {"height_m": 1.8, "loss_db": draw(st.sampled_from([None, 6]))}

    first = guide()
    return Scenario(
        room_length_m=length_m,
        room_width_m=width_m,
        waveguide_x_m=first.pop("x_m"),
        **first,
        more_guides=[
            guide() | {"feed_delay_s": draw(st.sampled_from([0, 35e-9]))}
            for _ in range(draw(st.integers(0, 2)))
        ],
        feed=draw(st.sampled_from(feeds)),
        users_m=generator.random((3, 2)) * (length_m, width_m),
        user_height_m=1,
        ceiling_gap_m=0.2,
        reflections=draw(st.integers(0, 2)),
        wall_material=draw(st.sampled_from(MATERIALS)),
        floor_material=draw(st.sampled_from(MATERIALS)),
        obstacles=[box() for _ in range(draw(st.integers(0, 2)))],
        pa_pattern_exponent=draw(st.sampled_from([None, None, 2])),
        max_offset_hz=draw(st.sampled_from([5e6, 50e6, 200e6])),
    )


def gain_of(scenario, response, offsets_hz):
    """From `channel`'s (user, guide, offset), by the definition of each feed."""
    fields = response * 4 * np.pi * (scenario.carrier_hz + offsets_hz) / scenario.speed_of_light_m_s
    if scenario.feed == "separate":
        return (abs(fields) ** 2).sum(axis=1)
    return abs(fields.sum(axis=1)) ** 2 / fields.shape[1]
