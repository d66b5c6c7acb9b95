"""`reportgen check`."""

from pathlib import Path
from typing import TYPE_CHECKING

import typer

from reportgen.cli.exits import explain, reported
from reportgen.cli.options import Jobs, Scheduler, Sites
from reportgen.cli.progress import simulation_progress
from reportgen.cli.terminal import show

if TYPE_CHECKING:
    from reportgen.cli.outcome import Outcome


def check(sites: Sites, jobs: Jobs = None, scheduler: Scheduler = None) -> None:
    """Validate, calculate and print the verdicts. Writes nothing."""
    with reported():
        from reportgen.cli.finding import find_sites
        from reportgen.cli.outcome import conclude, without_sites

        found = find_sites(sites)
        outcomes = without_sites(found)
        for site in found.sites:
            if outcomes and outcomes[-1].lines:
                show("")
            outcomes.append(_checked(site, jobs, scheduler))
            outcomes[-1].print()
        raise typer.Exit(conclude(outcomes))


def _checked(path: Path, jobs: int | None, scheduler: str | None) -> "Outcome":
    from reportgen.assessment import assess
    from reportgen.cli.outcome import Outcome
    from reportgen.cli.verdicts import record_verdicts, site_warnings
    from reportgen.methods.rfem import Execution
    from reportgen.site.load import load_site

    outcome = Outcome(path)
    try:
        site = load_site(path)
        outcome.messages += site_warnings(site)
        with simulation_progress() as progress:
            report = assess(site, Execution(jobs, scheduler, progress), thorough=False)
        record_verdicts(outcome, report, with_passes=True)
    except Exception as error:
        outcome.failed(*explain(error, path))
    return outcome
