"""The inputs that the report tries moving, one at a time."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from reportgen.calc.values import Value
from reportgen.evaluation import Design
from reportgen.explore.trials import Trial, try_with
from reportgen.site.models import Liner
from reportgen.site.quantity import Quantity
from reportgen.site.stack import split_stack
from reportgen.site.vary import quantities

# Each trial recalculates every defect, so trying them all would take time as the square of their number.
MOST_DEFECTS = 4
_GROUPING_KEYS = {0: {"layers", "contaminants", "collection", "detection"}, 2: {"defects", "statistics"}}


@dataclass(frozen=True)
class Lever:
    design: Design
    quantity: Quantity
    label: str
    _trials: dict[float, Trial] = field(default_factory=dict)

    def at(self, number: float) -> Trial:
        if number not in self._trials:
            self._trials[number] = try_with(self.design, [(self.quantity.path, number)])
        return self._trials[number]


def levers_of(design: Design, results: Mapping[str, Value]) -> tuple[list[Lever], bool]:
    """The levers, and whether some minor defects were left out. A limit is not a lever, and zero has no per cent."""
    minor = _minor_defects(design, results)
    levers = []
    for path, quantity in quantities(design.item).items():
        keys = path.split(".")[2:]
        is_limit = keys[0] == "criteria" or keys[-1] in ("critical", "limit")
        if quantity.value and not is_limit and not path.startswith(minor):
            words = [key for depth, key in enumerate(keys) if key not in _GROUPING_KEYS.get(depth, ())]
            levers.append(Lever(design, quantity, " ".join([*words[:-1], words[-1].replace("_", " ")])))
    return levers, bool(minor)


def _minor_defects(design: Design, results: Mapping[str, Value]) -> tuple[str, ...]:
    """Path prefixes of all but the defects that carry most flow in each geomembrane."""
    minor: list[str] = []
    for barrier in split_stack(design.item) if isinstance(design.item, Liner) else ():
        if sheet := barrier.geomembrane:
            flows = {
                name: results[f"{design.id}.{barrier.role}.defects.{name}.total_flow"].number for name in sheet.defects
            }
            ranked = sorted(flows, key=flows.__getitem__, reverse=True)
            minor += [f"{design.id}.layers.{sheet.name}.defects.{name}." for name in ranked[MOST_DEFECTS:]]
    return tuple(minor)
