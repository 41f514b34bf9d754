import pytest

from components.pages.learn.facts import FACTS
from components.pages.learn.library import load_lessons
from pass_model import InputError, Scenario

LESSONS = load_lessons(None)
MINE = """
title = "Mine"
summary = "A teacher's own."
[[steps]]
plots = ["curve"]
control = "offset_hz"
text = "It starts at $gain."
question = "Better?"
choices = ["Yes", "No"]
answer = 1
tune = true
result = "Now $after_gain."
"""

# Each step's right answer and prose, as a statement about the numbers before (b) and after (a).
SAYS = {
    "valley": [
        lambda b, a: a("gain") < b("gain") - 10,
        lambda b, a: a("gain") > b("best_gain") - 0.2,
        lambda b, a: a("best_share") == 100,
    ],
    "phase": [
        lambda b, a: a("offset") == b("period") and abs(a("gain") - b("gain")) < 0.3,
        lambda b, a: a("span") < 1 < b("span") and a("best_share") < 70,
        lambda b, a: a("span") > 1 and a("floor_tuned") > b("floor_bound") - 0.1,
    ],
    "carrier": [
        lambda b, a: a("period") == b("period"),
        lambda b, a: a("gain") == b("gain") and a("snr") < b("snr") - 5,
    ],
    "three": [
        lambda b, a: a("closed_form_share") + 5 < a("best_share") < 100,
        lambda b, a: (
            b("floor_bound") - a("floor_tuned") < (b("floor_bound") - b("floor_tuned")) / 3
        ),
        lambda b, a: (
            a("floor_tuned") < b("floor_tuned") and a("floor_bound") > b("floor_bound") + 1
        ),
    ],
    "spacing": [lambda b, a: a("floor_tuned") > b("floor_tuned") + 0.1] * 2,
    "fairness": [
        lambda b, a: (
            b("worst_tuned") - b("worst_untuned") > b("mean_tuned") - b("mean_untuned") + 1
        ),
        lambda b, a: (
            a("worst_tuned") - b("worst_untuned") > (b("worst_tuned") - b("worst_untuned")) / 3
        ),
    ],
    "limits": [
        lambda b, a: a("gain") < -28.0 and b("floor_probed") > b("floor_tuned_1cm_off"),
        lambda b, a: a("band_rate") < a("rate") - 1 and b("band_rate") > b("rate") - 0.1,
        lambda b, a: (
            a("floor_tuned") - b("floor_untuned") > 0.85 * (b("floor_tuned") - b("floor_untuned"))
        ),
    ],
}


def numbers_of(scenario):
    return lambda fact: float(FACTS[fact](scenario).split()[0].replace("−", "-").rstrip("%"))


@pytest.mark.parametrize("name", LESSONS)
def test_the_model_bears_out_every_answer(name):
    for step, is_true in zip(LESSONS[name].steps, SAYS[name], strict=True):
        assert is_true(numbers_of(step.scenario), numbers_of(step.outcome)), step.filled(
            step.result
        )


def test_every_fact_has_a_value_even_for_one_pa():
    for fact in FACTS.values():
        assert "nan" not in fact(Scenario(pa_positions_m=[2]))


def test_a_teacher_can_add_a_lesson(tmp_path, ask, make_client):
    (tmp_path / "mine.toml").write_text(MINE, encoding="utf-16")
    page = str(ask("page", {"page": "learn", "lesson": "mine"}, make_client(lessons_dir=tmp_path)))
    assert "It starts at −28.0 dB." in page
    assert "Now −10.8 dB." in page


@pytest.mark.parametrize(
    ("old", "new", "reason"),
    [
        ("$gain", "$gian", "did you mean 'gain'"),
        ("$gain", "$5", "write \\$\\$"),
        ('"curve"', '"curv"', "did you mean 'curve'"),
        ("answer = 1", "answer = 3", "answer: must be from 1 to 2"),
        ("tune = true", "change = { n_eff = 9 }", "n_eff: must be from 1 to 4"),
        ('title = "Mine"', "", "title: is required"),
        ('title = "Mine"', "title = ", "line 2"),
    ],
)
def test_a_broken_lesson_is_named_at_start(tmp_path, old, new, reason):
    (tmp_path / "mine.toml").write_text(MINE.replace(old, new))
    with pytest.raises(InputError, match=f"mine.toml.*{reason}"):
        load_lessons(tmp_path)
