"""Arrays, frames and numbers as a researcher's own code makes them."""

import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

from pass_model import InputError, Scenario, best_offsets, evaluate, solve

PICKLES_WITH_DASK = """
import pickle, pass_model as pm, distributed
for work in (
    lambda: pm.Scenario().replace(height_m=-1),
    lambda: pm.Scenario().replace(users_m=[[9, 9]]),
    lambda: pm.load_scenario("missing.json"),
    lambda: pm.solve(pm.Scenario(), "text"),
):
    try:
        work()
    except pm.InputError as error:
        copy = pickle.loads(pickle.dumps(error))
        print(type(copy) is pm.InputError and (str(copy), copy.field) == (str(error), error.field))
"""


@pytest.mark.parametrize(
    "table",
    [
        pd.DataFrame({"y": [1.8], "x": [3.5]}),
        pd.DataFrame({"Y (cm)": [180], "x_mm": [3500]}),
        pd.DataFrame([[3.5, 1.8]]),
        np.array([(1.8, 3.5)], dtype=[("y_m", float), ("x_m", float)]),
        np.ma.array([[3.5, 1.8]]),
    ],
    ids=["y first", "units", "unnamed", "records", "nothing masked"],
)
def test_columns_are_read_by_their_names(table):
    assert solve(Scenario(), table).users_m.tolist() == [[3.5, 1.8]]


@pytest.mark.parametrize(
    ("users_m", "reason"),
    [
        (np.ma.masked_greater([[1, 1], [4, 4]], 3), "masked"),
        ([np.ma.masked_greater([1, 4], 3)], "masked"),
        (np.array([[1 + 1j, 1]]), "real numbers"),
        (pd.DataFrame({"y": [1], "z": [1]}), "just the two columns x and y"),
        (pd.DataFrame({"x_ft": [1], "y_ft": [1]}), "m, cm or mm"),
        ([[5.00001, 1]], "outside the room"),
    ],
)
def test_what_would_be_misread_is_refused(users_m, reason):
    with pytest.raises(InputError, match=f"users_m: .*{reason}"):
        best_offsets(Scenario(), users_m)


def test_masked_offsets_are_refused():
    with pytest.raises(InputError, match=r"offsets_hz: .*masked"):
        evaluate(Scenario(), offsets_hz=np.ma.masked_all(1))


def test_a_solution_keeps_its_own_users():
    users_m = np.array([[3.5, 1.8]])
    solution = solve(Scenario(), users_m)
    users_m[:] = 0
    assert solution.users_m.tolist() == [[3.5, 1.8]]


@pytest.mark.parametrize("kind", [np.float16, np.float32])
def test_narrow_floats_give_no_warning(kind):
    assert Scenario(height_m=kind(2.5), pa_positions_m=kind([1, 4])) == Scenario(height_m=2.5)


def test_rounding_does_not_put_anything_past_a_limit():
    edge_m, room = 41 * 0.1, {"room_length_m": 4.1, "room_width_m": 4.1}
    on_the_wall = Scenario(
        **room, users_m=[[edge_m, 0.3 - 3 * 0.1]], pa_positions_m=[edge_m], waveguide_x_m=edge_m
    )
    assert on_the_wall == Scenario(
        **room, users_m=[[4.1, 0]], pa_positions_m=[4.1], waveguide_x_m=4.1
    )
    assert solve(on_the_wall, [[edge_m, edge_m]]).users_m.tolist() == [[4.1, 4.1]]
    assert solve(Scenario(room_length_m=3.7), np.float32([[3.7, 1]])).users_m[0, 0] == 3.7
    assert evaluate(Scenario(), offsets_hz=np.nextafter(50e6, 1e9)).offset_hz == [50e6]


def test_errors_pickle_once_dask_is_imported():
    printed = subprocess.check_output([sys.executable, "-c", PICKLES_WITH_DASK], text=True)
    assert printed.split() == ["True"] * 4
