import pytest

from pass_model.figures.printing import drawn, printed
from pass_model.figures.study import is_crowded, metric_figure
from pass_model.studies import claims
from pass_model.studies.estimates import Estimate
from pass_model.studies.paper import PAPER_FIGURES
from pass_model.studies.results import Series
from pass_model.studies.running import run_study
from tests.support.printed import embeds_only_true_type, texts_of, width_in, words_of

FULL, HALF, RANDOM = (Series(name, "exact") for name in ("full", "half", "random"))


@pytest.fixture(scope="module")
def figures():
    return {number: run_study(figure.study(30_000)) for number, figure in PAPER_FIGURES.items()}


def wins(results, first, second, panel, metric="sum_rate"):
    lead = results.difference(metric, first, second, results.study.focus_point, panel)
    return lead.mean > lead.ci95


def test_the_papers_findings(figures):
    assert figures["8"].mean("amplitude_imbalance", Series("full")).mean == pytest.approx(
        0.025, abs=5e-4
    )
    assert wins(figures["6a"], FULL, HALF, panel=0)
    assert wins(figures["6a"], HALF, FULL, panel=1)
    for rival in (HALF, RANDOM):
        assert all(wins(figures["6b"], FULL, rival, panel) for panel in (0, 1))
        assert all(wins(figures["7"], FULL, rival, panel, "worst_user") for panel in (0, 1, 2))
    gaps = [
        figures["9"].difference("sum_rate", Series("full", "bound"), FULL, m).mean for m in range(9)
    ]
    assert gaps == sorted(gaps)
    others = [claim for claim in claims.check_claims(figures) if claim.verdict != claims.HOLDS]
    assert [(claim.figure, claim.verdict) for claim in others] == [
        ("5", claims.FAILS),
        ("6a", claims.FAILS),
    ]
    assert ("saturates early" in others[0].statement, "“still" in others[1].statement) == (
        True,
        True,
    )


def test_a_false_claim_is_marked(figures):
    swapped = figures | {"6a": figures["6b"], "6b": figures["6a"]}
    failed = [c.statement for c in claims.check_claims(swapped) if c.verdict == claims.FAILS]
    assert "Three PAs: full aperture wins at both ranges" in failed
    assert "Two PAs: half aperture beats full at 50 MHz" in failed


def test_a_lead_inside_its_interval_decides_nothing():
    assert claims._leads("", [Estimate(0.1, 0.2)])[1] == claims.UNDECIDED
    verdicts = [claims._small("", [Estimate(off, 0.2)], 1)[1] for off in (-0.7, 1.1, 1.3)]
    assert verdicts == [claims.HOLDS, claims.UNDECIDED, claims.FAILS]


@pytest.mark.parametrize("number", PAPER_FIGURES)
def test_each_figure_is_fit_for_a_column(figures, number):
    plot = metric_figure(figures[number], PAPER_FIGURES[number].metric)
    pdf = printed(plot, "column", "pdf", title="A title")
    assert (width_in(pdf), embeds_only_true_type(pdf)) == (3.5, True)
    assert min(size for _, size in texts_of(pdf)) >= 8
    assert "A title" not in words_of(pdf)
    sheet = drawn(plot, "column")
    sheet.draw_without_rendering()
    assert sheet.get_tightbbox().width <= 3.5
    curves = [line for line in sheet.axes[0].lines if len(line.get_xdata()) > 1]
    looks = {(line.get_marker(), str(line._unscaled_dash_pattern)) for line in curves}
    assert len(looks) == len(figures[number].series(PAPER_FIGURES[number].metric))
    assert is_crowded(figures[number], PAPER_FIGURES[number].metric) == (number[0] in "67")
