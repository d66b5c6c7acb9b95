"""A typed value may stand in for one that the site's own data give, but may not be the only reason for a pass."""

from collections.abc import Mapping
from dataclasses import replace

from reportgen.analyses import analyse
from reportgen.calc.prose import listed
from reportgen.calc.record import Check
from reportgen.calc.sheet import CalculationError, Sheet
from reportgen.compliance.checking import check_item
from reportgen.compliance.rules import Pack
from reportgen.compliance.wording import breach
from reportgen.site.models import BarrierSoil, Geomembrane, Item, Liner
from reportgen.site.stack import split_stack


def without_doubtful_passes(
    checks: tuple[Check, ...], sheet: Sheet, item: Item, packs: Mapping[str, Pack]
) -> tuple[Check, ...]:
    """A pass becomes unproven if its limit is broken once the typed values give way to the data."""
    if not isinstance(item, Liner):
        return checks
    from_data, swaps = _from_data(item)
    if not swaps or all(check.verdict != "pass" for check in checks):
        return checks
    second = Sheet(sheet.id, sheet.system, recording=False)
    try:
        analyse(second, from_data, None)
    except CalculationError:
        return checks
    broken = {
        check.id: comparison
        for check in check_item(second, from_data, packs)
        if check.verdict != "pass"
        for comparison in reversed(check.comparisons)
        if not comparison.holds
    }
    opening = f"It passes on the values given, but not with {listed(list(swaps.values()))}."
    closing = f"To see that calculation, {listed(list(swaps))}."
    return tuple(
        replace(check, verdict="unproven", reason=f"{opening} {breach(broken[check.id], sheet.system)} {closing}")
        if check.verdict == "pass" and check.id in broken
        else check
        for check in checks
    )


def _from_data(liner: Liner) -> tuple[Liner, dict[str, str]]:
    """The liner without its overriding inputs; and for each of those, the edit and what it brings in."""
    swaps, layers, head = {}, [], liner.secondary_head
    if head and split_stack(liner)[0].geomembrane:
        swaps["leave out secondary_head"], head = "the head that the primary's largest leak puts on the secondary", None
    for layer in liner.layers:
        if isinstance(layer, BarrierSoil) and layer.conductivity and layer.statistics and layer.statistics.tests:
            swaps[f"leave out layers.{layer.name}.conductivity"] = f"the mean of the tests on layer “{layer.name}”"
            layer = layer.model_copy(update={"conductivity": None})
        elif isinstance(layer, Geomembrane) and any(defect.shape == "long" for defect in layer.defects.values()):
            swaps["make each long defect a rectangle"] = "the flow at the ends of the long defects"
            layer = layer.model_copy(update={"defects": {name: it.with_ends() for name, it in layer.defects.items()}})
        layers.append(layer)
    return (liner.model_copy(update={"layers": tuple(layers), "secondary_head": head}) if swaps else liner), swaps
