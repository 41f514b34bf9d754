import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pass_model import InputError, Scenario
from pass_model.scenario import editing
from tests.support.reference import scenarios


def test_a_pa_stops_at_its_neighbours_spacing():
    scenario, notes = editing.move_pa(Scenario(), 0, 4.5)
    assert scenario.pa_positions_m == (3.99, 4)
    assert "PA 1 stopped at 3.99 m" in notes[0]
    assert editing.move_pa(Scenario(), 0, 1.0063) == (Scenario(pa_positions_m=[1.0063, 4]), ())


def test_a_smaller_room_moves_things_inside_and_says_so():
    scenario, notes = editing.set_field(
        Scenario(pa_positions_m=[0.1234567890123456, 3, 4]), "room_width_m", 1.5
    )
    assert scenario.pa_positions_m == (0.1234567890123456, 1.49, 1.5)
    assert scenario.users_m == ((3.5, 1.5),)
    assert [note.split(" moved")[0] for note in notes] == ["2 PAs", "1 user"]


def test_a_lower_carrier_widens_the_spacing_and_narrows_the_range():
    start = Scenario(
        pa_positions_m=[1, 1.02], min_spacing_m=0.02, max_offset_hz=1e9, offset_hz=-9e8
    )
    scenario, notes = editing.set_field(start, "carrier_hz", 1e9)
    assert (scenario.pa_positions_m, scenario.max_offset_hz, scenario.offset_hz) == (
        (1, 1.15),
        2e8,
        -2e8,
    )
    assert len(notes) == 4


def test_a_change_that_leaves_no_room_for_the_pas_is_refused():
    with pytest.raises(InputError, match=r"64 PAs do not fit.*at most 51"):
        editing.set_field(Scenario(pa_positions_m=np.linspace(0, 5, 64)), "room_width_m", 0.5)


def test_adding_removing_and_spacing_pas():
    three = editing.add_pa(Scenario()).scenario
    assert three.pa_positions_m == (1, 2.5, 4)
    assert editing.space_equally(three).scenario.pa_positions_m == (0, 2.5, 5)
    assert editing.remove_pa(three, 0).scenario.pa_positions_m == (2.5, 4)
    with pytest.raises(InputError, match="at least one PA"):
        editing.remove_pa(Scenario(pa_positions_m=[1]), 0)


def test_names_follow_their_users():
    named = Scenario(users_m=[[1, 1], [2, 2]], user_names=["a", "b"])
    changed = editing.remove_user(editing.add_user(named, 3, 3).scenario, 0).scenario
    assert (changed.users_m, changed.user_names) == (((2, 2), (3, 3)), ("b", ""))


def test_a_drop_depends_on_its_seed():
    first, again, other = (editing.drop_users(Scenario(), 64, seed).scenario for seed in (1, 1, 2))
    assert first == again != other


@given(scenarios(hardware=True), st.sampled_from(list(Scenario.quantities())), st.floats(0, 1))
def test_a_value_within_its_limits_is_taken_unless_the_pas_cannot_fit(scenario, field, share):
    limits = scenario.limits(field)
    value = min(limits.low + max(share, 1e-9) ** 4 * (limits.high - limits.low), limits.high)
    draft = scenario.model_copy(update={field: value})
    if (draft.pa_count - 1) * draft.spacing_m > draft.room_width_m:
        with pytest.raises(InputError, match="PAs do not fit"):
            editing.set_field(scenario, field, value)
    else:
        assert getattr(editing.set_field(scenario, field, value).scenario, field) == value
