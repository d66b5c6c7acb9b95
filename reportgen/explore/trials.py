"""One item recalculated with other inputs."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import permutations

from reportgen.calc.record import Check
from reportgen.calc.sheet import CalculationError
from reportgen.calc.values import Value
from reportgen.evaluation import Design
from reportgen.site.models import BarrierSoil, LabTests, Liner
from reportgen.site.problems import nearest
from reportgen.site.quantity import Quantity, QuantityError, parse_quantity
from reportgen.site.vary import quantities, with_value
from reportgen.site.walk import rebuilt


class QuestionError(Exception):
    """The question cannot be asked of this site. The message says how to mend it."""


@dataclass(frozen=True, slots=True)
class Trial:
    """`refusal` says why these inputs make no valid design, in which case there are no results."""

    results: Mapping[str, Value]
    checks: Mapping[str, Check]
    refusal: str = ""

    def passes(self, check_id: str) -> bool:
        return not self.refusal and check_id in self.checks and self.checks[check_id].verdict == "pass"


def try_with(design: Design, changes: Iterable[tuple[str, float]]) -> Trial:
    refusal = ""
    # Two changes may be valid together and not one at a time, as with a wider and longer rectangle.
    for order in permutations(changes):
        try:
            item = design.item
            for path, number in order:
                item = with_value(item, path, number)
            evaluation = replace(design, item=item).evaluate()
        except (QuantityError, CalculationError) as error:
            refusal = str(error)
        else:
            return Trial(evaluation.sheet.pages.results, {check.id: check for check in evaluation.checks})
    return Trial({}, {}, refusal)


def fitted_soils(design: Design) -> dict[str, LabTests]:
    """By layer name, the laboratory tests whose mean is that layer's conductivity."""
    layers = design.item.layers if isinstance(design.item, Liner) else ()
    fitted = (layer for layer in layers if isinstance(layer, BarrierSoil) and layer.conductivity is None)
    return {soil.name: soil.statistics.tests for soil in fitted if soil.statistics and soil.statistics.tests}


def try_with_scaled_tests(design: Design, tests: LabTests, factor: float) -> Trial:
    """Every test times the factor, which moves their mean and keeps their spread."""
    samples = tuple(replace(it, value=replace(it.value, value=it.value.value * factor)) for it in tests.samples)
    item = rebuilt(design.item, lambda leaf, _: replace(tests, samples=samples) if leaf is tests else leaf)
    return try_with(replace(design, item=item), ())


def without_simulations(design: Design) -> Design:
    """The design as the closed form alone sees it. The same object if it has no simulation."""
    if not isinstance(design.item, Liner):
        return design
    layers = tuple(
        layer.model_copy(update={"statistics": layer.statistics.model_copy(update={"simulation": None})})
        if isinstance(layer, BarrierSoil) and layer.statistics and layer.statistics.simulation
        else layer
        for layer in design.item.layers
    )
    if layers == design.item.layers:
        return design
    return replace(design, item=design.item.model_copy(update={"layers": layers}))


def find_input(designs: Sequence[Design], path: str) -> tuple[Design, Quantity]:
    known = {key: (design, quantity) for design in designs for key, quantity in quantities(design.item).items()}
    if path not in known:
        raise QuestionError(f"{path} is not a number in the site file; {suggestion(path, known)}")
    return known[path]


def read_value(text: str, like: Quantity) -> float:
    try:
        return parse_quantity(text, like.kind).value
    except QuantityError as error:
        raise QuestionError(f"{like.path}: {error}") from None


def suggestion(wrong: str, known: Iterable[str]) -> str:
    choices = list(known)
    endings = [choice for choice in choices if choice.endswith(f".{wrong}")]
    if meant := min(endings, key=len, default=None) or nearest(wrong, choices):
        return f"did you mean {meant}?"
    return f"give one such as {choices[0]}" if choices else "there are none"
