"""The paper's numerical claims, each tested against our own results."""

from collections.abc import Callable, Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple

from pass_model.access.tdma import evaluate
from pass_model.scenario import Scenario
from pass_model.scenario.units import fixed
from pass_model.studies.estimates import Estimate, estimate_text
from pass_model.studies.results import Results, Series

HOLDS, FAILS, UNDECIDED = "holds", "does not hold", "within the noise"

_NONE, _CLOSED, _EXACT, _BOUND = (
    Series("full", s) for s in ("none", "closed_form", "exact", "bound")
)
_HALF, _RANDOM = Series("half", "exact"), Series("random", "exact")


class Claim(NamedTuple):
    figure: str
    statement: str
    verdict: str
    evidence: str


def check_claims(figures: Mapping[str, Results]) -> list[Claim]:
    """Judge every claim from the results of all the paper's figures, keyed by figure number."""
    return [
        _example(),
        *_range_claims(figures["4"], figures["5"]),
        *_deployment_claims(figures["6a"], figures["6b"]),
        *_fairness_claims(figures["7"]),
        *_imbalance_claims(figures["8"]),
        *_scaling_claims(figures["9"]),
    ]


def _small(figure: str, statement: str, errors: list[Estimate], tolerance: float) -> Claim:
    """A claim that every one of some differences is within a tolerance of zero."""
    verdict = HOLDS if all(abs(mean) + ci95 < tolerance for mean, ci95 in errors) else UNDECIDED
    if any(abs(mean) - ci95 > tolerance for mean, ci95 in errors):
        verdict = FAILS
    largest = estimate_text(max(errors, key=lambda error: abs(error.mean)), signed=True)
    evidence = f"{'at most ' * (len(errors) > 1)}off by {largest}"
    return Claim(figure, f"{statement} (to within {tolerance:g})", verdict, evidence)


def _leads(figure: str, statement: str, leads: list[Estimate]) -> Claim:
    """A claim that every one of some differences is positive."""
    least = min(leads)
    if any(lead.mean < 0 and lead.exceeds_noise for lead in leads):
        verdict = FAILS
    else:
        verdict = HOLDS if all(lead.exceeds_noise for lead in leads) else UNDECIDED
    margin = estimate_text(least, signed=True)
    return Claim(figure, statement, verdict, f"{'smallest ' * (len(leads) > 1)}margin {margin}")


def _rises(values: list[Estimate]) -> list[Estimate]:
    """Steps between neighbouring points. Adding the half-widths errs on the wide side."""
    return [Estimate(b.mean - a.mean, a.ci95 + b.ci95) for a, b in pairwise(values)]


def _lead(
    results: Results, first: Series, second: Series, panel: int, metric: str = "sum_rate"
) -> Estimate:
    return results.difference(metric, first, second, results.study.focus_point, panel)


def _along(results: Results, estimate_at: Callable[[int], Estimate]) -> list[Estimate]:
    return [estimate_at(point) for point in range(len(results.study.sweep_values))]


def _example() -> Claim:
    peak_db, valley_db = (evaluate(Scenario(offset_hz=hz)).gain_db[0] for hz in (-29.7e6, 2.7e6))
    holds = (round(peak_db, 1), round(valley_db, 1)) == (-10.8, -37.9)
    return Claim(
        "2, 3",
        "−29.7 MHz gives −10.8 dB at the example's user, and +2.7 MHz gives −37.9 dB",
        HOLDS if holds else FAILS,
        f"{fixed(peak_db, 2)} dB and {fixed(valley_db, 2)} dB",
    )


def _range_claims(two_pas: Results, three_pas: Results) -> Iterator[Claim]:
    gap = _lead(two_pas, _BOUND, _CLOSED, panel=0)
    yield _small("4", "Two PAs reach the coherent bound at 50 MHz", [gap], 0.01)
    leads = [_lead(three_pas, *pair, 0) for pair in ((_CLOSED, _NONE), (_EXACT, _CLOSED))]
    yield _leads(
        "5", "Three PAs, 50 MHz: the search beats the closed form, which beats none", leads
    )

    gaps = [
        Estimate(high.mean - low.mean, high.ci95 + low.ci95)
        for results in (two_pas, three_pas)
        for low, high in zip(_shares_won(results, 0), _shares_won(results, 1), strict=True)
    ]
    yield _small("4, 5", "Each range wins the same share of the gain at 15 and 28 GHz", gaps, 0.1)


