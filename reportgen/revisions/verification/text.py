"""Comparing text word by word and number by number."""

import difflib
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

_NUMBER = r"(\d{1,30}(?:\.(\d{1,30}))?)(?:(?:\s*×\s*10\s*|e)([−+-]?\d{1,3}))?"
_TOKEN = re.compile(rf"{_NUMBER}|[^\W\d]+|\S")
_VERDICTS = {"pass", "passes", "fail", "fails", "unproven"}
_PAGE_NUMBER = re.compile(r"Page\s+\d+\s+of\s+\d+")
_CONTEXT = 30
_LONGEST_QUOTE = 140


@dataclass(slots=True)
class Drift:
    """Each stored number that differs from its recalculation within the tolerance, paired with that recalculation.

    A printed figure may differ only by being the rounding of one of these, so with none it may not differ at all.
    """

    pairs: set[tuple[float, float]] = field(default_factory=set)

    def explains(self, stated: str, ours: str) -> bool:
        printed = _read(stated), _read(ours)
        if printed[0] is None or printed[1] is None:
            return False
        (first, first_place), (second, second_place) = printed[0], printed[1]
        # Zeros are dropped only from an exact value, so the longer figure gives the precision of both.
        half = min(first_place, second_place) * 0.5001
        return any(abs(abs(a) - first) <= half and abs(abs(b) - second) <= half for a, b in self.pairs)


@dataclass(frozen=True, slots=True)
class Edit:
    """Each side is quoted with the words round it."""

    stated: str
    ours: str
    tolerated: bool

    def __str__(self) -> str:
        return f"reads “{self.stated}” where the recalculation gives “{self.ours}”"


def tokens(text: str) -> list[str]:
    return ["".join(found[0].split()) for found in _TOKEN.finditer(text)]


def edits(stated: str, ours: str, drift: Drift) -> Iterator[Edit]:
    theirs, mine = tokens(stated), tokens(ours)
    if theirs == mine:
        return
    spans = [[found.span() for found in _TOKEN.finditer(text)] for text in (stated, ours)]
    for kind, start, end, my_start, my_end in difflib.SequenceMatcher(None, theirs, mine, False).get_opcodes():
        if kind != "equal":
            pairs = zip(theirs[start:end], mine[my_start:my_end], strict=False)
            tolerated = end - start == my_end - my_start and all(a == b or drift.explains(a, b) for a, b in pairs)
            yield Edit(_quote(stated, spans[0], start, end), _quote(ours, spans[1], my_start, my_end), tolerated)


def agree(stated: str, ours: str, drift: Drift) -> bool:
    return all(edit.tolerated for edit in edits(stated, ours, drift))


def contexts(text: str) -> Iterator[tuple[tuple[str, ...], str]]:
    """Each number or verdict with its two neighbours, and a quotation. These survive a change of layout."""
    text = _PAGE_NUMBER.sub("", text)
    words, spans = ["", *tokens(text), ""], [found.span() for found in _TOKEN.finditer(text)]
    for index, word in enumerate(words[1:-1]):
        if word[0].isdigit() or word.lower() in _VERDICTS:
            yield tuple(words[index : index + 3]), _quote(text, spans, index, index + 1)


def _read(token: str) -> tuple[float, float] | None:
    """A number, and one unit in its last place."""
    found = re.fullmatch(_NUMBER, token)
    if found is None:
        return None
    power = int((found[3] or "0").replace("−", "-"))
    return float(f"{found[1]}e{power}"), float(f"1e{power - len(found[2] or '')}")


def _quote(text: str, spans: list[tuple[int, int]], start: int, end: int) -> str:
    """Whole words of the same line, on either side of the tokens from `start` to `end`."""
    left = spans[start][0] if start < len(spans) else len(text)
    right = spans[end - 1][1] if end > start else left
    before, after = text[:left].rpartition("\n")[2], text[right:].partition("\n")[0]
    before = before if len(before) <= _CONTEXT else before[-_CONTEXT:].partition(" ")[2]
    after = after if len(after) <= _CONTEXT else after[:_CONTEXT].rpartition(" ")[0]
    quote = " ".join((before + text[left:right] + after).split())
    return quote if len(quote) <= _LONGEST_QUOTE else quote[:_LONGEST_QUOTE] + "…"
