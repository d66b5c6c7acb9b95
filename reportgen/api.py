"""Load a site, calculate it, write its report."""

import os
from collections.abc import Callable, Iterable
from pathlib import Path

from reportgen.assessment import assess
from reportgen.calc.report import Report
from reportgen.methods.rfem import Execution, SimulationError
from reportgen.outputs import FORMATS, OutputError, write_outputs
from reportgen.site.load import Site, load_site
from reportgen.site.problems import SiteError

__all__ = ["OutputError", "Report", "SimulationError", "Site", "SiteError", "calculate", "load_site", "write_report"]


def calculate(
    site: Site,
    *,
    jobs: int | None = None,
    scheduler: str | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Report:
    """Run every calculation and check that the site's data allow.

    The options concern simulations only, and never change a result: the most cores to use, or the address of a Dask
    scheduler, and a function called with the realizations done and their total. Raises SiteError where the inputs
    cannot be calculated, and SimulationError where the machine or the cluster fails.
    """
    return assess(site, Execution(jobs, scheduler, progress))


def write_report(
    report: Report,
    folder: str | os.PathLike[str],
    *,
    formats: Iterable[str] = FORMATS,
    templates: str | os.PathLike[str] | None = None,
) -> list[Path]:
    """Write `STEM.pdf`, `.html`, `.md` and `.json`, named after the site file. Raises OutputError."""
    return write_outputs(report, Path(folder), tuple(formats), Path(templates) if templates else None)
