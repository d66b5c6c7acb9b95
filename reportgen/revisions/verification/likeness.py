"""Whether two pages draw the same, as far as an eye could tell."""

from typing import Any

from reportgen.revisions.verification.drift import Drift
from reportgen.revisions.verification.glyphs import Mark, Run
from reportgen.revisions.verification.text import agree

# The operands that are distances across the page, and those that are distances down it.
_ACROSS = {b"Tm": (4,), b"cm": (4,), b"re": (0, 2), b"m": (0,), b"l": (0,), b"c": (0, 2, 4)}
_DOWN = {b"Tm": (5,), b"cm": (5,), b"re": (1, 3), b"m": (1,), b"l": (1,), b"c": (1, 3, 5)}
_NOISE = 1e-3
_UNSEEN = 0.1  # A distance, in points or pixels.
_SHADES = 4  # Of 255: a value on the edge between two colours of a picture may fall either side.
_SHIFT = 60.0  # How far along its line a figure with more digits pushes what follows.
_ADVANCE_NOISE = 5  # Thousandths of the font size, as is the next.
_ADVANCE = (100, 1200)


def alike(stated: list[Mark], ours: list[Mark], drift: Drift, figures_differ: bool) -> bool:
    """Where `figures_differ` within the tolerance, what follows them on a line may move along it."""
    if [operator for operator, _ in stated] != [operator for operator, _ in ours]:
        return False
    shift = _SHIFT if figures_differ else _UNSEEN
    for (operator, theirs), (_, mine) in zip(stated, ours, strict=True):
        if operator in _ACROSS and len(theirs) == len(mine):
            distances = dict.fromkeys(_ACROSS[operator], shift) | dict.fromkeys(_DOWN[operator], _UNSEEN)
            limits = [distances.get(index, _NOISE) for index in range(len(mine))]
            if not all(_close(*three, drift, shift) for three in zip(theirs, mine, limits, strict=True)):
                return False
        elif not _close(theirs, mine, _NOISE, drift, shift):
            return False
    return True


def _close(theirs: Any, mine: Any, limit: float, drift: Drift, shift: float) -> bool:
    if type(theirs) is not type(mine):
        return False
    if isinstance(mine, float):
        return bool(abs(theirs - mine) <= limit)
    if isinstance(mine, bytes) and theirs != mine:
        return len(theirs) == len(mine) and all(abs(a - b) <= _SHADES for a, b in zip(theirs, mine, strict=True))
    if isinstance(mine, Run):
        if theirs.text == mine.text:
            return all(abs(a - b) <= _ADVANCE_NOISE for a, b in zip(theirs.advances, mine.advances, strict=True))
        in_order = abs(theirs.advances[0]) <= _ADVANCE[0] and all(
            _ADVANCE[0] <= advance <= _ADVANCE[1] for advance in theirs.advances[1:]
        )
        return in_order and agree(theirs.text, mine.text, drift.for_glyphs())
    if isinstance(mine, dict):
        return theirs.keys() == mine.keys() and all(
            _close(theirs[key], mine[key], shift if key == "/Rect" else limit, drift, shift) for key in mine
        )
    if isinstance(mine, list):
        return len(theirs) == len(mine) and all(
            _close(*pair, limit, drift, shift) for pair in zip(theirs, mine, strict=True)
        )
    return bool(theirs == mine)
