"""Run a study's chunks on an executor, and merge them in order."""

from collections import deque
from collections.abc import Callable
from concurrent.futures import Executor, Future, ThreadPoolExecutor

from pass_model.arrays import Floats
from pass_model.studies.chunk import run_chunk
from pass_model.studies.cores import core_count
from pass_model.studies.plan import plan_of
from pass_model.studies.results import Results
from pass_model.studies.study import Study
from pass_model.studies.sums import Sums


def run_study(
    study: Study,
    executor: Executor | None = None,
    on_progress: Callable[[int], object] = lambda drops: None,
    chunks_ahead: int = 0,
) -> Results:
    """Run every chunk, by default on a thread per core. `on_progress` gets each chunk's drops.

    Adding in chunk order fixes the rounding, so the result is the same on any executor. Only
    `chunks_ahead` chunks exist at a time, so memory does not grow with the drops.
    """
    if executor is None:
        with ThreadPoolExecutor(core_count()) as threads:
            return run_study(study, threads, on_progress)
    plan, totals = plan_of(study), Sums(study).flat
    submitted = 0
    waiting: deque[Future[Floats]] = deque()
    try:
        for chunk in range(plan.chunk_count):
            while submitted < min(chunk + (chunks_ahead or 4 * core_count()), plan.chunk_count):
                waiting.append(executor.submit(run_chunk, study, plan.drops_of(submitted)))
                submitted += 1
            totals += waiting.popleft().result()
            on_progress(len(plan.drops_of(chunk)))
    finally:
        for future in waiting:
            future.cancel()
    return Results(study, totals)
