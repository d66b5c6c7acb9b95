"""Values in sentences and tables.

The record's sentences are plain text, but for angle brackets round a symbol or a number that should be typeset:
`⟨k_G⟩`, `⟨1.5e-9⟩`. No other markup exists, so text from a site file cannot be mistaken for any.
"""

import math
import re
from collections.abc import Iterator, Sequence

from reportgen.calc import numbers
from reportgen.calc.values import Value
from reportgen.units import kinds
from reportgen.units.convert import from_si, pretty
from reportgen.units.kinds import Kind, System

_MARKUP = re.compile(r"⟨([^⟨⟩]*)⟩")


def pieces(text: str) -> Iterator[tuple[str, bool]]:
    """Each run of a sentence, and whether it is to be typeset."""
    return ((piece, index % 2 == 1) for index, piece in enumerate(_MARKUP.split(text)) if piece)


def unmarked(text: str) -> str:
    return _MARKUP.sub(r"\1", text)


def one_line(text: str) -> str:
    """For the terminal, where `y_{max}` reads better as y_max."""
    return " ".join(_MARKUP.sub(lambda found: re.sub(r"_\{([^{}]*)\}", r"_\1", found[1]), text).split())


def with_unit(number_text: str, unit: str) -> str:
    shown = pretty(unit)
    return f"⟨{number_text}⟩" + ("" if not shown else shown if shown == "°" else f"\N{NO-BREAK SPACE}{shown}")


def unbounded(kind: Kind) -> str:
    return "never" if kind in (kinds.TIME, kinds.DURATION) else "unbounded"


def digits_for(number: float, kind: Kind, digits: int = numbers.DIGITS) -> int:
    """An efficiency of 99.998 % must not read as 100 %."""
    return max(digits, numbers.digits_to_tell_apart(number, 1.0)) if kind == kinds.FRACTION else digits


def amount(number: float, kind: Kind, system: System | None, digits: int = numbers.DIGITS) -> str:
    """A number in the reader's unit, or in the SI unit of the working when `system` is None."""
    if math.isinf(number):
        return unbounded(kind)
    digits = digits_for(number, kind, digits)
    if system is None or kind.reader_unit(system) == kind.si:
        return with_unit(numbers.significant(number, digits), kind.si)
    unit = kind.reader_unit(system)
    return with_unit(numbers.significant(from_si(number, unit), digits), unit)


def quote(value: Value, system: System | None, digits: int = numbers.DIGITS) -> str:
    """A value as `amount` gives it, but an input keeps all its figures while it stays in SI."""
    in_si = system is None or value.kind.reader_unit(system) == value.kind.si
    if value.exact and in_si and math.isfinite(value.number):
        return with_unit(numbers.in_full(value.number, digits), value.kind.si)
    return amount(value.number, value.kind, system, digits)


def listed(words: Sequence[str], joint: str = "and") -> str:
    return words[0] if len(words) == 1 else f"{', '.join(words[:-1])} {joint} {words[-1]}"


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]