def _shares_won(results: Results, panel: int) -> list[Estimate]:
    """What each range wins over no tuning, as a share of what the widest wins."""
    won = _along(results, lambda point: results.difference("sum_rate", _EXACT, _NONE, point, panel))
    return [Estimate(mean / won[-1].mean, ci95 / won[-1].mean) for mean, ci95 in won]


def _deployment_claims(two_pas: Results, three_pas: Results) -> Iterator[Claim]:
    both = [(results, panel) for results in (two_pas, three_pas) for panel in (0, 1)]
    tuning = [
        _lead(results, Series(deployment, "exact"), Series(deployment, "none"), panel)
        for results, panel in both
        for deployment in results.study.deployments
    ]
    yield _leads("6", "Tuning improves every deployment", tuning)
    yield _leads(
        "6a", "Two PAs: half aperture beats full at 50 MHz", [_lead(two_pas, _HALF, _EXACT, 1)]
    )
    yield _leads(
        "6a", "Two PAs: full aperture beats half at 10 MHz", [_lead(two_pas, _EXACT, _HALF, 0)]
    )
    full_wins = [_lead(three_pas, _EXACT, other, p) for other in (_HALF, _RANDOM) for p in (0, 1)]
    yield _leads("6b", "Three PAs: full aperture wins at both ranges", full_wins)
    equal_wins = [_lead(r, equal, _RANDOM, panel) for r, panel in both for equal in (_EXACT, _HALF)]
    yield _leads("6", "Both equal spacings beat random placement", equal_wins)


def _fairness_claims(results: Results) -> Iterator[Claim]:
    panels = range(len(results.study.panel_values))
    full_wins = [
        _lead(results, _EXACT, o, p, "worst_user") for o in (_HALF, _RANDOM) for p in panels
    ]
    yield _leads("7", "Full aperture is best for the worst user", full_wins)
    worst = [_lead(results, _EXACT, _NONE, panel, "worst_user") for panel in panels]
    steps = _rises([_lead(results, _EXACT, _NONE, 0), *worst])
    yield _leads("7", "The worst user gains more than the mean, and more so in a crowd", steps)


def _imbalance_claims(results: Results) -> Iterator[Claim]:
    metric, deployments = "amplitude_imbalance", results.series("amplitude_imbalance")
    full, *others = deployments
    two_pas = results.mean(metric, full)
    off_by = two_pas._replace(mean=two_pas.mean - 0.025)
    yield _small(
        "8", "Amplitude imbalance costs two PAs 0.025 of the alignment gain", [off_by], 0.001
    )
    points = range(len(results.study.sweep_values))
    curves = [[results.mean(metric, d, point) for point in reversed(points)] for d in deployments]
    falls = [step for curve in curves for step in _rises(curve)]
    yield _leads("8", "Imbalance falls as PAs are added", falls)
    excess = [
        results.difference(metric, full, other, point) for other in others for point in points
    ]
    yield _leads("8", "Full aperture has the largest imbalance", excess)


def _scaling_claims(results: Results) -> Iterator[Claim]:
    def gaps(first: Series, second: Series, panel: int) -> list[Estimate]:
        return _along(results, lambda at: results.difference("sum_rate", first, second, at, panel))

    growth = [step for panel in (0, 1) for step in _rises(gaps(_BOUND, _EXACT, panel))]
    yield _leads("9", "The gap to the bound grows with every PA added", growth)
    left = gaps(_CLOSED, _NONE, 0)[-1]
    yield _small("9", "With 10 PAs at 50 MHz the closed form has faded to no tuning", [left], 0.15)
