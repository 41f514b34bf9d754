"""A progress bar of plain text, which a terminal and a notebook both redraw in place."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_QUIET_S = 1.5
_WIDTH = 30


@contextmanager
def progress_bar(label: str, total: float, *, is_on: bool) -> Iterator[Callable[[float], None]]:
    """Gives a function that advances the bar. Short work shows nothing."""
    start_s, done, shown = time.monotonic(), 0.0, -1

    def advance(amount: float) -> None:
        nonlocal done, shown
        done += amount
        elapsed_s, percent = time.monotonic() - start_s, int(100 * done / total)
        if is_on and elapsed_s >= _QUIET_S and percent > shown:
            bar = ("#" * (percent * _WIDTH // 100)).ljust(_WIDTH)
            left = f"{elapsed_s * (total / done - 1):.0f} s left"
            print(
                f"\r{label} [{bar}] {percent:3d}%  {left:<14}", end="", file=sys.stderr, flush=True
            )
            shown = percent

    try:
        yield advance
    finally:
        if shown >= 0:
            print(file=sys.stderr)
