"""The designer's own `criteria`, as rules."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from reportgen.calc.record import ItemKind, Relation
from reportgen.calc.sheet import given
from reportgen.calc.values import Term
from reportgen.compliance.names import variable
from reportgen.compliance.rules import Bound, Figure, Rule
from reportgen.compliance.subject import Subject, kind_of
from reportgen.compliance.wording import RELATIONS
from reportgen.units.kinds import Kind

CLAUSE = "Design criterion"


class Criterion(NamedTuple):
    path: str
    symbol: str
    what: str


CRITERIA: dict[ItemKind, dict[str, Criterion]] = {
    "liner": {
        "max_leakage_rate": Criterion("leakage_rate", "q", "leakage rate out of the liner"),
        "max_head": Criterion("primary.head", "h", "head on the top barrier"),
        "min_transit_time": Criterion("lowest.transit_time", "t", "transit time through the lowest barrier's soils"),
        "min_breakthrough_time": Criterion(
            "lowest.contaminants.*.breakthrough_time", "t", "breakthrough time of each contaminant"
        ),
        "min_efficiency": Criterion("collection.efficiency", "E", "share of the inflow that is collected"),
        "max_exceedance_probability": Criterion(
            "exceedance_probability", "P", "probability that a layer exceeds its critical conductivity"
        ),
    },
    "lake": {"max_seepage_rate": Criterion("seepage_rate", "q", "seepage rate")},
    "wall": {
        "max_flux": Criterion("flux_magnitude", "q", "flux through the wall, in either direction,"),
        "max_conductivity": Criterion("conductivity", "k", "conductivity of the wall"),
        "min_key": Criterion("key", "d", "key into the low-permeability stratum"),
        "min_transit_time": Criterion("transit_time", "t", "transit time through the wall"),
        "min_breakthrough_time": Criterion(
            "contaminants.*.breakthrough_time", "t", "breakthrough time of each contaminant"
        ),
        "min_safety_factor": Criterion("trench.safety_factor", "F", "factor of safety of the open trench"),
    },
}


_variable = cache(variable)


def criteria_rules(subject: Subject) -> Iterator[Rule]:
    item = kind_of(subject.item)
    # Led by the model, so that a criterion unknown here is an error and not a check left out.
    for key, quantity in vars(subject.item.criteria).items():
        if quantity is not None:
            criterion = CRITERIA[item][key]
            relation: Relation = "≤" if key.startswith("max_") else "≥"
            limit = Figure(given(quantity, _term(criterion.symbol, key[:3], quantity.kind)), quantity.typed)
            requirement = f"The {criterion.what} must be {RELATIONS[relation]} {subject.sheet.quote(limit.value)}."
            yield Rule(key, CLAUSE, requirement, Bound(_variable(criterion.path, item), relation, limit))


@cache
def _term(symbol: str, extreme: str, kind: Kind) -> Term:
    return Term(f"{symbol}_{{{extreme}}}", f"{'greatest' if extreme == 'max' else 'least'} value allowed", kind)
