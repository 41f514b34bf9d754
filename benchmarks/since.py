"""Today's code against a git revision's."""

from collections.abc import Iterator
from functools import partial

from benchmarks.figures import Figure
from benchmarks.revision import TODAY, Checkout, in_turn

_SET_UP = (
    "users_m = 5 * np.random.default_rng(0).random((500_000, 2)); "
    "equal = lambda count: pm.Scenario(pa_positions_m=np.linspace(0, 5, count))"
)
_WITHIN_A_TENTH = 0.91
_MODEL_JOBS = {
    "`best_offsets`, 2 PAs": ("pm.best_offsets(pm.Scenario(), users_m)", 2),
    "`best_offsets`, 3 PAs": ("pm.best_offsets(equal(3), users_m)", 1.3),
    "`best_offsets`, 8 PAs": ("pm.best_offsets(equal(8), users_m)", _WITHIN_A_TENTH),
    "`best_offsets`, 32 PAs": ("pm.best_offsets(equal(32), users_m[:100_000])", _WITHIN_A_TENTH),
    "`gain_map`, 3 PAs": ("pm.gain_map(equal(3), pixels=(1500, 1500))", _WITHIN_A_TENTH),
    "`gain_map`, 16 PAs": ("pm.gain_map(equal(16), pixels=(600, 600))", _WITHIN_A_TENTH),
}


def model_since(baseline: Checkout) -> Iterator[Figure]:
    with TODAY.timer() as now, baseline.timer() as then:
        for measure, (line, target) in _MODEL_JOBS.items():
            for timer in (now, then):
                timer(f"{_SET_UP}; {line}")
            now_s, then_s = in_turn(partial(now, line), partial(then, line), rounds=9)
            times = f"{1e3 * now_s:.0f} ms against {1e3 * then_s:.0f} ms"
            yield Figure(measure, then_s / now_s, "times the speed", times, at_least=target)
