"""Writing a report's files."""

from pathlib import Path, PurePath

from reportgen.calc.report import Report
from reportgen.render.markdown import render_markdown
from reportgen.render.results_json import render_json

FORMATS = ("pdf", "html", "md", "json")


class OutputError(Exception):
    """A file could not be written."""


def write_outputs(report: Report, folder: Path, formats: tuple[str, ...], templates: Path | None) -> list[Path]:
    contents = {"json": render_json(report).encode(), "md": render_markdown(report).encode()}
    if {"html", "pdf"} & set(formats):
        from reportgen.render.html import render_html
        from reportgen.render.pdf import render_pdf

        html = render_html(report, templates)
        contents["html"] = html.encode()
        if "pdf" in formats:
            contents["pdf"] = render_pdf(report, html, contents["json"].decode())
    folder.mkdir(parents=True, exist_ok=True)
    paths = [folder / f"{PurePath(report.attachments[0].name).stem}.{suffix}" for suffix in formats]
    for path, suffix in zip(paths, formats, strict=True):
        path.write_bytes(contents[suffix])
    return paths
