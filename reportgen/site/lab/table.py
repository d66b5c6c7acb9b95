"""A sheet of cells as text, from a CSV file or a workbook."""

import csv
import io
import re
from collections import Counter
from dataclasses import dataclass

from reportgen.site import limits
from reportgen.site.decoding import decode
from reportgen.site.problems import Problem, SiteError


@dataclass(frozen=True, slots=True)
class Row:
    """`number` is the row as a spreadsheet shows it."""

    number: int
    cells: tuple[str, ...]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]


@dataclass(frozen=True, slots=True)
class Table:
    """Blank rows are left out. `name` is the sheet's, in a workbook."""

    rows: tuple[Row, ...]
    name: str = ""
    delimiter: str = ""


def too_long(label: str, row: int) -> SiteError:
    return SiteError([Problem(label, row, 1, "", f"has more than {limits.LAB_ROWS} rows; keep only the results")])


def read_csv(data: bytes, label: str) -> Table:
    text = decode(data, label).rstrip()
    if text.count("\n") >= limits.LAB_ROWS:
        raise too_long(label, limits.LAB_ROWS + 1)
    declared = re.match(r'"?sep=([,;|\t])"?\n', text)
    delimiter = declared[1] if declared else _delimiter(text)
    # Strict, or a stray quotation mark would swallow the rows after it.
    trimmed = re.sub(r'" +(?=[,;|\t\n])', '"', text)
    reader = csv.reader(io.StringIO(trimmed), delimiter=delimiter, skipinitialspace=True, strict=True)
    rows: list[Row] = []
    try:
        for number, cells in enumerate(reader, 1):
            rows.append(Row(number, tuple(" ".join(cell.split()) for cell in cells[: limits.LAB_COLUMNS])))
    except csv.Error:
        message = "has a quotation mark that is not closed, or an overlong cell; mend it, or save the file again as CSV"
        raise SiteError([Problem(label, len(rows) + 1, 1, "", f"row {len(rows) + 1} {message}")]) from None
    return Table(tuple(row for row in rows[bool(declared) :] if row.filled), delimiter=delimiter)


def _delimiter(text: str) -> str:
    """Not `csv.Sniffer`, which title rows and decimal commas mislead."""
    lines = [line[:2000] for line in re.sub(r'"[^"\n]*"', "", text).split("\n") if line.strip()]
    split = Counter(mark for line in lines for mark in ";\t|," if mark in line.strip())
    # Commas also stand in titles and numbers, so any other mark that is common wins.
    other = max(";\t|", key=lambda mark: split[mark])
    if split[other] >= 2 and 2 * split[other] > split[","]:
        return other
    return ";" if _is_one_column_with_decimal_commas(lines) else ","


def _is_one_column_with_decimal_commas(lines: list[str]) -> bool:
    """`1,5E-09` under a heading of one cell is one number. Under `Sample,k` it is two."""
    first = next((i for i, line in enumerate(lines) if re.fullmatch(r"\s*\d+,\d[^,]*", line)), 0)
    heading = lines[first - 1] if first else ","
    return re.fullmatch(r"[^,]*(, ?c?m/s\w*\s*)?", heading) is not None and all(
        line.count(",") < 2 for line in lines[first:]
    )
