"""A flask-caching backend in a private folder, bounded in bytes."""

import atexit
import os
import re
import shutil
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import Any

from flask_caching.backends import FileSystemCache

from pass_model.errors import InputError

_BLOCK_BYTES = 4096
_OUR_FILES = re.compile(r"[0-9a-f]{64}|tmp\w+\.__wz_cache")


class BoundedFolderCache(FileSystemCache):
    """`FileSystemCache` counts entries; this counts bytes, and drops the oldest first.

    Listing the folder on every write would be slow. So each worker trims to 80% of the limit
    whenever it has written its share of the remaining 20%.
    """

    def __init__(self, cache_dir: str, limit_bytes: int, workers: int, **options: Any) -> None:
        super().__init__(cache_dir, **options)
        self._kept_bytes = 0.8 * limit_bytes
        self._share_bytes = 0.2 * limit_bytes / workers
        self._written_bytes = self._share_bytes

    def set(self, key: str, value: Any, timeout: Any = None, mgmt_element: bool = False) -> bool:
        size_bytes = len(value) + _BLOCK_BYTES
        if size_bytes > self._share_bytes:
            return True
        self._written_bytes += size_bytes
        if self._written_bytes > self._share_bytes:
            self._written_bytes = size_bytes
            self._trim()
        # The parent logs a traceback for every failed write and leaves its half-written file.
        descriptor, temporary = tempfile.mkstemp(self._fs_transaction_suffix, dir=self._path)
        try:
            with os.fdopen(descriptor, "wb") as file:
                file.write(value)
            Path(temporary).replace(self._get_filename(key))
        finally:
            Path(temporary).unlink(missing_ok=True)
        return True

    def get(self, key: str) -> bytes | None:
        try:
            return Path(self._get_filename(key)).read_bytes()
        except FileNotFoundError:
            return None

    def _trim(self) -> None:
        entries = []
        for path in Path(self._path).iterdir():
            with suppress(FileNotFoundError):  # Another worker may be trimming too.
                if _OUR_FILES.fullmatch(path.name):
                    status = path.stat()
                    entries.append((status.st_mtime, status.st_size + _BLOCK_BYTES, path))
        total_bytes = 0
        for _, size_bytes, path in sorted(entries, reverse=True):
            total_bytes += size_bytes
            if total_bytes > self._kept_bytes:
                path.unlink(missing_ok=True)


def private_folder(chosen: Path | None) -> Path:
    """The chosen folder, else the user's own cache folder, else a new temporary one."""
    if chosen is not None:
        try:
            return _made_private(chosen)
        except OSError as error:
            problem = f"{str(chosen)!r} cannot be used: {error.strerror}"
            raise InputError(problem, "FREQTUNE_CACHE_DIR") from None
    with suppress(OSError, RuntimeError):
        home_cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
        return _made_private(home_cache / "freqtune-pass")
    folder, owner = Path(tempfile.mkdtemp(prefix="freqtune-")), os.getpid()

    @atexit.register
    def remove() -> None:
        # Forked workers inherit exit handlers, and must leave the folder to the others.
        if os.getpid() == owner:
            shutil.rmtree(folder, ignore_errors=True)

    return folder


def _made_private(folder: Path) -> Path:
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    if hasattr(os, "geteuid"):
        status = folder.stat()
        if status.st_uid != os.geteuid() or status.st_mode & 0o022:
            raise PermissionError(0, "it must belong to this user, and no one else may write to it")
    return folder
