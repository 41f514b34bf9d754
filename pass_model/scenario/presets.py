"""Scenarios worth starting from."""

from typing import NamedTuple

from pass_model.scenario.editing import drop_users
from pass_model.scenario.fields import Scenario


class Preset(NamedTuple):
    title: str
    scenario: Scenario


_THREE_EQUAL = Scenario(pa_positions_m=[0, 2.5, 5])

PRESETS = {
    "start": Preset("The paper's room, untuned", Scenario()),
    "peak": Preset("The paper's peak", Scenario(offset_hz=-29.7e6)),
    "valley": Preset("The paper's valley", Scenario(offset_hz=2.7e6)),
    "three": Preset("Three equal PAs", _THREE_EQUAL),
    "office": Preset(
        "28 GHz office",
        Scenario(
            room_length_m=6,
            room_width_m=9,
            height_m=2.7,
            pa_positions_m=[0, 3, 6, 9],
            users_m=[(1.6, 1.9), (4.4, 2.3), (1.9, 6.8), (4.6, 7.2)],
            user_names=["Desk A", "Desk B", "Desk C", "Desk D"],
            carrier_hz=28e9,
            max_offset_hz=100e6,
            tx_power_dbm=-10,
        ),
    ),
    "corridor": Preset(
        "Long corridor",
        Scenario(
            room_length_m=3,
            room_width_m=40,
            pa_positions_m=[2, 11, 20, 29, 38],
            users_m=[(1.8, 16.4)],
            max_offset_hz=20e6,
            tx_power_dbm=-10,
        ),
    ),
    "crowd": Preset("Crowded room", drop_users(_THREE_EQUAL, count=24, seed=1).scenario),
}
