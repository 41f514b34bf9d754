"""Run all the benchmarks, or those named: python -m benchmarks solver pages."""

import sys

import psutil

from benchmarks.classroom import breaking_point, classroom
from benchmarks.commands import commands
from benchmarks.model import maps, scaling, solver
from benchmarks.pages import pages

GROUPS = {
    group.__name__: group
    for group in (solver, maps, scaling, commands, pages, classroom, breaking_point)
}

if unknown := set(sys.argv[1:]) - GROUPS.keys():
    sys.exit(f"Unknown benchmark {unknown.pop()!r}; choose from {', '.join(GROUPS)}.")
print("| Measure | Result | Target | Baseline in the same run |\n|---|---|---|---|")
for name in sys.argv[1:] or GROUPS:
    psutil.cpu_times_percent()
    for figure in GROUPS[name]():
        print(figure.row(), flush=True)
    # On a virtual machine, neighbours can take so much time that the figures mean little.
    if (stolen := getattr(psutil.cpu_times_percent(), "steal", 0)) >= 1:
        print(f"The host took {stolen:.0f}% of the processors during {name}.", file=sys.stderr)
