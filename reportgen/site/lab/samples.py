"""The samples in a laboratory file. Every row is a sample, is named as passed over, or is an error."""

import math
import re
import statistics
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from reportgen.site.bounds import POSITIVE
from reportgen.site.lab.heading import (
    Column,
    LabKeyError,
    Unit,
    as_unit,
    find_column,
    has_unread_scale,
    looks_like_value,
)
from reportgen.site.lab.table import Row, Table, read_csv
from reportgen.site.lab.workbook import SUMMARY_FORMULA, UNCALCULATED, read_workbook
from reportgen.site.models import LabTests, Sample
from reportgen.site.numerals import NumeralError, split_number
from reportgen.site.problems import Problem, SiteError, nearest, quoted
from reportgen.site.quantity import Quantity, QuantityError, parse_quantity
from reportgen.units import kinds
from reportgen.units.spelling import plain_typography

__all__ = ["LabKeyError", "read_samples"]

_SUMMARY_LABEL = re.compile(
    r"(?i)((arithmetic|geometric|harmonic|geo|overall|project|site|lift|cell|acceptance|design|permit)\.? ?)?"
    r"(mean|average|avg|median|min|minimum|max|maximum|lowest|highest|total|sum|count|cov|variance|sd|s\.d|std"
    r"|st(d|andard)?\.? ?dev(iation)?|spec|specification|specified|required|requirement|limit|criterion|criteria|target"
    r"|mittelwert|moyenne)\.?"
    r"( (k\w{0,3}|value|result|limit|maximum|conductivity|permeability|of \w+( \w+)?))?( ?\(.*\))? ?[:=]?"
)
# A number outside the table is taken for a result if it is within this factor of the median.
_ALIKE = 100
_BOUND = re.compile(r"[<>≤≥]")


def read_samples(data: bytes, label: str, tests: LabTests) -> tuple[LabTests, list[Problem]]:
    """`tests` with its samples, and warnings. Raises SiteError for faults in the file, and LabKeyError."""
    table, column, other_sheets = _table_and_column(data, label, tests)
    reader = _Rows(table, column, _unit(column, tests.unit))
    samples: list[Sample] = []
    problems: list[Problem] = []
    warnings: list[Problem] = []
    above = [row for row in table.rows[: column.first] if column.heading and row.number < column.heading.number]
    skipped = [f"row {row.number}: above the heading ({_shown(row)})" for row in above]
    last = max((row.number for row in table.rows if looks_like_value(row.cell(column.index))), default=0)
    for row in table.rows[column.first :]:
        place = Problem(label, row.number, column.index + 1, "", "")
        try:
            if reason := reader.reason_to_pass_over(row, is_after_results=row.number > last):
                skipped.append(f"row {row.number}: {reason} ({_shown(row)})")
                warnings.append(replace(place, message=f"row {row.number} is not used: {reason} ({_shown(row)})"))
            else:
                samples.append(Sample(reader.value(row), f"row {row.number}"))
        except QuantityError as error:
            problems.append(replace(place, message=f"row {row.number}: {error}"))
    if problems:
        raise SiteError(problems)
    if len(samples) < 2:
        raise LabKeyError("file", f"'{tests.file}' has fewer than two results, which give no spread; check the column")
    median = statistics.median(sample.value.value for sample in samples)
    warnings += _results_above(label, column, reader.results_among(above, median))
    for sheet in other_sheets:
        if len(reader.results_among(sheet.rows, median)) > 1:
            remedy = "move them under the heading, or name one sheet with 'sheet'"
            raise LabKeyError("sheet", f"sheet {quoted(sheet.name)} has no heading but seems to hold results; {remedy}")
    read_from = [f"column “{column.title}”"] * bool(column.title) + [f"sheet “{table.name}”"] * bool(table.name)
    return replace(tests, samples=tuple(samples), skipped=tuple(skipped), read_from=" of ".join(read_from)), warnings


