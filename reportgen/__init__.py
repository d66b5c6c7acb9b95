"""Checked design reports for liners, lakes and cutoff walls. The names here are the whole public API."""

from importlib import import_module
from typing import TYPE_CHECKING

from reportgen.version import __version__

if TYPE_CHECKING:
    from reportgen.api import OutputError, Report, SimulationError, Site, SiteError, calculate, load_site, write_report

__all__ = [
    "OutputError",
    "Report",
    "SimulationError",
    "Site",
    "SiteError",
    "__version__",
    "calculate",
    "load_site",
    "write_report",
]


def __getattr__(name: str) -> object:
    # On first use, so that `reportgen --version` and simulation workers do not import the whole program.
    if name in __all__:
        return getattr(import_module("reportgen.api"), name)
    raise AttributeError(f"module 'reportgen' has no attribute {name!r}")
