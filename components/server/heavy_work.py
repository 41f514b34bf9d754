"""Long computations, kept from starving the drags of other visitors."""

import os
import sys
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from typing import TypeVar

from components.server.settings import Settings
from pass_model.arrays import Floats
from pass_model.studies.chunk import run_chunk
from pass_model.studies.cluster import Cluster, ClusterError
from pass_model.studies.cores import core_count
from pass_model.studies.study import Study

Result = TypeVar("Result")

_NICENESS = 10
_LONGEST_BATCH_S = 2.0


class BusyError(Exception):
    """Every slot is taken. The page tells its visitor, and asks again shortly."""


class HeavyWork:
    """A few slots, served by low-priority threads or a cluster.

    Threads and connections start on first use, so it is safe to build this before a fork.
    """

    def __init__(self, settings: Settings) -> None:
        self._slots = threading.BoundedSemaphore(settings.study_slots)
        self._threads = ThreadPoolExecutor(core_count(), "heavy", _yield_to_requests)
        self._scheduler = settings.scheduler
        self._cluster: Cluster | None = None
        self._connecting = threading.Lock()

    def run(self, work: Callable[[], Result]) -> Result:
        with self._slot():
            return self._threads.submit(work).result()

    def run_chunks(self, study: Study, choose: Callable[[int], Sequence[range]]) -> list[Floats]:
        """Run the chunks that `choose` picks, given how many threads there are to run them.

        Where they take far longer than their nominal cost, only the first of them are run.
        """
        with self._slot():
            cluster = self._connected_cluster()
            chunks = choose(cluster.thread_count if cluster else core_count())
            try:
                futures = [(cluster or self._threads).submit(run_chunk, study, c) for c in chunks]
                return _results_in_time(futures)
            except ClusterError:
                self._forget(cluster)
                raise

    @contextmanager
    def _slot(self) -> Iterator[None]:
        if not self._slots.acquire(blocking=False):
            raise BusyError
        try:
            yield
        finally:
            self._slots.release()

    def _connected_cluster(self) -> Cluster | None:
        with self._connecting:
            if self._scheduler and self._cluster is None:
                self._cluster = Cluster(self._scheduler)
            return self._cluster

    def _forget(self, cluster: Cluster | None) -> None:
        """Connect afresh next time, in case the scheduler has come back."""
        with self._connecting:
            if cluster is not None and self._cluster is cluster:
                self._cluster = None
                cluster.shutdown()


def _results_in_time(futures: list[Future[Floats]]) -> list[Floats]:
    deadline = time.monotonic() + _LONGEST_BATCH_S
    results: list[Floats] = []
    try:
        for future in futures:
            if results and time.monotonic() > deadline and not future.done():
                break
            results.append(future.result())
    finally:
        for future in futures:
            future.cancel()
    return results


def _yield_to_requests() -> None:
    # Only Linux gives each thread its own priority.
    if sys.platform == "linux":
        with suppress(OSError):
            os.nice(_NICENESS)