def _results_above(label: str, column: Column, rows: Sequence[Row]) -> list[Problem]:
    """One such row may be a limit in the title block, and gives a warning. More are an earlier block of results."""
    if not (rows and column.heading):
        return []
    heading, first = f"the heading in row {column.heading.number}", rows[0]
    place = Problem(label, first.number, column.index + 1, "", "")
    if len(rows) > 1:
        remedy = "put one heading above all the results, or delete these rows"
        message = f"row {first.number} is the first of {len(rows)} that look like results but lie above {heading}"
        raise SiteError([replace(place, message=f"{message}; {remedy}")])
    return [replace(place, message=f"row {first.number} is not used: it lies above {heading} ({_shown(first)})")]


def _shown(row: Row) -> str:
    return quoted(", ".join(cell for cell in row.filled if cell not in (SUMMARY_FORMULA, UNCALCULATED)) or "formula")


def _table_and_column(data: bytes, label: str, tests: LabTests) -> tuple[Table, Column, list[Table]]:
    """Also the sheets that were searched and passed over."""
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise LabKeyError("file", f"'{tests.file}' is an old or password-protected workbook; save it as xlsx or CSV")
    is_workbook = data.startswith(b"PK\x03\x04")
    if tests.sheet and not is_workbook:
        raise LabKeyError("sheet", f"'{tests.file}' is not a workbook, so has no sheets; remove this key")
    tables = read_workbook(data, label) if is_workbook else [read_csv(data, label)]
    names = [table.name for table in tables]
    if tests.sheet:
        tables = [table for table in tables if table.name.strip().lower() == tests.sheet.lower()]
        if not tables:
            meant = nearest(tests.sheet, names)
            remedy = f"did you mean '{meant}'?" if meant else f"it has {', '.join(map(quoted, names))}"
            raise LabKeyError("sheet", f"the workbook has no sheet '{tests.sheet}'; {remedy}")
    found, refusals = [], []
    for table in (table for table in tables if table.rows):
        try:
            found.append((table, find_column(table, tests.column)))
        except LabKeyError as refusal:
            refusals.append(refusal)
    if len(found) + sum(refusal.is_choice for refusal in refusals) > 1:
        listed = ", ".join(map(quoted, names))
        raise LabKeyError("sheet", f"more than one sheet could hold the results ({listed}); name one with 'sheet'")
    if not found:
        empty = LabKeyError("file", f"'{tests.file}' is empty; export the results again")
        raise max(refusals, key=lambda refusal: refusal.is_choice, default=empty)
    return *found[0], [table for table in tables if table is not found[0][0]]


def _unit(column: Column, typed: str | None) -> Unit | None:
    given = as_unit(typed) if typed else None
    if typed and given is None:
        raise LabKeyError("unit", f"{quoted(typed)} is not a unit of conductivity; give one such as m/s or cm/s")
    if has_unread_scale(column.title):
        if given is None:
            remedy = "say what 1 in that column stands for, as in 'unit: 1e-9 m/s'"
            raise LabKeyError("unit", f"the heading {quoted(column.title)} scales its numbers; {remedy}")
    elif given and column.unit and not math.isclose(given.size, column.unit.size):
        raise LabKeyError("unit", f"is {typed}, but the file's heading says {column.unit.typed}; correct one of them")
    return given or column.unit


