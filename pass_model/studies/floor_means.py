"""Mean rates over the floor, quick enough to follow a page."""

from functools import lru_cache

from pass_model.scenario import Scenario
from pass_model.studies.chunk import run_chunk
from pass_model.studies.plan import plan_of
from pass_model.studies.results import Results, Series
from pass_model.studies.study import Study

_BUDGET_S = 0.1
_DROPS = (50, 100_000)
_SCHEMES = ("none", "exact", "bound", "probe", "line_of_sight")


def floor_mean(scenario: Scenario, scheme: str, user_error_m: float = 0.0) -> float:
    """In bit/s/Hz, for one user. The drops follow from a formula, so the answer never varies."""
    return _means(scenario.replace(users_m=[(0, 0)], user_names=(), offset_hz=0), user_error_m)[
        scheme
    ]


@lru_cache(maxsize=256)
def _means(scenario: Scenario, user_error_m: float) -> dict[str, float]:
    study = Study(
        scenario=scenario, deployments=("fixed",), schemes=_SCHEMES, user_error_m=user_error_m
    )
    drops = min(max(int(_BUDGET_S / plan_of(study).drop_cost_s), _DROPS[0]), _DROPS[1])
    results = Results(study, run_chunk(study, range(drops)))
    return {name: results.mean("sum_rate", Series("fixed", name)).mean for name in _SCHEMES}
