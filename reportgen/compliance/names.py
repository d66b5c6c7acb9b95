"""Finding what a rule's `value` or `has` refers to."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TypeAlias

from reportgen.calc.record import ItemKind
from reportgen.compliance.governing import GOVERNING
from reportgen.compliance.inputs import input_catalogue, input_finder, input_reader
from reportgen.compliance.layers import GROUPS, PARTS, PROPERTIES, Qualifying, layer_reader, part_finder
from reportgen.compliance.results import BARRIER, RESULTS, Result, result_reader
from reportgen.compliance.subject import BARRIER_NAMES, Reader, Variable
from reportgen.site.problems import nearest, quoted

Further: TypeAlias = Callable[[], Mapping[str, Result]]

EQUIVALENCES = ("equivalence.flux", "equivalence.transit_time")


class UnknownNameError(ValueError):
    """The message says what is wrong and how to mend it."""


def _fits(keys: Sequence[str], pattern: str) -> bool:
    parts = pattern.split(".")
    return len(keys) == len(parts) and all(
        key in BARRIER_NAMES if part == BARRIER else key == part or (part == "*" and bool(key))
        for key, part in zip(keys, parts, strict=True)
    )


def _match(keys: Sequence[str], patterns: Iterable[str]) -> str | None:
    return next((pattern for pattern in patterns if _fits(keys, pattern)), None)


def takes_qualifying(path: str) -> bool:
    which, _, rest = path.partition(".")
    return which in BARRIER_NAMES and rest.partition(".")[0] in GROUPS


def variable(path: str, item: ItemKind, qualifying: Qualifying | None = None, further: Further = dict) -> Variable:
    """`further` gives results that are not listed in `RESULTS`, and is asked only when nothing else matches."""
    keys = path.split(".")
    if item == "liner":
        if path in GOVERNING:
            return GOVERNING[path]
        if keys[0] in BARRIER_NAMES and (entry := PROPERTIES.get(".".join(keys[1:]))):
            return Variable(path, layer_reader(keys[0], keys[1], keys[2], qualifying), *entry)
    if result := _result(path, RESULTS[item]):
        return result
    inputs = {pattern: entry for pattern, entry in input_catalogue(item).items() if entry.kind or entry.words}
    if pattern := _match(keys, inputs):
        return Variable(path, input_reader(keys), *inputs[pattern])
    intermediates = further()
    if result := _result(path, intermediates):
        return result
    known = [*RESULTS[item], *inputs]
    if item == "liner":
        known += [*GOVERNING, *(f"{BARRIER}.{name}" for name in (*PROPERTIES, *EQUIVALENCES))]
    raise _unknown(path, [*known, *intermediates], f"an input or result of a {item}")


def _result(path: str, results: Mapping[str, Result]) -> Variable | None:
    keys = path.split(".")
    pattern = _match(keys, results)
    if pattern is None:
        return None
    parts, result = pattern.split("."), results[pattern]
    return Variable(path, result_reader(keys, result, parts.index("*") if "*" in parts else None), result.kind)


def finder(path: str, item: ItemKind) -> Reader:
    keys = path.split(".")
    parts = [BARRIER, *(f"{BARRIER}.{part}" for part in PARTS)] if item == "liner" else []
    if _match(keys, parts):
        return part_finder(keys[0], "".join(keys[1:]))
    inputs = [*input_catalogue(item)]
    inputs += dict.fromkeys(pattern.rpartition(".*")[0] + ".*" for pattern in inputs if ".*" in pattern)
    if _match(keys, inputs):
        return input_finder(keys)
    raise _unknown(path, [*parts, *inputs], f"a part or input of a {item}")


def _unknown(path: str, patterns: Sequence[str], wanted: str) -> UnknownNameError:
    keys = path.split(".")
    if keys[0] in ("liners", "lakes", "walls") and len(keys) > 2:
        return UnknownNameError(f"a rule applies to every item that names its pack; write {quoted('.'.join(keys[2:]))}")
    spelt = [name for pattern in patterns for name in _spellings(pattern, keys)]
    same_ending = [name for name in spelt if name.endswith(f".{path}")]
    meant = same_ending[0] if same_ending else nearest(path, spelt)
    remedy = f"did you mean '{meant}'?" if meant else "docs/rule-packs.md lists the names"
    return UnknownNameError(f"{quoted(path)} is not {wanted}; {remedy}")


def _spellings(pattern: str, keys: Sequence[str]) -> list[str]:
    """The pattern with each barrier's name, and with the user's own names where they stand in the same place."""
    parts = pattern.split(".")
    if len(parts) == len(keys):
        parts = [key or part if part == "*" else part for key, part in zip(keys, parts, strict=True)]
    firsts = ("lowest", "primary", "secondary", "every") if parts[0] == BARRIER else parts[:1]
    return [".".join([first, *parts[1:]]) for first in firsts]
