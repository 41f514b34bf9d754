"""Bytes from disk, and text from bytes."""

import codecs
from os import PathLike
from pathlib import Path

from pass_model.errors import InputError

LEGACY_ENCODING = "cp1252"

# UTF-32 first: its little-endian mark begins with UTF-16's.
_MARKED_ENCODINGS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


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


def encoding_of(content: bytes) -> str:
    """The encoding that a byte-order mark or the zero bytes show; else UTF-8, if it decodes."""
    for mark, encoding in _MARKED_ENCODINGS:
        if content.startswith(mark):
            return encoding
    even_zeros, odd_zeros = (content[start:2000:2].count(0) for start in (0, 1))
    if max(even_zeros, odd_zeros) > len(content[:2000]) / 5:
        return "utf-16-be" if even_zeros > odd_zeros else "utf-16-le"
    try:
        content.decode("utf-8")
    except UnicodeDecodeError:
        return LEGACY_ENCODING
    return "utf-8"


def decode(content: bytes) -> str:
    encoding = encoding_of(content)
    try:
        text = content.decode(encoding, "replace" if encoding == LEGACY_ENCODING else "strict")
    except UnicodeDecodeError as error:
        problem = f"byte {error.start} is not valid {encoding}; save the file again as UTF-8"
        raise InputError(problem) from None
    if "\0" in text:
        raise InputError("this is not a text file")
    # Some programs stack a second mark on the first, and DOS ends files with Ctrl-Z.
    return text.lstrip("\ufeff").rstrip("\x1a")
