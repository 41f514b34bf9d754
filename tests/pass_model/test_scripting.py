"""Studies, the optimiser and the channel, from Python."""

import subprocess

import numpy as np
import pytest
from scipy.io import loadmat

from pass_model import InputError, Scenario, Study, channel, load_study, optimize, simulate
from pass_model.files.channel_file import channel_file
from pass_model.scripting import progress
from tests.support.processes import ROOT, program
from tests.support.reference import DATA, THREE_USERS_M, plain_gain

STUDY = Study(pa_count=3, schemes=["exact", "none"], drops=2000)
SAVED = DATA / "format_1/study"


def rates(results):
    return {r["scheme"]: r for r in results.records() if r["metric"] == "sum_rate"}


def best_of_a_grid(scenario, paths):
    grid_hz = np.linspace(-1, 1, 201) * scenario.max_offset_hz
    turns = paths.phase_cycles[..., None] + paths.delay_s[..., None] * grid_hz
    gain = abs((paths.amplitude[..., None] * np.exp(-2j * np.pi * turns)).sum(axis=1))
    paths.amplitude[:] = 0  # Which must not reach the channel that scores it.
    return grid_hz[gain.argmax(axis=1)]


@pytest.mark.parametrize("error_m", [0, 0.01])
def test_an_own_rule_runs_on_the_same_drops_and_knows_no_more(error_m):
    study = STUDY.replace(user_error_m=error_m)
    own = {"mine": best_of_a_grid, "zero": lambda _, paths: np.zeros(len(paths.delay_s))}
    found, alone = rates(simulate(study, own_schemes=own)), rates(simulate(study))
    assert found["zero"]["mean"] == found["none"]["mean"] == alone["none"]["mean"]
    assert found["mine"]["difference_from"] == "full exact"
    assert abs(found["mine"]["difference"]) < 0.02
    assert found["mine"]["difference_ci95"] < found["mine"]["ci95"] / 3


def test_a_rule_sees_each_points_own_scenario():
    seen = set()

    def rule(scenario, paths):
        seen.add((scenario.tx_power_dbm, scenario.pa_positions_m))
        return np.zeros(len(paths.delay_s))

    simulate(
        STUDY.replace(sweep={"field": "tx_power_dbm", "values": [-9, 0]}), own_schemes={"a": rule}
    )
    assert seen == {(-9, (0, 2.5, 5)), (0, (0, 2.5, 5))}


@pytest.mark.parametrize(
    ("own", "reason"),
    [
        (
            {"a": lambda s, p: p.delay_s},
            r"'a': must return one offset .*\(2000,\), not shape \(2000, 3\)",
        ),
        ({"a": lambda s, p: 0.0}, r"not shape \(\)"),
        ({"a": lambda s, p: None}, "not None"),
        ({"a": lambda s, p: p.delay_s[:, 0] * np.nan}, "not NaN"),
        ({"a": lambda s, p: p.delay_s[:, 0] * 0 + 6e7}, "within the range ±50 MHz .* not 60 MHz"),
        ({"exact": best_of_a_grid}, "no built-in scheme has"),
        ({"a": 3}, "must be a function"),
    ],
)
def test_a_bad_rule_gets_a_clear_error(own, reason):
    with pytest.raises(InputError, match=reason):
        simulate(STUDY, own_schemes=own)


def test_results_read_well_and_names_stay_text(tmp_path):
    results = simulate(STUDY, own_schemes={"<b>$a_b$": best_of_a_grid})
    assert f"{rates(results)['none']['mean']:.3f} ± " in repr(results)
    assert ("<td>&lt;b&gt;$a_b$</td>" in results._repr_html_(), "<b>" in results._repr_html_()) == (
        True,
        False,
    )
    figure = results.plot(tmp_path / "a.png", metric="outage", size="slide")
    assert "<b>$a_b$" in [text.get_text() for text in figure.legends[0].get_texts()]
    assert (tmp_path / "a.png").read_bytes()[16:24] == (1920).to_bytes(4) + (1080).to_bytes(4)


