import pytest

from pass_model.studies import claims
from pass_model.studies.estimates import Estimate
from pass_model.studies.paper import PAPER_FIGURES
from pass_model.studies.results import Series
from pass_model.studies.running import run_study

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
    assert {claim.verdict for claim in claims.check_claims(figures)} == {claims.HOLDS}


def test_a_false_claim_is_marked(figures):
    swapped = figures | {"6a": figures["6b"], "6b": figures["6a"]}
    failed = [
        claim.figure for claim in claims.check_claims(swapped) if claim.verdict == claims.FAILS
    ]
    assert failed == ["6a", "6b"]


def test_a_lead_inside_its_interval_decides_nothing():
    assert claims._leads("", "", [Estimate(0.1, 0.2)]).verdict == claims.UNDECIDED
    verdicts = [claims._small("", "", [Estimate(off, 0.2)], 1).verdict for off in (-0.7, 1.1, 1.3)]
    assert verdicts == [claims.HOLDS, claims.UNDECIDED, claims.FAILS]
