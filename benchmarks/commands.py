"""The command line, timed from outside."""

import sys
import tempfile
from collections.abc import Iterator

from benchmarks.figures import Figure, against, seconds_and_megabytes
from tests.support.processes import FREQTUNE


def _quickest_s(*command: str) -> float:
    return min(seconds_and_megabytes(command)[0] for _ in range(5))


def commands() -> Iterator[Figure]:
    numpy_s = _quickest_s(sys.executable, "-c", "import numpy")
    for argument, target_s in (("--help", 0.3), ("solve", 1.5)):
        seconds = _quickest_s(*FREQTUNE, argument)
        baseline = against("importing NumPy", seconds, numpy_s)
        yield Figure(f"`freqtune {argument}`", seconds, "s", baseline, at_most=target_s)

    few_mb, many_mb = (
        seconds_and_megabytes([*FREQTUNE, "simulate", "--drops", d])[1]
        for d in ("3000000", "30000000")
    )
    baseline = f"{few_mb:.0f} MB, then {many_mb:.0f} MB"
    yield Figure("Ten times the drops", many_mb / few_mb, "times the memory", baseline, at_most=1.1)

    seconds, _ = seconds_and_megabytes([*FREQTUNE, "optimize", "--pa-count", "8"])
    yield Figure("`freqtune optimize`, 8 PAs", seconds, "s", at_most=30)

    with tempfile.TemporaryDirectory() as folder:
        seconds, megabytes = seconds_and_megabytes([*FREQTUNE, "paper", "--out", folder])
    yield Figure("`freqtune paper`, a million drops a point", seconds, "s", at_most=40)
    yield Figure("Its peak memory", megabytes, "MB", at_most=500)
