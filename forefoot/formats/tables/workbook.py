"""The cells of an Excel workbook, as text."""

import io
import warnings
import zipfile
from pathlib import Path
from typing import Any

from forefoot import limits
from forefoot.errors import InputError
from forefoot.formats.tables.numerals import is_number

# A sheet with fewer numbers than this is a cover or a list of particulars.
FEWEST_NUMBERS = 9

Cells = list[list[str]]


def read_sheet(path: Path, content: bytes) -> tuple[str, Cells, tuple[str, ...]]:
    """The name and rows of the sheet that has a table, and a warning if others have one too."""
    try:
        sheets, in_front = _sheets(path, content)
    except InputError:
        raise
    except Exception as error:  # zip, XML and openpyxl each fail in their own ways
        cause = str(error).partition("\n")[0].rstrip(".")
        raise InputError(f"{path}: cannot be read as an .xlsx workbook ({cause}).") from None
    tables = [name for name, cells in sheets.items() if _has_table(cells)]
    if not tables:
        raise InputError(f"{path}: no sheet has a table of numbers. Formulas count once a spreadsheet has saved them.")
    if len(tables) == 1:
        return tables[0], sheets[tables[0]], ()
    names = ", ".join(f'"{name}"' for name in tables)
    if in_front not in tables:
        raise InputError(f"{path}: the sheets {names} all have tables. Save the workbook with the right one in front.")
    warning = f'{path.name}: of the sheets {names}, "{in_front}" was read, because it was in front when saved.'
    return in_front, sheets[in_front], (warning,)


def column_letters(column: int) -> str:
    """A for column 0."""
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def _sheets(path: Path, content: bytes) -> tuple[dict[str, Cells], str]:
    import openpyxl

    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        limits.TEXT_BYTES.check(sum(part.file_size for part in archive.infolist()), f"{path}, unpacked")
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", UserWarning)  # about styles and extensions, which hold no values
        book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
        sheets, count = dict[str, Cells](), 0
        for sheet in (each for each in book.worksheets if each.sheet_state == "visible"):
            sheet.reset_dimensions()  # some programs state a wrong extent, which would cut the table short
            rows = sheets[sheet.title] = []
            for values in sheet.iter_rows(values_only=True):
                rows.append([_text(value) for value in values])
                limits.CELLS.check(count := count + 1 + len(values), path)
        return sheets, book.active.title if book.active else ""


def _text(value: Any) -> str:
    """A fraction is written so that no reading of thousands separators can fit it."""
    if isinstance(value, float):
        return f"{value!r}0" if len(repr(value).partition(".")[2]) == 3 else repr(value)
    return "" if value is None else " ".join(str(value).split())


def _has_table(cells: Cells) -> bool:
    counts = (sum(map(is_number, row)) for row in cells[:1000])
    return sum(count for count in counts if count > 1) >= FEWEST_NUMBERS
