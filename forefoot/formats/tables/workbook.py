"""The cells of an Excel workbook, as the sheet shows them."""

import io
import re
import warnings
import zipfile
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from forefoot import limits
from forefoot.errors import InputError
from forefoot.formats.tables.cell_text import workbook_text
from forefoot.formats.tables.numerals import is_number

# A sheet with fewer numbers than this is a cover or a list of particulars.
FEWEST_NUMBERS = 9
# Cells that have only a fill or a border cost little to pass over, so this many count as one towards the limit.
BLANKS_PER_CELL = 30
MERGED_RANGE = re.compile(rb"<(?:\w+:)?mergeCell\s+ref=[\"']([A-Z]+[0-9]+:[A-Z]+[0-9]+)")
# A number or a class. Names are not repeated over their merged cells, since each names one column.
VALUE = re.compile(r"[-+<>\u2264\u2265]? ?[0-9]")


@dataclass
class DisplayMesh:
    """`repeated` has the line and column of each cell that took its value from the merged range that covers it."""

    name: str
    rows: list[list[str]] = field(default_factory=list)
    repeated: set[tuple[int, int]] = field(default_factory=set)

    @property
    def numbers(self) -> int:
        """How many stand beside another, near the top."""
        filled = [row for row in self.rows if row][:1000]
        counts = (sum(map(is_number, row)) for row in filled)
        return sum(count for count in counts if count > 1)


def read_sheet(path: Path, content: bytes) -> tuple[DisplayMesh, tuple[str, ...]]:
    """The sheet that has a table, and a warning if others have one too."""
    try:
        sheets, in_front = _sheets(path, content)
    except InputError:
        raise
    except Exception as error:  # zip, XML and openpyxl each fail in their own ways
        cause = str(error).partition("\n")[0].rstrip(".")
        raise InputError(f"{path}: cannot be read as an .xlsx workbook ({cause}).") from None
    tables = [sheet for sheet in sheets if sheet.numbers >= FEWEST_NUMBERS]
    tables = tables or [sheet for sheet in sheets if sheet.numbers]
    if not tables:
        raise InputError(f"{path}: no sheet has a table of numbers. Formulas count once a spreadsheet has saved them.")
    if len(tables) == 1:
        return tables[0], ()
    names = ", ".join(f'"{sheet.name}"' for sheet in tables)
    chosen = next((sheet for sheet in tables if sheet.name == in_front), None)
    if chosen is None:
        raise InputError(f"{path}: the sheets {names} all have tables. Save the workbook with the right one in front.")
    warning = f'{path.name}: of the sheets {names}, "{in_front}" was read, because it was in front when saved.'
    return chosen, (warning,)


def column_letters(column: int) -> str:
    """A for column 0."""
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def _sheets(path: Path, content: bytes) -> tuple[list[DisplayMesh], str]:
    """The visible sheets, and the name of the one in front."""
    import openpyxl

    with zipfile.ZipFile(io.BytesIO(content)) as archive, warnings.catch_warnings():
        limits.TEXT_BYTES.check(sum(part.file_size for part in archive.infolist()), f"{path}, unpacked")
        warnings.simplefilter("ignore", UserWarning)  # about styles and extensions, which hold no values
        book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
        sheets = []
        count = 0
        for source in book.worksheets:
            if source.sheet_state != "visible":
                continue
            source.reset_dimensions()  # some programs state a wrong extent, which would cut the table short
            sheet = DisplayMesh(source.title)
            for cells in source.iter_rows():
                sheet.rows.append(_row(cells))
                count += 1 + len(sheet.rows[-1]) + len(cells) // BLANKS_PER_CELL
                limits.CELLS.check(count, path)
            # openpyxl lists merged ranges only if it holds every cell in memory.
            _repeat_merged(path, sheet, MERGED_RANGE.findall(archive.read(source._worksheet_path)))
            sheets.append(sheet)
        return sheets, book.active.title if book.active else ""


def _row(cells: tuple[Any, ...]) -> list[str]:
    """The text of each cell, up to the last that has a value."""
    filled = [cell for cell in cells if cell.value is not None]
    row = [""] * (filled[-1].column if filled else 0)
    for cell in filled:
        row[cell.column - 1] = workbook_text(cell.value, _number_format(cell))
    return row


def _number_format(cell: Any) -> str:
    try:
        return str(cell.number_format)
    except IndexError:  # some programs refer to styles that they do not write
        return "General"


def _repeat_merged(path: Path, sheet: DisplayMesh, ranges: list[bytes]) -> None:
    """Gives a merged value to each cell that it covers, such as one x beside all the points of a station.

    A row or a column with no values of its own was merged only for its looks, and stays blank.
    """
    import openpyxl

    if not ranges:
        return
    own_columns = {column for row in sheet.rows for column, text in enumerate(row) if VALUE.match(text)}
    own_lines = {line for line, row in enumerate(sheet.rows, 1) if any(map(VALUE.match, row))}
    count = 0
    for reference in ranges:
        left, top, right, bottom = openpyxl.utils.range_boundaries(reference.decode())
        if top not in own_lines or left > len(sheet.rows[top - 1]):
            continue
        value = sheet.rows[top - 1][left - 1]
        is_title = sum(map(bool, sheet.rows[top - 1])) == 1
        if is_title or not VALUE.match(value):
            continue
        lines = range(top, min(bottom, len(sheet.rows)) + 1)
        count += len(lines) * (right - left + 1)
        limits.CELLS.check(count, path)
        for line in own_lines.intersection(lines):
            row = sheet.rows[line - 1]
            for column in own_columns.intersection(range(left - 1, right)):
                row += [""] * (column + 1 - len(row))
                if not row[column]:
                    row[column] = value
                    sheet.repeated.add((line, column))
