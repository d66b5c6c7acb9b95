"""The sheets of an xlsx workbook."""

import io
import re
import warnings
from typing import Any

from reportgen.site import limits
from reportgen.site.lab.table import Row, Table, too_long
from reportgen.site.problems import Problem, SiteError

# What a cell reads as when it holds a formula over other results, or one that was never calculated.
SUMMARY_FORMULA = "=summary"
UNCALCULATED = "=uncalculated"

_SUMMARY = re.compile(
    r"(?i)=.*\b(AVERAGE|GEOMEAN|HARMEAN|MEDIAN|MIN|MAX|STDEV|VAR|COUNT|SUM)[\w.]*\(.*?\$?[A-Z]+\$?(\d+):\$?[A-Z]+\$?(?!\2\b)\d+"
)


def read_workbook(data: bytes, label: str) -> list[Table]:
    import zipfile

    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > limits.UNPACKED_WORKBOOK_BYTES:
                megabytes = limits.UNPACKED_WORKBOOK_BYTES // limits.MEGABYTE
                message = f"unpacks to more than {megabytes} MB; save the sheet of results on its own"
                raise SiteError([Problem(label, 1, 1, "", message)])
        with warnings.catch_warnings(action="ignore"):
            values, formulas = (
                openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=data_only, keep_links=False)
                for data_only in (True, False)
            )
            return [_table(*sheets, label) for sheets in zip(values.worksheets, formulas.worksheets, strict=True)]
    except SiteError:
        raise
    except Exception:  # openpyxl lets through whatever its zip and XML readers raise
        message = "is not an xlsx workbook that can be read; open it and save it again as xlsx or CSV"
        raise SiteError([Problem(label, 1, 1, "", message)]) from None


def _table(values: Any, formulas: Any, label: str) -> Table:
    # Some programs record a sheet's extent wrongly, which would cut rows off.
    values.reset_dimensions()
    formulas.reset_dimensions()
    both = (sheet.iter_rows(max_col=limits.LAB_COLUMNS, values_only=True) for sheet in (values, formulas))
    rows = []
    for number, (shown, typed) in enumerate(zip(*both, strict=True), 1):
        if number > 2**20 or (number > limits.LAB_ROWS and typed.count(None) < len(typed)):
            raise too_long(label, number)
        if filled := len(typed) - typed.count(None):
            cells: list[str] = []
            for value, formula in zip(shown, typed, strict=True):
                cells.append(_text(value, formula))
                if not (filled := filled - (formula is not None)):
                    break
            rows.append(Row(number, tuple(cells)))
    return Table(tuple(row for row in rows if row.filled), values.title)


def _text(value: object, formula: object) -> str:
    if isinstance(formula, str) and formula.startswith("="):
        if _SUMMARY.match(formula[:300]):
            return SUMMARY_FORMULA
        if value is None and '""' not in formula:
            return UNCALCULATED
    if isinstance(value, float):
        return f"{value:.15g}"
    return "" if value is None else " ".join(str(value).split())
