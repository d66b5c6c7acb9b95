"""Results beyond those listed in `results.py`: the intermediate values, which only a calculation can list."""

from collections.abc import Iterable
from contextlib import suppress

from reportgen.analyses import analyse
from reportgen.calc.sheet import CalculationError, Sheet
from reportgen.compliance.results import BARRIER, NAMED_LISTS, Result
from reportgen.site.models import Item


def intermediate_results(items: Iterable[Item]) -> dict[str, Result]:
    """By pattern, as in `RESULTS`. No simulation is run."""
    found: dict[str, Result] = {}
    for item in items:
        sheet = Sheet("item", recording=False)
        # The fault is reported when the item is calculated for its report.
        with suppress(CalculationError):
            analyse(sheet, item, None)
        for result_id, value in sheet.pages.results.items():
            keys = result_id.split(".")[1:]
            if keys[0] in ("primary", "secondary"):
                keys[0] = BARRIER
            label = keys[-1].replace("_", " ")
            name_at = next((index + 1 for index, key in enumerate(keys[:-2]) if key in NAMED_LISTS), None)
            if name_at is not None:
                keys[name_at], label = "*", f"{label} of {{}}"
            found.setdefault(".".join(keys), Result(value.kind, label))
    return found
