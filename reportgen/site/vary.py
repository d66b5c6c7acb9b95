"""An item with one input changed, for solving, sweeps and sensitivity."""

from functools import cache
from typing import Any, TypeVar, get_args

from pydantic import BaseModel

from reportgen.site.fields import Measure
from reportgen.site.models import Item
from reportgen.site.problems import nearest
from reportgen.site.quantity import Quantity, QuantityError
from reportgen.site.rules import item_faults
from reportgen.site.walk import descend, with_children
from reportgen.units import kinds

AnyItem = TypeVar("AnyItem", bound=Item)


def quantities(item: Item) -> dict[str, Quantity]:
    """Every number given for the item, by its full path. Laboratory samples are measurements, and are left out."""
    return {value.path: value for _, _, value in descend(item) if isinstance(value, Quantity)}


def with_value(item: AnyItem, path: str, si_number: float) -> AnyItem:
    """A copy that obeys the rules of a site file, except that a count may be fractional. Raises QuantityError."""
    try:
        changed: AnyItem = _replaced(item, path.split(".")[2:], path, float(si_number))
    except LookupError:
        meant = nearest(path, quantities(item))
        remedy = f"did you mean {meant}?" if meant else "give the path of a number in the site file"
        raise QuantityError(f"{path} is not a numeric input; {remedy}") from None
    for fault in item_faults(changed):
        paths = {keys: where for keys, where, _ in descend(changed, path=".".join(path.split(".")[:2]))}
        raise QuantityError(f"{paths.get(fault.keys, fault.keys[-1])}: {fault.message}")
    return changed


def _replaced(parent: Any, names: list[str], path: str, number: float) -> Any:
    name, *rest = names or [""]
    key: Any = name
    if isinstance(parent, tuple):
        key = {getattr(entry, "name", None): index for index, entry in enumerate(parent)}[name]
    elif not isinstance(parent, BaseModel | dict):
        raise KeyError(name)
    child = (vars(parent) if isinstance(parent, BaseModel) else parent)[key]
    if rest:
        return with_children(parent, {key: _replaced(child, rest, path, number)})
    if not isinstance(child, Quantity) or child.path != path:
        raise KeyError(name)
    typed = f"{number:.12g} {child.kind.si.removeprefix('1')}".strip()
    if child.kind == kinds.FRACTION:
        typed = f"{100 * number:.12g} %"
    model: Any = type(parent)
    return with_children(parent, {key: _measure(model, name).bounds.check(Quantity(number, child.kind, typed, path))})


@cache
def _measure(model: type[BaseModel], name: str) -> Measure:
    field = model.model_fields[name]
    pending = [field.annotation, *field.metadata]
    while not isinstance(pending[-1], Measure):
        pending += get_args(pending.pop())
    return pending[-1]
