"""What is wrong with an input, and where."""

import difflib
from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Problem:
    """Lines and columns count from 1. `path` is empty where no key is at fault."""

    file: str
    line: int
    column: int
    path: str
    message: str

    def __str__(self) -> str:
        parts = (f"{self.file}:{self.line}:{self.column}", self.path, self.message)
        # Messages quote the input, which must not break the line or drive the terminal.
        return "".join(_visible(character) for character in ": ".join(part for part in parts if part))


class SiteError(Exception):
    """Every problem found in one reading. `files` names the files that the site was seen to refer to."""

    def __init__(self, problems: Iterable[Problem], files: Iterable[str] = ()) -> None:
        self.problems = tuple(problems)
        self.files = tuple(files)
        super().__init__(self.problems, self.files)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def nearest(word: str, known: Iterable[str]) -> str | None:
    """The known word that `word` is most likely a misspelling of."""
    by_lower_case = {each.lower(): each for each in known}
    close = difflib.get_close_matches(word.lower()[:80], by_lower_case, n=1, cutoff=0.7)
    return by_lower_case[close[0]] if close else None


def quoted(text: str) -> str:
    """Input as a message shows it, cut short if need be."""
    return f"'{text}'" if len(text) <= 60 else f"'{text[:57]}...'"


def _visible(character: str) -> str:
    if character.isprintable() or character in "\u00a0\u2009\u202f":
        return character
    return character.encode("unicode_escape").decode("ascii")
