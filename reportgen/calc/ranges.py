"""A method's stated range, tested against the values it was given."""

import math
from collections.abc import Mapping

from reportgen.calc import numbers, prose
from reportgen.calc.equation import Limit
from reportgen.calc.values import Term

# Conversion noise must not put 1e-7 cm/s on the wrong side of 1e-9 m/s.
TOLERANCE = 1e-9


def at_most(first: float, second: float, strict: bool = False) -> bool:
    if math.isclose(first, second, rel_tol=TOLERANCE):
        return not strict
    return first < second


def _number(bound: float | Term, known: Mapping[Term, float]) -> float:
    return known[bound] if isinstance(bound, Term) else bound


def holds(limit: Limit, known: Mapping[Term, float]) -> bool:
    number = known[limit.term]
    return (limit.low is None or at_most(_number(limit.low, known), number, limit.strict)) and (
        limit.high is None or at_most(number, _number(limit.high, known), limit.strict)
    )


def describe(limit: Limit, known: Mapping[Term, float]) -> str:
    """Such as `h = 5 m (valid for h ≤ 3 m)`."""
    value, kind = known[limit.term], limit.term.kind
    bounds = [bound for bound in (limit.low, limit.high) if bound is not None]
    digits = max(numbers.digits_to_tell_apart(value, _number(bound, known)) for bound in bounds)

    def shown(bound: float | Term) -> str:
        text = prose.amount(_number(bound, known), kind, None, digits)
        return f"⟨{bound.symbol}⟩ = {text}" if isinstance(bound, Term) else text

    symbol = f"⟨{limit.term.symbol}⟩"
    below, above = (" < ", " > ") if limit.strict else (" ≤ ", " ≥ ")
    if limit.high is None:
        stated = symbol + above + shown(bounds[0])
    else:
        stated = ("" if limit.low is None else shown(limit.low) + below) + symbol + below + shown(limit.high)
    return f"{symbol} = {prose.amount(value, kind, None, digits)} (valid for {stated})"
