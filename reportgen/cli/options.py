"""The arguments and options that several commands share."""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer

from reportgen.cli.exits import fail
from reportgen.outputs import chosen_formats

Sites = Annotated[
    list[Path], typer.Argument(metavar="SITE", readable=False, help="Site files, or folders that hold them.")
]
Jobs = Annotated[int | None, typer.Option(min=1, metavar="N", help="The most cores to use. By default, all.")]
Scheduler = Annotated[str | None, typer.Option(metavar="ADDRESS", help="Send simulations to this Dask scheduler.")]


def formats_from(typed: str, known: Sequence[str]) -> tuple[str, ...]:
    try:
        return chosen_formats(typed, known)
    except ValueError as error:
        fail(f"--format: {error}")
