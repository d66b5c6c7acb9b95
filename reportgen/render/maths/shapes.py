"""The signs that stretch, drawn as outlines: fraction bars, tall brackets and roots."""

from itertools import pairwise

from reportgen.render.maths import boxes
from reportgen.render.maths.boxes import AXIS, Box, Ink

RULE = 0.05
# Of the font size: no bracket is wider, so that room can be kept for it before its height is known.
WIDEST_BRACKET = 0.62
ROOT_SIGN = 0.72
_TEXT_BRACKET_REACH = 0.66


def _numbers(*numbers: float) -> str:
    return " ".join(f"{number:.2f}" for number in numbers)


def rectangle(width: float, ascent: float, descent: float) -> Box:
    outline = f"h{width:.2f}v{ascent + descent:.2f}h{-width:.2f}z"
    return Box(width, ascent, descent, (Ink(0, -ascent, outline),))


def brackets(shape: str, inner: Box, size: float) -> tuple[Box, Box]:
    """The opening and closing bracket for `inner`."""
    axis = AXIS * size
    reach = max(inner.ascent - axis, inner.descent + axis)
    if reach <= _TEXT_BRACKET_REACH * size:
        return boxes.text(shape[0], size), boxes.text(shape[1], size)
    top, bottom = inner.ascent + 0.06 * size, max(inner.descent, 0.2 * size) + 0.1 * size
    if shape == "||":
        bar = boxes.padded(rectangle(RULE * size, top, bottom), 0.14 * size)
        return bar, bar
    return _bow(top, bottom, size, -1), _bow(top, bottom, size, 1)


def _bow(top: float, bottom: float, size: float, bulge: int) -> Box:
    reach = (top + bottom) / 2
    width = min(0.28 * size + 0.15 * reach, WIDEST_BRACKET * size)
    side = 0.07 * size
    # A cubic curve swings three quarters of the way to its control points.
    outer = bulge * (width - 2 * side) / 0.75
    tip = bulge * 0.03 * size
    inner = outer - bulge * 0.06 * size
    height, bend = 2 * reach, min(0.5 * reach, 1.1 * size)
    outline = (
        f"c{_numbers(outer, bend, outer, height - bend, 0, height)}h{-tip:.2f}"
        f"c{_numbers(inner, -bend, inner, bend - height, 0, -height)}z"
    )
    start = Ink(side if bulge > 0 else width - side, -top, outline)
    return Box(width, top, bottom, (start,))


def root(inner: Box, size: float) -> Box:
    top, bottom = -inner.ascent - 0.2 * size, max(inner.descent, 0.1 * size)
    rule, hook = RULE * size, bottom - 0.5 * size
    end = ROOT_SIGN * size + inner.width
    corners = [
        (0.04 * size, hook + 0.06 * size),
        (0.2 * size, hook - 0.04 * size),
        (0.35 * size, bottom - 0.13 * size),
        (0.6 * size, top),
        (end, top),
        (end, top + rule),
        (0.635 * size, top + rule),
        (0.34 * size, bottom + 0.04 * size),
        (0.13 * size, hook + 0.05 * size),
        (0.06 * size, hook + 0.09 * size),
    ]
    moves = "".join(f"l{_numbers(x - a, y - b)}" for (a, b), (x, y) in pairwise(corners))
    sign = Box(end, -top, bottom + 0.04 * size, (Ink(*corners[0], moves + "z"),))
    return boxes.placed([(sign, 0, 0), (inner, (ROOT_SIGN - 0.04) * size, 0)])
