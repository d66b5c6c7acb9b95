"""A box as inline SVG. WeasyPrint pays for every element, so neighbouring text of one style shares one."""

from collections.abc import Sequence
from itertools import groupby

from markupsafe import Markup, escape

from reportgen.render.fonts import FAMILIES, text_width
from reportgen.render.maths.boxes import Box, Ink, Style

# Room for ink that strays outside its box, such as the tail of an italic f.
BLEED = 1.5


def svg(box: Box, size: float, label: str, room: float) -> Markup:
    """`label` is the text alternative. What no break could fit into `room` is shrunk to it."""
    width, height = box.width + 2 * BLEED, box.height + 2 * BLEED
    scale = min(1.0, room / width)
    dx, dy = BLEED, box.ascent + BLEED
    outlines = "".join(f"M{ink.x + dx:.2f} {ink.y + dy:.2f}{ink.content}" for ink in box.ink if ink.style is None)
    texts = "".join(
        _text(list(group), style, size, dx, dy)
        for style, group in groupby((ink for ink in box.ink if ink.style), lambda ink: ink.style)
        if style
    )
    path = f'<path d="{outlines}"/>' if outlines else ""
    return Markup(
        f'<svg class="maths" role="img" aria-label="{escape(label)}" width="{_short(width * scale)}pt" '
        f'height="{_short(height * scale)}pt" viewBox="0 0 {_short(width)} {_short(height)}" '
        f'font-family="{FAMILIES}" font-size="{size:g}">{path}{texts}</svg>'
    )


def _short(number: float) -> str:
    return f"{number:.1f}".removesuffix(".0")


def _text(group: Sequence[Ink], style: Style, size: float, dx: float, dy: float) -> str:
    letters, xs, ys = [], [], []
    for ink in group:
        x = ink.x + dx
        for letter in ink.content:
            if not letter.isspace():
                letters.append(letter)
                xs.append(_short(x))
                ys.append(_short(ink.y + dy))
            x += text_width(letter, style.size, italic=style.italic, bold=style.bold)
    if not letters:
        return ""
    # Past the end of its list, a letter follows the one before.
    if len(group) == 1 and len(letters) == len(group[0].content):
        del xs[1:]
    while len(ys) > 1 and ys[-1] == ys[-2]:
        ys.pop()
    attributes = (
        (f' font-size="{style.size:g}"' if style.size != size else "")
        + (' font-style="italic"' if style.italic else "")
        + (' font-weight="700"' if style.bold else "")
    )
    return f'<text x="{" ".join(xs)}" y="{" ".join(ys)}"{attributes}>{escape("".join(letters))}</text>'
