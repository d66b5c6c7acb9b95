"""Every warning in the report, each with a link to where it arose."""

from collections.abc import Sequence
from dataclasses import dataclass

from reportgen.calc import prose
from reportgen.calc.record import Note
from reportgen.calc.report import Report
from reportgen.render.document.chapters import Chapter
from reportgen.render.document.context import Context
from reportgen.render.document.outline import shown_sections
from reportgen.render.document.text import sentence


@dataclass(frozen=True, slots=True)
class WarningView:
    subject: str
    text: str
    anchor: str


def warning_views(report: Report, chapters: Sequence[Chapter], context: Context) -> tuple[WarningView, ...]:
    views = []
    for warning in report.warnings:
        place = context.outline.of_id(warning.path)
        message = sentence(prose.capitalised(warning.message))
        views.append(WarningView(warning.path, message, place.anchor if place else ""))
    for chapter in chapters:
        item = chapter.item
        headings = {id(s): view.heading for s, view in zip(shown_sections(item), chapter.sections, strict=True)}
        for section in item.sections:
            if heading := headings.get(id(section)):
                anchor, label = heading.anchor, f"Section\N{NO-BREAK SPACE}{heading.number}"
            else:
                table = context.outline.tables[section.tabulated_in]
                anchor, label = table.anchor, table.label
            views += [
                WarningView(f"{item.title}, {label}", block.text, anchor)
                for block in section.blocks
                if isinstance(block, Note) and block.tone == "warning"
            ]
    return tuple(dict.fromkeys(views))
