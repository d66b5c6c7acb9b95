"""A chart painted by matplotlib, whatever the user's own settings for it are."""

import io
import re
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import groupby
from typing import Any, Literal
from xml.etree import ElementTree

import matplotlib
from markupsafe import Markup
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.transforms import Affine2D, Transform

from reportgen.render import fonts
from reportgen.render.figures.chart import INK, Chart, Mark
from reportgen.render.figures.geometry import short
from reportgen.render.figures.lettering import Letters

_SETTINGS = {"svg.fonttype": "none", "svg.hashsalt": "reportgen", "pdf.fonttype": 42, "path.snap": False}
_SVG = "{http://www.w3.org/2000/svg}"
_DECIMAL = re.compile(r"-?\d+\.\d+")
_PNG_DPI = 200


def marks_as_svg(chart: Chart) -> Markup:
    """The chart less its labels, as paths whose origin is the corner of its extent."""
    stream = io.BytesIO()
    with _painted(chart) as (figure, _):
        figure.savefig(
            stream, format="svg", transparent=True, metadata=dict.fromkeys(("Date", "Creator", "Format", "Type"))
        )
    # Only the paths are kept: matplotlib's stylesheet would restyle the whole page, and its groups' ids repeat.
    return Markup("".join(_path(path) for path in ElementTree.fromstring(stream.getvalue()).iter(f"{_SVG}path")))


def _path(path: ElementTree.Element) -> str:
    style = dict(rule.split(": ") for rule in path.get("style", "").split("; ") if rule)
    written = " ".join(f'{key}="{" ".join(text.split())}"' for key, text in {"d": path.attrib["d"], **style}.items())
    return f"<path {_DECIMAL.sub(lambda number: short(float(number[0])), written)}/>"


def as_file(chart: Chart, file_format: Literal["png", "pdf"]) -> bytes:
    stream = io.BytesIO()
    metadata = {"Software": None} if file_format == "png" else {"CreationDate": None, "Creator": "reportgen"}
    with _painted(chart, margin=6) as (figure, page):
        for each in chart.labels:
            for letters in each.letters:
                for text in _texts(letters, page):
                    figure.add_artist(text)
        figure.savefig(stream, format=file_format, dpi=_PNG_DPI, metadata=metadata)
    return stream.getvalue()


@contextmanager
def _painted(chart: Chart, margin: float = 0) -> Iterator[tuple[Figure, Transform]]:
    defaults: Any = {key: value for key, value in dict.items(matplotlib.rcParamsDefault) if key != "backend"}
    with matplotlib.rc_context(defaults | _SETTINGS | {"text.hinting": "no_hinting"}):
        extent = chart.extent.grown(margin)
        figure = Figure(figsize=(extent.width / 72, extent.height / 72), dpi=72, frameon=bool(margin))
        page = Affine2D().translate(-extent.left, -extent.bottom).scale(1 / 72, -1 / 72) + figure.dpi_scale_trans
        for mark in chart.marks:
            figure.add_artist(_patch(mark, page))
        yield figure, page


def _patch(mark: Mark, page: Transform) -> PathPatch:
    pen = mark.pen
    paths = [Path(line, closed=len(line) > 3 and line[0] == line[-1]) for line in mark.lines]
    return PathPatch(
        Path.make_compound_path(*paths),
        transform=page,
        facecolor=pen.fill or "none",
        edgecolor=pen.stroke or "none",
        linewidth=pen.width,
        linestyle=(0, tuple(dash / pen.width for dash in pen.dashes)) if pen.dashes else "solid",
        joinstyle="round",
    )


def _texts(letters: Letters, page: Transform) -> Iterator[Text]:
    """Fonts are named by file, so that none on the system can stand in for them."""
    italic, bold = letters.italic, letters.bold
    missing = fonts.missing_characters(letters.text)
    drawable = (fonts.REPLACEMENT if character in missing else character for character in letters.text)
    along = 0.0
    for in_serif, group in groupby(drawable, lambda character: fonts.has_glyph(character, italic=italic, bold=bold)):
        wanted = (fonts.SERIF, italic, bold) if in_serif else (fonts.FALLBACK, False, False)
        face = next(face for face in fonts.FACES if (face.family, face.italic, face.bold) == wanted)
        text = "".join(group)
        yield Text(
            letters.x if letters.turned else letters.x + along,
            letters.y - along if letters.turned else letters.y,
            text,
            color=INK,
            fontproperties=FontProperties(fname=face.path, size=letters.size),
            rotation=90 if letters.turned else 0,
            rotation_mode="anchor",
            parse_math=False,
            transform=page,
        )
        along += fonts.text_width(text, letters.size, italic=italic, bold=bold)
