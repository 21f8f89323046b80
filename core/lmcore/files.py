"""Reads text as people really save it, and writes files so that a failure loses nothing."""

import codecs
import os
import stat
import tempfile
from pathlib import Path

from lmcore.errors import InputError

MEGABYTE = 1_000_000
MOST_BYTES = 2 * MEGABYTE

_BYTE_ORDER_MARKS = (  # UTF-32 first: its little-endian mark begins with that of UTF-16
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def _encodings(data: bytes) -> tuple[str, ...]:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return (encoding,)
    if 0 in data[:2]:  # UTF-16 without a mark: the first character's other byte is zero
        return ("utf-16-be" if data[0] == 0 else "utf-16-le",)
    return ("utf-8", "cp1252")


def decode_text(data: bytes, source: str) -> str:
    """Text with plain newlines, from UTF-8, UTF-16, UTF-32 or Windows-1252."""
    for encoding in _encodings(data):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return text.replace("\r\n", "\n").replace("\r", "\n").removesuffix("\x1a")
    raise InputError(f"{source}: this is not a text file; save it as plain text in UTF-8")


def read_text(path: Path, most_bytes: int = MOST_BYTES) -> str:
    try:
        with path.open("rb") as file:
            data = file.read(most_bytes + 1)
    except (OSError, ValueError) as error:
        cause = "it is a folder" if os.path.isdir(path) else _cause(error)  # noqa: PTH112 (never raises)
        raise InputError(f"{path}: cannot be read ({cause}); check the name and the folder") from error
    if len(data) > most_bytes:
        raise InputError(
            f"{path}: larger than the limit of {most_bytes / MEGABYTE:g} MB; is it the right file?"
        )
    return decode_text(data, str(path))


def write_atomically(path: Path, content: str | bytes) -> None:
    """Replaces `path` whole or not at all. Its folder must exist."""
    data = content.encode("utf-8", "replace") if isinstance(content, str) else content
    try:
        target = path.resolve()
        if target.exists() and not target.is_file():  # a device or a pipe cannot be replaced
            target.write_bytes(data)
            return
        with tempfile.TemporaryDirectory(dir=target.parent, prefix=".saving-") as folder:
            draft = Path(folder, "draft")
            with draft.open("wb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                draft.chmod(stat.S_IMODE(target.stat().st_mode))
            draft.replace(target)
    except (OSError, ValueError) as error:
        raise InputError(
            f"{path}: cannot be written ({_cause(error)}). Any earlier file is unchanged; "
            "free some space or choose another folder"
        ) from error


def _cause(error: Exception) -> str:
    return (error.strerror if isinstance(error, OSError) else None) or str(error)