@dataclass
class _Rows:
    table: Table
    column: Column
    unit: Unit | None

    def __post_init__(self) -> None:
        self.headings = self.column.heading.cells if self.column.heading else ()
        named = [i for i, heading in enumerate(self.headings) if re.fullmatch(r"(?i)(k )?units?|uom", heading)]
        self.unit_column = next((i for i in named if len(named) == 1 or i == self.column.index + 1), None)
        cells = [row.cell(self.column.index) for row in self.table.rows[self.column.first :]]
        self.has_decimal_commas = any(re.match(r"0,\d|\d+,(\d\d?|\d{4,})(?![\d,.])", cell) for cell in cells)

    def reason_to_pass_over(self, row: Row, is_after_results: bool) -> str | None:
        cell = row.cell(self.column.index)
        if cell == self.column.title and cell:
            return "it repeats the heading"
        if cell == SUMMARY_FORMULA or any(_SUMMARY_LABEL.fullmatch(label) for label in row.cells[: self.column.index]):
            return "it is a summary or a limit, not a test"
        if len(row.filled) > 1 and _SUMMARY_LABEL.fullmatch(row.cell(1)) and self.column.index == 0:
            return "it is a summary or a limit, not a test"
        if not cell:
            return "it has no result"
        if is_after_results and len(row.filled) == 1 and len(cell.split()) > 2:
            return "it is a note"
        return None

    def results_among(self, rows: Sequence[Row], median: float) -> list[Row]:
        """Those of the rows outside the table that would have been samples inside it."""
        found = []
        for row in rows:
            with suppress(QuantityError, LabKeyError):
                if not self.reason_to_pass_over(row, False) and 1 / _ALIKE < self.value(row).value / median < _ALIKE:
                    found.append(row)
        return found

    def value(self, row: Row) -> Quantity:
        cell = row.cell(self.column.index)
        if self.table.delimiter == "," and self.headings and self._is_split_by_comma(row):
            raise QuantityError("has more cells than the heading; put quotes round a value that holds a comma")
        if _BOUND.match(cell) or any(_BOUND.fullmatch(other) for other in row.cells):
            raise QuantityError(
                f"{quoted(cell)} is a bound, not a result, and leaving it out would bias the fit; "
                "replace it with the value that you adopt, such as the bound itself"
            )
        if cell == UNCALCULATED:
            raise QuantityError("is a formula with no saved value; open the workbook in a spreadsheet and save it")
        if self.has_decimal_commas:
            cell = re.sub(r"^(\d+),(\d{3})(?![\d,.])", r"\1.\2", cell)
        try:
            number, own_unit = split_number(plain_typography(cell[:100]))
        except NumeralError as error:
            remedy = "" if ";" in str(error) else "; give the result, or empty the cell to leave this test out"
            raise QuantityError(f"{quoted(cell)} {error}{remedy}") from None
        if own_unit:
            return POSITIVE.check(parse_quantity(cell, kinds.CONDUCTIVITY))
        unit = self._unit_of(row)
        typed = f"{cell} × {unit.typed}" if unit.typed[0].isdigit() else f"{cell} {unit.typed}"
        return POSITIVE.check(Quantity(float(f"{number * unit.size:.15g}"), kinds.CONDUCTIVITY, typed))

    def _is_split_by_comma(self, row: Row) -> bool:
        """Spare commas at the end of a row do no harm, unless one of them came from `1,5E-09`."""
        if len(row.cells) <= len(self.headings):
            return False
        upto = ",".join(row.cells[: self.column.index + 2])
        is_whole = row.cell(self.column.index).isdigit()
        return any(row.cells[len(self.headings) :]) or (is_whole and re.search(r"\d,\d", upto) is not None)

    def _unit_of(self, row: Row) -> Unit:
        beside = "" if self.unit_column is None else row.cell(self.unit_column)
        if beside:
            unit = as_unit(beside)
            if unit is None:
                raise QuantityError(
                    f"its unit, {quoted(beside)}, is not one of conductivity; remove the row or mend it"
                )
            if self.unit and not math.isclose(unit.size, self.unit.size):
                raise QuantityError(f"its unit is {beside}, but the column's is {self.unit.typed}; correct one of them")
            return unit
        if self.unit is None:
            remedy = "add one here, such as 'unit: cm/s', or put it in the heading"
            raise LabKeyError("unit", f"the file gives no unit for row {row.number}; {remedy}")
        return self.unit
