"""Writing a step out so that its printed numbers give its printed result."""

import math
from collections.abc import Sequence

from reportgen.calc import numbers, printing, prose
from reportgen.calc.equation import ANY, Equation
from reportgen.calc.expression import Expression, evaluate
from reportgen.calc.record import Binding, RangeCheck, Step
from reportgen.calc.values import Term, Value


def number_text(value: Value, digits: int = numbers.DIGITS) -> str:
    if value.exact:
        return numbers.in_full(value.number, digits)
    return numbers.significant(value.number, prose.digits_for(value.number, value.kind, digits))


def bind(terms: Sequence[Term], arguments: Sequence[Value], digits: int = numbers.DIGITS) -> tuple[Binding, ...]:
    return tuple(
        Binding(value.term if term is ANY else term, value, number_text(value, digits))
        for term, value in zip(terms, arguments, strict=True)
    )


def worked(equation: Equation, arguments: Sequence[Value], value: Value, ranges: tuple[RangeCheck, ...]) -> Step:
    terms = equation.terms_for(len(arguments))
    expression = equation.expression([binding.term.symbol for binding in bind(terms, arguments)])
    result = number_text(value)
    allowed = 0.99 * numbers.last_place(value.number, prose.digits_for(value.number, value.kind))
    # Where terms nearly cancel, four figures of each would not give four of the result, so more are shown.
    for digits in range(numbers.DIGITS, numbers.MOST_DIGITS + 3):
        bindings = bind(terms, arguments, digits)
        if _reproduces(expression, bindings, _read(result), allowed):
            break
    return Step(
        value,
        result,
        equation.citation,
        printing.symbolic(expression),
        printing.substituted(expression, [binding.text for binding in bindings]),
        bindings=bindings,
        ranges=ranges,
        empirical=equation.empirical,
        remark=equation.remark,
    )


def _read(text: str) -> float:
    return float(text.replace("∞", "inf"))


def _reproduces(expression: Expression, bindings: Sequence[Binding], result: float, allowed: float) -> bool:
    """Whether a calculator, given the printed numbers, comes within one unit of the result's last figure."""
    try:
        redone = evaluate(expression, [_read(binding.text) for binding in bindings])
    except (ArithmeticError, ValueError, TypeError):
        return False
    if math.isinf(result):
        return redone == result
    return not isinstance(redone, complex) and abs(redone - result) <= allowed