@pytest.mark.parametrize("is_on", [True, False])
def test_long_work_shows_progress(monkeypatch, capsys, is_on):
    monkeypatch.setattr(progress, "_QUIET_S", 0)
    simulate(STUDY, progress=is_on)
    assert ("100%" in capsys.readouterr().err) == is_on


def test_the_optimiser_gives_a_scenario_to_go_on_with():
    found = optimize(Scenario(height_m=2), pa_count=1, zone_m=(0, 1, 3, 5))
    assert found.scenario == Scenario(height_m=2, pa_positions_m=found.pa_positions_m)
    assert found.pa_positions_m == pytest.approx([4], abs=0.05)
    assert f"{found.score.mean:.3f}"[:4] in repr(found)


def test_saved_studies_open_whole():
    study = load_study(SAVED / "study.json")
    assert (study.pinned.pa_positions_m, study.sweep.values, study.seed) == ((0, 5), (0, 0.5), 3)
    assert load_study(SAVED / "results.csv") == study
    assert load_study(SAVED / "results_of_1.0.csv") == Study(
        deployments=["half"], pa_count=3, drops=50, sweep={"field": "user_count", "values": [1, 2]}
    )


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ('{"format": 2}', "a newer release may"),
        ('{"height_m": 2}', "height_m: belongs to a scenario"),
        ('{"own_schemes": []}', "unknown field"),
        ('{"sweep": {"field": "hieght_m", "values": [2]}}', "did you mean 'height_m'"),
        ("deployment,mean\nfull,1\n", "no row with the columns scenario and study"),
    ],
)
def test_a_bad_study_file_is_refused(tmp_path, text, reason):
    (tmp_path / "a.json").write_text(text)
    with pytest.raises(InputError, match=reason):
        load_study(tmp_path / "a.json")


def test_the_channel_against_the_papers_equation():
    scenario, offsets_hz = Scenario(pa_positions_m=[0, 2.5, 5], n_eff=1.5), np.array([-7e7, 0, 3e6])
    found, f_hz = channel(scenario, THREE_USERS_M, offsets_hz), 15e9 + offsets_hz
    for user, (x_m, y_m) in enumerate(THREE_USERS_M):
        pas_m = np.array([[0], [2.5], [5]])
        d_m = np.sqrt(x_m**2 + (y_m - pas_m) ** 2 + 9)
        terms = (
            3e8 / (4 * np.pi * f_hz * d_m) * np.exp(-2j * np.pi * f_hz * (d_m + 1.5 * pas_m) / 3e8)
        )
        assert found[user, 0] == pytest.approx(terms.sum(axis=0) / np.sqrt(3), rel=1e-9)
    assert channel(scenario).shape == (1, 1, 1)
    with pytest.raises(InputError, match="the limit is 100,000,000"):
        channel(scenario, np.ones((20_000, 2)), np.zeros(20_000))


def test_the_documented_lines_recompute_our_best_gain_in_octave(tmp_path):
    scenario = Scenario(
        pa_positions_m=[0, 2.5, 5], users_m=THREE_USERS_M, user_names=["a", "ü", ""]
    )
    (tmp_path / "channel.mat").write_bytes(
        channel_file(scenario, np.array(THREE_USERS_M), 1001, ".mat")
    )
    lines = (
        (ROOT / "docs/interfaces.md")
        .read_text(encoding="utf-8")
        .split("```matlab\n")[1]
        .split("```")[0]
    )
    command = [program("octave-cli"), "--norc", "--eval", lines + "printf('%.9f ', best_db)"]
    printed = subprocess.run(
        command, cwd=tmp_path, capture_output=True, text=True, check=True
    ).stdout
    grid_hz = np.linspace(-50e6, 50e6, 100_001)
    expected_db = [
        10 * np.log10(plain_gain(scenario, *user, grid_hz).max()) for user in THREE_USERS_M
    ]
    assert [*map(float, printed.splitlines()[-1].split())] == pytest.approx(expected_db, abs=1e-3)
    assert loadmat(tmp_path / "channel.mat")["best_gain_db"][:, 0] == pytest.approx(
        expected_db, abs=1e-6
    )
