"""Bytes from disk and to it."""

import os
from collections.abc import Iterable
from os import PathLike
from pathlib import Path

from pass_model.errors import InputError


def read_bytes(path: str | PathLike[str], limit_bytes: int) -> bytes:
    """A file's content, refused unread if it is past the limit."""
    try:
        require_size(Path(path).stat().st_size, limit_bytes)
        with Path(path).open("rb") as file:
            # A pipe reports no size, so the read is bounded too.
            content = file.read(limit_bytes + 1)
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}") from None
    require_size(len(content), limit_bytes)
    return content


def require_size(size_bytes: int, limit_bytes: int) -> None:
    if size_bytes > limit_bytes:
        raise InputError(
            f"the file has {size_bytes:,} bytes; the limit is {limit_bytes / 1e6:,g} MB"
        )


def write_bytes(path: str | PathLike[str], content: bytes | Iterable[bytes]) -> None:
    """All or nothing: an interruption or a full disk leaves any earlier file as it was."""
    target = Path(path).resolve()
    partial = target.with_name(f".{target.name}.{os.getpid()}.part")
    try:
        with partial.open("wb") as file:
            file.writelines([content] if isinstance(content, bytes) else content)
        partial.replace(target)
    finally:
        partial.unlink(missing_ok=True)
