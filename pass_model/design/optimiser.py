"""Search for PA positions by differential evolution, in short rounds that keep no state.

A round maps one population to the next, so a page can show progress, stop, or carry on from any
server. Each round draws new users, which keeps the search from fitting one sample's luck.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from pass_model.arrays import Floats
from pass_model.design.goal import Goal
from pass_model.design.layouts import Genome
from pass_model.scenario import Scenario
from pass_model.studies.estimates import Estimate, estimate_text, from_samples

ROUNDS = 24
POPULATION = 20
PLACEMENT_ERROR_M = 0.001

_GENERATIONS_PER_ROUND = 4
_ROUND_BUDGET_S = 0.3
_ROUND_USERS = (64, 8192)
_BEST_PER_FAMILY = 3
_VARIATION = 0.04
_FINALISTS = 6
_BATCHES = 20


class Round(NamedTuple):
    population: Floats
    """(member, gene), best first."""
    best_score: float
    """On this round's own users, so a little optimistic."""


class Verdict(NamedTuple):
    """The winner, scored on users that the search never saw. Rates are in bit/s/Hz."""

    layout: Scenario
    score: Estimate
    equal_spacing: Estimate
    lead: Estimate
    """Winner minus equal spacing, on the same users."""
    score_misplaced: Estimate
    """With each PA off its mark by a Gaussian error, and tuning aware of where it really is."""
    equal_spacing_misplaced: Estimate
    current: Estimate
    """The scenario's own PAs, however many they are."""
    current_misplaced: Estimate

    def table(self, objective_title: str) -> tuple[list[str], list[list[str]]]:
        """Column titles and rows, for people."""
        error = f"With {1e3 * PLACEMENT_ERROR_M:g} mm error"
        return [f"{objective_title} (bit/s/Hz)", "Placed exactly", error], [
            ["Optimised", *map(estimate_text, (self.score, self.score_misplaced))],
            [
                "Equal spacing",
                *map(estimate_text, (self.equal_spacing, self.equal_spacing_misplaced)),
            ],
            ["Starting layout", *map(estimate_text, (self.current, self.current_misplaced))],
        ]


def optimise(goal: Goal, on_round: Callable[[Round], object] = lambda _: None) -> Verdict:
    population = None
    for number in range(ROUNDS):
        latest = run_round(goal, number, population)
        population = latest.population
        on_round(latest)
    return judge(goal, latest.population)


def run_round(goal: Goal, number: int, population: Floats | None) -> Round:
    """Evolve a population for a few generations. Without one, pick the best starting layouts."""
    from scipy.optimize import differential_evolution  # Slow to import.

    generator = np.random.default_rng([goal.seed, number])
    users_m = goal.draw_users_m(_users_per_score(goal), generator)

    genome = Genome(goal)

    def loss(genes: Floats) -> float:
        return -goal.score(genome.layout(genes), users_m)

    if population is None:
        population = _first_population(genome, loss, generator)
    result = differential_evolution(
        loss,
        [(0, 1)] * genome.size,
        strategy="currenttobest1bin",
        maxiter=_GENERATIONS_PER_ROUND if number else 0,
        init=population,
        mutation=(0.3, 0.9),
        tol=0,
        polish=False,
        rng=generator,
    )
    order = np.argsort(result.population_energies, kind="stable")
    return Round(np.clip(result.population[order], 0, 1), -float(result.fun))


def _first_population(
    genome: Genome, loss: Callable[[Floats], float], generator: np.random.Generator
) -> Floats:
    """The best few of each family of starting layouts, and small variations on the best of all."""
    members: list[Floats] = []
    for family in genome.families():
        members += sorted(family, key=loss)[:_BEST_PER_FAMILY]
    members = sorted(members, key=loss)[: POPULATION // 2]
    wobble = generator.normal(0, _VARIATION, (POPULATION - len(members), genome.size))
    return np.vstack([*members, members[0] + wobble]).clip(0, 1)


def judge(goal: Goal, population: Floats) -> Verdict:
    """Choose among the leaders on one fresh sample, then score the choice on another."""
    scenario, count = goal.scenario, _users_per_score(goal)
    generator = np.random.default_rng([goal.seed, ROUNDS])
    genome = Genome(goal)
    finalists = [
        goal.equally_spaced,
        *(genome.layout(genes, is_final=True) for genes in population[:_FINALISTS]),
    ]
    users_m = goal.draw_users_m(8 * count, generator)
    winner = max(finalists, key=lambda layout: goal.score(layout, users_m))

    # Independent batches give an interval for a percentile as well as for a mean.
    layouts = (winner, goal.equally_spaced, scenario)
    placed, misplaced = np.empty((2, len(layouts), _BATCHES))
    for batch in range(_BATCHES):
        users_m = goal.draw_users_m(2 * count, generator)
        # Sampled users each meet their own error; a whole list shares one, as in a real room.
        rooms = (len(users_m),) if goal.is_sampled(2 * count) else ()
        for index, layout in enumerate(layouts):
            off_mark_m = generator.normal(
                layout.all_pa_positions_m, PLACEMENT_ERROR_M, (*rooms, layout.pa_count)
            )
            placed[index, batch] = goal.score(layout, users_m)
            misplaced[index, batch] = goal.score(
                layout, users_m, off_mark_m.clip(0, scenario.room_width_m)
            )
    return Verdict(
        winner,
        score=from_samples(placed[0]),
        equal_spacing=from_samples(placed[1]),
        lead=from_samples(placed[0] - placed[1]),
        score_misplaced=from_samples(misplaced[0]),
        equal_spacing_misplaced=from_samples(misplaced[1]),
        current=from_samples(placed[2]),
        current_misplaced=from_samples(misplaced[2]),
    )


def layout_text(layout: Scenario, decimals: int) -> str:
    """Where the PAs are, guide by guide, with any feeder delays."""
    parts = []
    for number, guide in enumerate(layout.guides, start=1):
        places = ", ".join(f"{y_m:.{decimals}f}" for y_m in guide.pa_positions_m)
        delay = f", fed through {1e9 * guide.feed_delay_s:.4g} ns" * bool(guide.feed_delay_s)
        parts.append(f"{places} m" + f" on guide {number}{delay}" * bool(layout.more_guides))
    return f"PAs at {'; '.join(parts)}"


def _users_per_score(goal: Goal) -> int:
    scores = POPULATION * (_GENERATIONS_PER_ROUND + 1)
    return int(np.clip(_ROUND_BUDGET_S / (scores * goal.user_cost_s), *_ROUND_USERS))
