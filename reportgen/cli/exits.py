"""Exit codes, and the one place where a failure becomes a message and a code."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from enum import IntEnum
from typing import NoReturn

import typer


class Exit(IntEnum):
    PASSED = 0
    NOT_PASSED = 1
    BAD_INPUT = 2
    ENVIRONMENT = 3


def fail(message: object, code: Exit = Exit.BAD_INPUT) -> NoReturn:
    print(message, file=sys.stderr)
    raise typer.Exit(code)


@contextmanager
def reported() -> Iterator[None]:
    """Turn each failure that a user can cause or mend into its message and exit code."""
    from reportgen.api import OutputError, SimulationError, SiteError

    try:
        yield
    except SiteError as error:
        fail(error)
    except (OutputError, SimulationError) as error:
        fail(error, Exit.ENVIRONMENT)
