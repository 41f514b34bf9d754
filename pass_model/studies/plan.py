"""How much work a study is, and how it is cut into chunks.

Costs are nominal formulas, never timings, so the cut is the same on every machine.
"""

import math
from typing import NamedTuple

from pass_model.access.activation import subset_count
from pass_model.access.rates import band_sample_count
from pass_model.access.ways import access_cost_s
from pass_model.errors import InputError
from pass_model.offsets.exact import exact_cost_s
from pass_model.offsets.grid import grid_cost_s
from pass_model.propagation.images import path_count, rays_per_pa
from pass_model.propagation.paths import max_delay_spread_s, trace_cost_s
from pass_model.studies.catalogue import SHARING_SCHEMES
from pass_model.studies.study import Case, Study

_CHUNK_S = 0.1
_PATHS_PER_CASE = 200_000
_PATH_S = 3e-9
_RATE_S = 6e-9


class Plan(NamedTuple):
    drops: int
    drops_per_chunk: int
    drop_cost_s: float

    @property
    def chunk_count(self) -> int:
        return math.ceil(self.drops / self.drops_per_chunk)

    @property
    def chunk_cost_s(self) -> float:
        return min(self.drops_per_chunk, self.drops) * self.drop_cost_s

    def drops_of(self, chunk: int) -> range:
        first = chunk * self.drops_per_chunk
        return range(first, min(first + self.drops_per_chunk, self.drops))


def solves_once(study: Study) -> bool:
    """Power scales the SNR and leaves the offsets alone, so one solve serves a power sweep."""
    return (
        study.sweep is not None and study.sweep.field == "tx_power_dbm" and not study.is_in_megabits
    )


def plan_of(study: Study) -> Plan:
    drop_cost_s, most_paths = 0.0, 1
    for points in study.cases:
        for point, cases in enumerate(points):
            for case in cases:
                most_paths = max(most_paths, case.user_count * path_count(case.scenario))
                user_cost_s = len(study.schemes) * _frequencies(case) * _RATE_S
                if point == 0 or not solves_once(study):
                    user_cost_s += (10 * _PATH_S + trace_cost_s(case.scenario)) * path_count(
                        case.scenario
                    )
                    user_cost_s += sum(_solve_cost_s(case, scheme) for scheme in study.schemes)
                drop_cost_s += case.user_count * user_cost_s
    # An interval needs two drops, and the first chunk is shown on its own.
    drops_per_chunk = max(min(int(_CHUNK_S / drop_cost_s), _PATHS_PER_CASE // most_paths), 2)
    return Plan(study.total_drops, drops_per_chunk, drop_cost_s)


def require_affordable(plan: Plan, limit_s: float, chunk_limit_s: float = math.inf) -> None:
    """Refuse a study whose processor time, or that of its smallest step, is past a limit."""
    fewer = "fewer points, users, PAs, reflections or schemes, or a smaller range"
    if plan.chunk_cost_s > chunk_limit_s or 2 * plan.drop_cost_s > limit_s:
        raise InputError(f"one drop alone is about {plan.drop_cost_s:.2g} s of work; use {fewer}")
    if (cost_s := plan.drops * plan.drop_cost_s) > limit_s:
        raise InputError(
            f"{plan.drops:,} drops would take {cost_s:,.1f} s of processor time, and the limit is "
            f"{limit_s:,g} s; use at most {int(limit_s / plan.drop_cost_s):,} drops, or {fewer}",
            "drops",
        )


def _frequencies(case: Case) -> int:
    spread_s = max_delay_spread_s(case.scenario, case.aperture_m)
    return band_sample_count(case.scenario, spread_s) if case.settings.band_average else 1


def _solve_cost_s(case: Case, scheme: str) -> float:
    scenario, pa_count = case.scenario, case.pa_count
    paths = path_count(scenario)
    cost_s = _PATH_S * paths * _frequencies(case)
    match scheme:
        case "exact" | "tdma":
            cost_s += exact_cost_s(scenario, pa_count, case.aperture_m)
        case "grid":
            cycles = 2 * scenario.max_offset_hz * max_delay_spread_s(scenario, case.aperture_m)
            cost_s += grid_cost_s(paths, cycles)
        case "probe":
            cost_s += _PATH_S * (paths + 2) * case.settings.probe_count
        case "line_of_sight":
            cost_s += exact_cost_s(scenario, pa_count, case.aperture_m) / rays_per_pa(scenario)
        case "moved_all":
            cost_s += 15 * _PATH_S * pa_count + paths * trace_cost_s(scenario)
        case "activate" | "activate_tuned":
            tuning_s = exact_cost_s(scenario, pa_count, case.aperture_m) * (scheme != "activate")
            cost_s += subset_count(pa_count) * (3 * _PATH_S * (paths + pa_count) + tuning_s)
        case _ if access := SHARING_SCHEMES.get(scheme):
            cost_s += access_cost_s(
                access, scenario, case.user_count, case.delay_spread_s, is_tuned=scheme == access
            )
    return cost_s
