"""Compiled kernels on disk. A stale, full or damaged cache costs time, and changes no result."""

import hashlib
import logging
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from numba.core.caching import FunctionCache, IndexDataCacheFile

log = logging.getLogger("freqtune")


@cache
def source_hash() -> str:
    """Of every kernel. Numba would look only at a kernel's own file, and miss its helpers."""
    digest = hashlib.sha256()
    for path in sorted(Path(__file__).parent.glob("[!.]*.py")):
        digest.update(path.read_bytes())
    return digest.hexdigest()[:12]


class KernelCache(FunctionCache):
    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        # The hash is in the file names too. Numba writes an index before its data, so after a
        # failed write a new index would otherwise point at the old code.
        self._stem = f"{function.__module__.rpartition('.')[2]}.{function.__name__}-"
        self._cache_file = IndexDataCacheFile(
            self._cache_path,
            f"{self._impl.filename_base}.{source_hash()}",
            self._impl.locator.get_source_stamp(),
        )

    def holds_code(self) -> bool:
        return any(Path(self._cache_path).glob(f"{self._stem}*{source_hash()}*.nbc"))

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        try:
            return super().load_overload(sig, target_context)
        except Exception as error:  # A damaged pickle can raise anything.
            _log_once(f"read ({type(error).__name__})")
            with suppress(OSError):
                self.flush()
            return None

    def save_overload(self, sig: Any, data: Any) -> None:
        try:
            for path in Path(self._cache_path).glob(f"{self._stem}*.nb[ic]"):
                if source_hash() not in path.name:
                    path.unlink(missing_ok=True)
            super().save_overload(sig, data)
        except Exception as error:
            _log_once(f"written ({getattr(error, 'strerror', None) or type(error).__name__})")


@cache
def _log_once(problem: str) -> None:
    log.warning(
        "The cache of compiled kernels cannot be %s, so starting takes longer. "
        "NUMBA_CACHE_DIR chooses its folder.",
        problem,
    )
