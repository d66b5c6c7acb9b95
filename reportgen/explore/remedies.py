"""The single changes that would make a check pass."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from reportgen.calc.prose import listed
from reportgen.calc.record import Check
from reportgen.explore.levers import Lever
from reportgen.explore.thresholds import narrowed, safe_side
from reportgen.explore.trials import Trial
from reportgen.units import kinds

MOST_REMEDIES = 5
# How far an input is moved, up and down, in search of a pass.
_FACTORS = (1.1, 1.5, 3.0, 10.0)
_FURTHER = (100.0, 1000.0)
_SPAN_DECADES = (kinds.CONDUCTIVITY, kinds.TRANSMISSIVITY)
_TOLERANCE = 4e-4


@dataclass(frozen=True, order=True)
class _Remedy:
    """Sorts the harmless before those that break another check, and then the smallest change first."""

    breaks_another: bool
    size: float
    text: str


def remedies(check_id: str, levers: Sequence[Lever], base: Trial) -> list[str]:
    found = sorted(remedy for lever in levers for remedy in _along(lever, check_id, base))
    return [remedy.text for remedy in found[:MOST_REMEDIES]]


def _along(lever: Lever, check_id: str, base: Trial) -> Iterator[_Remedy]:
    start, kind = lever.quantity.value, lever.quantity.kind
    factors = _FACTORS + (_FURTHER if kind in _SPAN_DECADES else ())

    def passes(number: float) -> bool:
        return lever.at(number).passes(check_id)

    for ladder in ([start * factor for factor in factors], [start / factor for factor in factors]):
        if _standing(lever.at(ladder[-1]), check_id) == _standing(base, check_id):
            continue
        reached = next((index for index, number in enumerate(ladder) if passes(number)), None)
        if reached is None:
            continue
        passing, failing = narrowed(passes, ladder[reached], [start, *ladder][reached], _TOLERANCE)
        shown = safe_side(passes, passing, failing, kind, kind.reader_unit(lever.design.system))
        text = f"{lever.label} {'≥' if passing > failing else '≤'} {shown.text}"
        broken = [key for key in base.checks if base.passes(key) and not lever.at(shown.number).passes(key)]
        if broken:
            text += f" (but then {listed([key.rpartition('.')[2] for key in broken])} would not pass)"
        yield _Remedy(bool(broken), round(abs(math.log(passing / start)), 3), text)


def _standing(trial: Trial, check_id: str) -> object:
    """All that a check saw, to tell whether an input has any bearing on it."""
    check: Check | None = trial.checks.get(check_id)
    return check and (check.verdict, [(each.value.number, each.limit.number) for each in check.comparisons])
