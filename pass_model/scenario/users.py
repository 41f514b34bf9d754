"""Users given apart from a scenario, checked against its room."""

import numpy as np
from numpy.typing import ArrayLike

from pass_model.arrays import Floats
from pass_model.errors import InputError, quoted
from pass_model.scenario.fields import Scenario, outside_room


def user_labels(scenario: Scenario) -> list[str]:
    """Each user's name, or "User 3" where there is none."""
    names = scenario.user_names or [""] * len(scenario.users_m)
    return [name or f"User {number}" for number, name in enumerate(names, start=1)]


def first_outside(scenario: Scenario, users_m: Floats) -> int | None:
    """The index of the first user who is not in the room. NaN counts as outside."""
    x_m, y_m = users_m.T
    inside = (x_m >= 0) & (x_m <= scenario.room_length_m)
    inside &= (y_m >= 0) & (y_m <= scenario.room_width_m)
    return None if inside.all() else int(inside.argmin())


def checked_users(scenario: Scenario, users_m: ArrayLike | None) -> Floats:
    """Users as a (user, 2) array, all in the room. None stands for the scenario's own."""
    try:
        users = np.asarray(scenario.users_m if users_m is None else users_m, dtype=np.float64)
    except (TypeError, ValueError):
        raise InputError(f"must be pairs of numbers, not {quoted(users_m)}", "users_m") from None
    if users.ndim != 2 or users.shape[1] != 2:
        raise InputError(f"must have shape (N, 2), not {users.shape}", "users_m")
    if (index := first_outside(scenario, users)) is not None:
        raise InputError(f"user {index + 1} {outside_room(scenario, *users[index])}", "users_m")
    return users
