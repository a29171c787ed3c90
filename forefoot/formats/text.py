"""Reads a user's file, whatever program saved it."""

import codecs
import tomllib
from pathlib import Path
from stat import S_ISREG
from typing import Any

from forefoot import limits
from forefoot.errors import InputError

MARKED_ENCODINGS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
SAMPLED_BYTES = 4000


def check_file(path: Path, limit: limits.Limit) -> None:
    try:
        status = path.stat()
    except (FileNotFoundError, ValueError):
        raise InputError(f"{path}: no such file.") from None
    except OSError as error:
        raise _unreadable(path, error) from None
    if not S_ISREG(status.st_mode):
        raise InputError(f"{path}: this is not a file.")
    limit.check(status.st_size, path)


def read_bytes(path: Path, limit: limits.Limit) -> bytes:
    check_file(path, limit)
    try:
        return path.read_bytes()
    except OSError as error:
        raise _unreadable(path, error) from None


def read_text(path: Path, limit: limits.Limit = limits.TEXT_BYTES, *, any_code_page: bool = True) -> str:
    """Line ends become newlines.

    Numbers and keywords are the same in every code page. Names are not, so a file that has some must be Unicode.
    """
    return decode(path, read_bytes(path, limit), any_code_page)


def decode(path: Path, content: bytes, any_code_page: bool = True) -> str:
    encoding = _encoding(content)
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError as error:
        if not (any_code_page and encoding.startswith("utf-8")):
            line = content[: error.start].count(b"\n") + 1
            raise InputError(f"{path}, line {line}: this is not UTF-8 text. Save the file as UTF-8.") from None
        # Latin-1 has the degree sign where Windows does, and keeps different names different.
        text = content.removeprefix(codecs.BOM_UTF8).decode("latin-1")
    text = text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise InputError(f"{path}, line {line}: this is not text.")
    return text.lstrip("\ufeff")


def read_toml(path: Path) -> dict[str, Any]:
    content = read_bytes(path, limits.STUDY_BYTES)
    try:
        tables = tomllib.loads(decode(path, content))
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path}: not valid TOML: {error}.") from None
    if not _is_ascii(tables):
        decode(path, content, any_code_page=False)
    return tables


def _is_ascii(value: Any) -> bool:
    pending = [value]
    while pending:
        value = pending.pop()
        if isinstance(value, dict | list):
            pending += [*value, *(value.values() if isinstance(value, dict) else ())]
        elif isinstance(value, str) and not value.isascii():
            return False
    return True


def _encoding(content: bytes) -> str:
    """Without a byte-order mark, UTF-16 shows as a zero in most of the even or the odd bytes."""
    for mark, name in MARKED_ENCODINGS:
        if content.startswith(mark):
            return name
    even, odd = (content[start:SAMPLED_BYTES:2] for start in (0, 1))
    for high, low, name in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if high.count(0) > len(high) / 2 and low.count(0) < len(low) / 20:
            return name
    return "utf-8"


def _unreadable(path: Path, error: OSError) -> InputError:
    return InputError(f"{path}: cannot be read: {error.strerror}.")
