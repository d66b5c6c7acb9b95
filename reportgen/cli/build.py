"""`reportgen build`."""

from pathlib import Path

import typer

from reportgen.cli.exits import Exit, reported


def build(site: Path, out: Path | None = None, format: str = "pdf,html,md,json") -> None:
    """Write the report."""
    from reportgen import api

    with reported():
        report = api.calculate(api.load_site(site))
        api.write_report(report, out or site.parent / "reports", formats=format.split(","))
    raise typer.Exit(Exit.PASSED if report.passed else Exit.NOT_PASSED)
