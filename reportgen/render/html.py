"""The report as one HTML file that needs no network and no installed font. The PDF is made from it."""

import html
import re
from collections.abc import Callable
from pathlib import Path

from markupsafe import Markup

from reportgen.calc import prose
from reportgen.calc.report import Report
from reportgen.render import fonts, templating
from reportgen.render.document import amounts, text
from reportgen.render.document.assemble import assemble
from reportgen.render.embedding import data_uri, media_type
from reportgen.render.figures import render_figure
from reportgen.render.templating import TemplateProblem

__all__ = ["TemplateProblem", "missing_characters", "render_html"]

# The fonts are cut down to the characters of the finished page, so they go in last. No user's text holds a raw "<".
_FONTS_GO_HERE = "/*<fonts>*/"
_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_FILTERS: dict[str, Callable[..., object]] = {
    "typeset": text.typeset,
    "in_narrow_cell": text.in_narrow_cell,
    "symbol": text.symbol,
    "sentence": text.sentence,
    "capitalised": prose.capitalised,
    "counted": text.counted,
    "long_date": text.long_date,
    "percent": amounts.percent,
}


def render_html(report: Report, templates: Path | None = None) -> str:
    """`templates` is a folder whose files replace the built-in ones. A fault in them raises `TemplateProblem`."""
    logo = report.logo
    with templating.loaded(templates) as environment:
        environment.filters.update(_FILTERS)
        document = assemble(report, lambda figure: render_figure(figure, report.system, environment))
        # Global, so that a firm's macros see them too.
        environment.globals.update(
            report=report,
            project=report.project,
            document=document,
            # As an image, an SVG logo can neither run a script nor follow a link.
            logo=data_uri(logo.name, logo.content) if logo else "",
            fonts=Markup(_FONTS_GO_HERE),
            custom_templates=templates is not None,
        )
        page = printable(environment.get_template("report.html").render())
    characters = set(html.unescape(page))
    if logo and media_type(logo.name, logo.content) == "image/svg+xml":
        characters.update(html.unescape(logo.content.decode(errors="ignore")))
    return page.replace(_FONTS_GO_HERE, fonts.font_faces(characters), 1)


def printable(words: str) -> str:
    """With U+FFFD for each control character, which neither HTML nor a PDF's metadata may hold."""
    return _UNPRINTABLE.sub(fonts.REPLACEMENT, words)


def missing_characters(page: str) -> list[str]:
    """The characters of a rendered report that no bundled font has. The PDF prints U+FFFD for each."""
    return fonts.missing_characters(page)
