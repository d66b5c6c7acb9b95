"""What became of one site, and the table that sums up many."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from reportgen.cli.exits import Exit
from reportgen.cli.finding import Found
from reportgen.cli.terminal import show, tell

_VERDICTS = ("pass", "fail", "unproven")


@dataclass(slots=True)
class Outcome:
    """`lines` go to standard output and `messages` to standard error. `verdicts` is None if nothing was calculated."""

    site: Path
    code: Exit = Exit.PASSED
    verdicts: Counter[str] | None = None
    lines: list[str] = field(default_factory=list)
    messages: list[str] = field(default_factory=list)

    def failed(self, message: str, code: Exit) -> "Outcome":
        self.messages.append(message)
        self.code = max(self.code, code)
        return self

    def print(self) -> None:
        tell(*self.messages)
        show(*self.lines)

    @property
    def word(self) -> str:
        if self.code >= Exit.BAD_INPUT or self.verdicts is None:
            return "BAD INPUT" if self.code == Exit.BAD_INPUT else "ERROR"
        return next((word.upper() for word in ("fail", "unproven", "pass") if self.verdicts[word]), "NO CHECKS")


def without_sites(found: Found) -> list[Outcome]:
    """Says which files were passed over, and gives a bad outcome for each folder with no site in it."""
    tell(*(f"{file}: skipped, as it has no project, liners, lakes or walls" for file in found.skipped))
    message = "holds no site file (.yaml or .yml); `reportgen init FILE` writes one to start from"
    outcomes = [Outcome(folder).failed(f"{folder}: {message}", Exit.BAD_INPUT) for folder in found.empty]
    for outcome in outcomes:
        outcome.print()
    return outcomes


def conclude(outcomes: Sequence[Outcome]) -> Exit:
    """The worst exit code, after a table if there were several sites."""
    if len(outcomes) > 1:
        show("", *_table(outcomes))
    return max((outcome.code for outcome in outcomes), default=Exit.PASSED)


def _table(outcomes: Sequence[Outcome]) -> Iterator[str]:
    width = max(len("Site"), *(len(str(outcome.site)) for outcome in outcomes))
    yield f"{'Site':<{width}}  {'Verdict':<9}  Pass  Fail  Unproven"
    for outcome in outcomes:
        counts = ("-" if outcome.verdicts is None else outcome.verdicts[word] for word in _VERDICTS)
        cells = "  ".join(f"{count:>{len(word)}}" for count, word in zip(counts, _VERDICTS, strict=True))
        yield f"{outcome.site!s:<{width}}  {outcome.word:<9}  {cells}"
