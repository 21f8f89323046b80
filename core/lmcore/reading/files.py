"""Reads text as people really save it, and writes files so that a failure loses nothing."""

import codecs
import csv
import errno
import io
import os
import re
import stat
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO, TypeVar

from lmcore.basics.errors import InputError
from lmcore.reading.code_pages import warn_if_misread
from lmcore.reading.other_formats import refuse_other_formats

MEGABYTE = 1_000_000
MOST_BYTES = 2 * MEGABYTE

_BYTE_ORDER_MARKS = (  # UTF-32 first: its little-endian mark begins with that of UTF-16
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_UNREADABLE = re.compile("[\\udc80-\\udcff]")  # what is left of a byte that Windows-1252 lacks
_DRAFT = re.compile(r"\.saving-[0-9a-f]{12}")
_ABANDONED_S = 600  # a draft that has not grown for so long belongs to a save that was killed
_RETRIES_S = (0.01, 0.02, 0.05, 0.1, 0.2, 0.4, 0.6, 0.6)
_WRITING_CURES = {
    errno.ENOSPC: "free some space, or choose another disk",
    errno.ENOENT: "make the folder first, or choose another",
    errno.EACCES: "close any program that has it open, or choose another name or folder",
}

Result = TypeVar("Result")


def patiently(attempt: Callable[[], Result]) -> Result:
    """Windows refuses a file while a virus scanner, the indexer or another window has it open."""
    for wait_s in _RETRIES_S:
        with suppress(PermissionError):
            return attempt()
        time.sleep(wait_s)
    return attempt()


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    if 0 in data[:2]:  # UTF-16 without a mark: the first character's other byte is zero
        return "utf-16-be" if data[0] == 0 else "utf-16-le"
    return None


def _plain_utf8(data: bytes) -> str | None:
    try:
        return None if codecs.BOM_UTF8 in data else data.decode("utf-8")
    except UnicodeDecodeError:
        return None


def _decode_line(line: bytes) -> str:
    line = line.removeprefix(codecs.BOM_UTF8)
    try:
        return line.decode("utf-8")
    except UnicodeDecodeError:
        return line.decode("cp1252", "surrogateescape")


def decode_text(data: bytes, source: str) -> str:
    """Text with plain newlines, from UTF-8, UTF-16, UTF-32 or Windows-1252."""
    refuse_other_formats(data, source)
    not_text = InputError(f"{source}: this is not a text file; save it as plain text in UTF-8")
    guessed: dict[int, str] = {}
    if encoding := _wide_encoding(data):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            raise not_text from None
    elif (plain := _plain_utf8(data)) is not None:
        text = plain
    else:  # line by line, since files are joined and edited by programs that disagree
        lines = data.splitlines(keepends=True)
        decoded = [_decode_line(line) for line in lines]
        for index, line_bytes in enumerate(lines):
            if not line_bytes.isascii() and len(decoded[index]) == len(line_bytes):  # a byte a letter
                guessed[index + 1] = decoded[index]
        text = "".join(decoded)
    if "\0" in text:
        raise not_text
    text = text.replace("\r\n", "\n").replace("\r", "\n").removesuffix("\x1a")
    if found := _UNREADABLE.search(text):
        line = text.count("\n", 0, found.start()) + 1
        raise InputError(f"{source}: line {line} has a character that cannot be read; save it in UTF-8")
    warn_if_misread(guessed, source)
    return text


def decode_word(word: str) -> str:
    """A file's name or an argument, whose bytes need not be in the locale's encoding."""
    if not _UNREADABLE.search(word):
        return word
    return _UNREADABLE.sub("?", _decode_line(os.fsencode(word)))


def read_stream(stream: BinaryIO, source: str, most_bytes: int = MOST_BYTES) -> str:
    data = stream.read(most_bytes + 1)
    if len(data) > most_bytes:
        raise InputError(
            f"{source}: larger than the limit of {most_bytes / MEGABYTE:g} MB; is it the right file?"
        )
    return decode_text(data, source)


def read_text(path: Path, most_bytes: int = MOST_BYTES) -> str:
    try:
        with patiently(lambda: path.open("rb")) if os.name == "nt" else path.open("rb") as file:
            return read_stream(file, str(path), most_bytes)
    except InputError:
        raise
    except (OSError, ValueError) as error:
        cause = "it is a folder" if os.path.isdir(path) else _cause(error)  # noqa: PTH112 (never raises)
        raise InputError(f"{path}: cannot be read ({cause}); check the name and the folder") from error


def write_atomically(path: Path, content: str | bytes | Iterable[str]) -> None:
    """Replaces `path` whole or not at all. Its folder must exist. A long text may come in pieces."""
    pieces = [content] if isinstance(content, str | bytes) else content
    data = (piece.encode("utf-8", "replace") if isinstance(piece, str) else piece for piece in pieces)
    try:
        if path.exists() and not path.is_file():  # a device or a pipe cannot be replaced
            with path.open("wb") as stream:
                stream.writelines(data)
        else:
            _replace(Path(os.path.realpath(path)), data)
    except (OSError, ValueError) as error:
        cure = _WRITING_CURES.get(getattr(error, "errno", 0), "choose another name or folder")
        raise InputError(
            f"{path}: cannot be written ({_cause(error)}). Any earlier file is unchanged; {cure}"
        ) from error


def _replace(target: Path, data: Iterable[bytes]) -> None:
    """The draft is an ordinary file, so that it inherits a shared folder's permissions."""
    if target.exists() and not os.access(target, os.W_OK):
        raise PermissionError(errno.EACCES, "it is read-only")
    _sweep_drafts(target.parent)
    draft = target.with_name(f".saving-{os.urandom(6).hex()}")
    try:
        with draft.open("xb") as file:
            file.writelines(data)
            file.flush()
            os.fsync(file.fileno())
        with suppress(OSError):  # there is no earlier file, or a memory stick has no modes
            draft.chmod(stat.S_IMODE(target.stat().st_mode))
        patiently(lambda: draft.replace(target))
    finally:
        with suppress(OSError):
            draft.unlink()


def _sweep_drafts(folder: Path) -> None:
    with suppress(OSError):
        for name in filter(_DRAFT.fullmatch, os.listdir(folder)):  # noqa: PTH208 (a logbook has thousands)
            with suppress(OSError):
                if time.time() - (folder / name).lstat().st_mtime > _ABANDONED_S:
                    (folder / name).unlink()


def _cause(error: Exception) -> str:
    return (error.strerror if isinstance(error, OSError) else None) or str(error)


def csv_text(rows: Iterable[Iterable[object]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue()
