"""Fonts for names in any script. The default font has Latin, Greek and Cyrillic letters, but no Chinese or Korean."""

import json
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path

import matplotlib
from matplotlib import font_manager
from matplotlib.ft2font import FT2Font

from forefoot.diagnostics import Severity, WarningKind
from forefoot.records import Record

DEFAULT_FONT = str(Path(matplotlib.get_data_path(), "fonts", "ttf", "DejaVuSans.ttf"))
MISSING_LETTERS = (
    "No installed font has every letter of the names in the pictures, so some are drawn as boxes. "
    "Install a font for that script, such as Noto Sans CJK."
)

FONT_LACKS_LETTERS = WarningKind(
    "font-lacks-letters", Severity.NOTE, "No installed font can draw some name in the pictures."
)


@contextmanager
def lettering(summary: Record) -> Iterator[None]:
    """Charts drawn in this block use any installed font that has the letters of the summary's names.

    If a letter is in no font, the summary gets one warning, in place of matplotlib's own for each letter.
    """
    letters = _missing_letters(json.dumps(summary, ensure_ascii=False, default=str), DEFAULT_FONT)
    families = list(matplotlib.rcParams["font.family"])
    for font in _installed_fonts() if letters else ():
        remaining = _missing_letters("".join(letters), font.fname)
        if remaining != letters:
            families.append(font.name)
            letters = remaining
    with matplotlib.rc_context({"font.family": families}), warnings.catch_warnings(record=True) as caught:
        warnings.filterwarnings("always", "Glyph .* missing")
        warnings.filterwarnings("ignore", "Matplotlib currently does not support .* natively")
        yield
    others = [warning for warning in caught if not str(warning.message).startswith("Glyph ")]
    for warning in others:
        warnings.warn_explicit(warning.message, warning.category, warning.filename, warning.lineno)
    if len(others) < len(caught):
        summary["warnings"].append(FONT_LACKS_LETTERS(MISSING_LETTERS))


def font_for(text: str) -> str:
    """The file of one font that has all the letters of `text`: the default font, if it has them or no other does."""
    if not _missing_letters(text, DEFAULT_FONT):
        return DEFAULT_FONT
    return next((font.fname for font in _installed_fonts() if not _missing_letters(text, font.fname)), DEFAULT_FONT)


def _missing_letters(text: str, font_file: str) -> frozenset[str]:
    """The printable letters of `text` that the font lacks."""
    letters = {letter for letter in text if letter.isprintable() and not letter.isascii()}
    return frozenset(letter for letter in letters if ord(letter) not in _code_points(font_file))


@cache
def _installed_fonts() -> list[font_manager.FontEntry]:
    """The installed upright fonts of normal weight, sans-serif first.

    The "Last Resort" font is left out: it has every letter, but only as a box.
    """
    manager = font_manager.fontManager
    # matplotlib's own list is not renewed when a font is installed.
    known = {font.fname for font in manager.ttflist}
    for path in sorted(set(font_manager.findSystemFonts()) - known):
        with suppress(OSError, RuntimeError, NotImplementedError):
            manager.addfont(path)
    regular = [font for font in manager.ttflist if font.style == "normal" and font.weight in (400, "normal")]
    fonts = [font for font in regular if "lastresort" not in font.name.lower().replace(" ", "")]
    return sorted(fonts, key=lambda font: ("Sans" not in font.name, font.name))


@cache
def _code_points(font_file: str) -> frozenset[int]:
    try:
        return frozenset(FT2Font(font_file).get_charmap())
    except (OSError, RuntimeError):
        return frozenset()
