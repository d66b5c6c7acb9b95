"""A step as the page shows it: its working, and the definitions that the reader has not yet met in its section."""

from dataclasses import dataclass

from markupsafe import Markup

from reportgen.calc import prose
from reportgen.calc.record import Binding, Item, Step
from reportgen.calc.values import Term, Value
from reportgen.render.document import amounts
from reportgen.render.document.context import Context
from reportgen.render.document.outline import Place
from reportgen.render.maths.working import working


@dataclass(frozen=True, slots=True)
class Substitution:
    """A value and where it came from: a `place` in the report, or else the reason `why` it holds."""

    amount: str
    place: Place | None
    why: str


@dataclass(frozen=True, slots=True)
class Definition:
    """`meaning` is empty for a result worked out above in the same section. A sum has several `values`."""

    symbol: str
    meaning: str
    values: tuple[Substitution, ...]


@dataclass(frozen=True, slots=True)
class StepView:
    """`cautions` say why the result is out of range, the first time that each arises in the section."""

    place: Place
    title: str
    source: str
    empirical: bool
    working: tuple[Markup, ...]
    definitions: tuple[Definition, ...]
    within: tuple[str, ...]
    outside: tuple[str, ...]
    in_range: bool
    cautions: tuple[str, ...]
    remark: str
    changed: bool
    kind: str = "step"


class SectionSteps:
    """Shows the steps of one section, in order."""

    def __init__(self, item: Item, context: Context) -> None:
        self._item, self._context = item, context
        self._defined: set[tuple[str, str, str, float]] = set()
        self._cautions: set[str] = set()

    def view(self, step: Step) -> StepView:
        value = step.value
        outside = tuple(check.text for check in step.ranges if not check.holds)
        cautions = tuple(c for c in value.cautions if c not in self._cautions and not c.endswith(outside))
        self._cautions.update(value.cautions)
        definitions = self._definitions(step.bindings)
        self._defined.add(_identity(value.term, value))
        return StepView(
            place=self._context.outline.steps[value.id],
            title=prose.capitalised(value.term.meaning),
            source=prose.capitalised(str(step.citation or "")),
            empirical=step.empirical,
            working=tuple(self._working(step)),
            definitions=definitions,
            within=tuple(check.text for check in step.ranges if check.holds),
            outside=outside,
            in_range=value.in_range,
            cautions=cautions,
            remark=step.remark,
            changed=self._context.changed(value.id),
        )

    def _working(self, step: Step) -> list[Markup]:
        return working(
            step.value.term.symbol,
            [form for form in (step.symbolic, step.substituted) if form is not None],
            amounts.in_si(step.result, step.value),
            amounts.beside_si(step.value, self._context.system),
            step.governing,
        )

    def _definitions(self, bindings: tuple[Binding, ...]) -> tuple[Definition, ...]:
        by_term: dict[Term, list[Binding]] = {}
        for binding in dict.fromkeys(bindings):
            by_term.setdefault(binding.term, []).append(binding)
        definitions = []
        for term, bound in by_term.items():
            identities = {_identity(term, binding.value) for binding in bound}
            known = identities <= self._defined
            self._defined |= identities
            values = tuple(self._substitution(binding) for binding in bound)
            definitions.append(Definition(term.symbol, "" if known else term.meaning, values))
        # An input or a constant is defined once in a section; a result always names its step.
        return tuple(
            definition
            for definition, bound in zip(definitions, by_term.values(), strict=True)
            if definition.meaning or len(bound) > 1 or bound[0].value.origin == "step"
        )

    def _substitution(self, binding: Binding) -> Substitution:
        value = binding.value
        place = self._context.outline.origin(value, self._item)
        why = {"default": f"default: {value.why}", "input": "input"}.get(value.origin, value.why)
        return Substitution(amounts.in_si(binding.text, value), place, why)


def _identity(term: Term, value: Value) -> tuple[str, str, str, float]:
    return term.symbol, value.origin, value.id, value.number
