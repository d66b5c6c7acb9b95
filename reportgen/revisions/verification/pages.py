"""The submitted pages against the pages of the report built again."""

import difflib
from collections.abc import Iterator, Sequence
from typing import Any

from pypdf import PdfReader

from reportgen.revisions.verification.drawing import Drawings
from reportgen.revisions.verification.drift import Drift
from reportgen.revisions.verification.findings import Findings
from reportgen.revisions.verification.likeness import alike
from reportgen.revisions.verification.sameness import page_digests
from reportgen.revisions.verification.text import contexts, edits, tokens

_MOST_PER_PAGE = 4
_ALIKE = 0.6
_PAGES_AHEAD = 5
# What a program that saves a PDF again may add, with no effect on what the pages show.
_HARMLESS = {"/Version", "/PageMode", "/PageLayout", "/ViewerPreferences", "/Extensions"}


def compare_pages(stated: PdfReader, ours: PdfReader, drift: Drift, findings: Findings) -> None:
    # Once the inputs are in dispute every font may differ, and to say so of each page would bury the finding.
    with_drawing = not findings.differences
    drawings = Drawings(stated), Drawings(ours)
    redrawn = []
    for page, my_page, text, my_text in _pages_that_differ(stated, ours):
        if page is None or my_page is None:
            findings.page_differences.append(_unmatched(page, my_page))
            continue
        found = list(edits(text, my_text, drift))
        wrong = list(dict.fromkeys(str(edit) for edit in found if not edit.tolerated))
        findings.page_differences += _on_page(page, wrong)
        findings.tolerated += dict.fromkeys(f"page {page + 1}: {edit}" for edit in found if edit.tolerated)
        if with_drawing and not wrong:
            marks = drawings[0].of_page(page), drawings[1].of_page(my_page)
            if not alike(*marks, drift, figures_differ=bool(found)):
                redrawn.append(page + 1)
    findings.compared.append(f"The text{' and drawing' if with_drawing else ''} of every page ({len(stated.pages)}).")
    _report_redrawn(redrawn, _producer(stated), _producer(ours), findings)
    _compare_catalogues(stated, ours, findings)


def compare_passages(stated: PdfReader, ours: PdfReader, findings: Findings) -> None:
    """All that can be done for pages laid out another way: look for each figure and verdict among ours."""
    known = {context for text in _texts(ours) for context, _ in contexts(text)}
    count = matched = 0
    for page, text in enumerate(_texts(stated)):
        passages = list(contexts(text))
        unknown = [f"“{quote}”" for context, quote in passages if context not in known]
        count, matched = count + len(passages), matched + len(passages) - len(unknown)
        findings.unconfirmed += _on_page(page, list(dict.fromkeys(unknown)))
    findings.compared.append(
        f"The numbers and verdict words in the pages' text: {matched} of {count} occur, between the same two words, "
        "somewhere in the recalculated report."
    )


def _texts(reader: PdfReader) -> list[str]:
    return [page.extract_text() for page in reader.pages]


def _on_page(page: int, entries: list[str]) -> list[str]:
    more = [f"and {len(entries) - _MOST_PER_PAGE} more"] if len(entries) > _MOST_PER_PAGE else []
    return [f"page {page + 1}: {entry}" for entry in (*entries[:_MOST_PER_PAGE], *more)]


def _unmatched(page: int | None, my_page: int | None) -> str:
    if page is not None:
        return f"page {page + 1}: the recalculated report has no such page here; it was added, moved or replaced"
    return f"page {(my_page or 0) + 1} of the recalculated report is missing from its place"


def _pages_that_differ(stated: PdfReader, ours: PdfReader) -> Iterator[tuple[int | None, int | None, str, str]]:
    """The index of each, that of its counterpart, and their texts."""
    matcher = difflib.SequenceMatcher(None, page_digests(stated), page_digests(ours), autojunk=False)
    for kind, start, end, my_start, my_end in matcher.get_opcodes():
        if kind == "equal":
            continue
        theirs = [stated.pages[index].extract_text() for index in range(start, end)]
        mine = [ours.pages[index].extract_text() for index in range(my_start, my_end)]
        for at, my_at in _aligned(theirs, mine):
            if at is not None and my_at is not None:
                yield start + at, my_start + my_at, theirs[at], mine[my_at]
            else:
                yield None if at is None else start + at, None if my_at is None else my_start + my_at, "", ""


def _aligned(theirs: Sequence[str], mine: Sequence[str]) -> Iterator[tuple[int | None, int | None]]:
    """Each page with its counterpart, so that one page added or removed does not put all the later ones out."""
    words = [tuple(tokens(text)) for text in theirs], [tuple(tokens(text)) for text in mine]
    for _, start, end, next_mine, my_end in difflib.SequenceMatcher(None, *words, autojunk=False).get_opcodes():
        for page in range(start, end):
            candidates = range(next_mine, min(my_end, next_mine + _PAGES_AHEAD))
            likeness = {each: _likeness(words[0][page], words[1][each]) for each in candidates}
            best = max(likeness, key=likeness.__getitem__, default=None)
            if best is None or likeness[best] < _ALIKE:
                yield page, None
                continue
            yield from ((None, skipped) for skipped in range(next_mine, best))
            yield page, best
            next_mine = best + 1
        yield from ((None, skipped) for skipped in range(next_mine, my_end))


def _likeness(first: Sequence[str], second: Sequence[str]) -> float:
    return difflib.SequenceMatcher(None, first, second).quick_ratio()


def _producer(reader: PdfReader) -> str:
    return str(reader.metadata.producer or "") if reader.metadata else ""


def _report_redrawn(pages: list[int], producer: str, my_producer: str, findings: Findings) -> None:
    if pages and producer != my_producer and producer.startswith("WeasyPrint "):
        findings.not_compared.append(
            f"The drawing of page{'s' * (len(pages) > 1)} {', '.join(map(str, pages))}: the text agrees, but is not "
            f"drawn as it is here. The file says it was made with {producer[:40]}, and this is {my_producer}; "
            "install that version to compare the drawing too."
        )
        return
    message = "the text agrees, but what is drawn differs: look for a patch, a picture, a stamp or a changed figure"
    if pages:
        findings.notes.append("Another version of matplotlib or Pango can also draw the same text differently.")
    findings.page_differences += [f"page {page}: {message}" for page in pages]


def _compare_catalogues(stated: PdfReader, ours: PdfReader, findings: Findings) -> None:
    """Forms, layers and scripts can each make a viewer show something other than the page."""

    def features(reader: PdfReader) -> set[str]:
        root: Any = reader.root_object
        names = root.get("/Names")
        return {*root, *(names.get_object() if names else ())}

    if extra := sorted(features(stated) - features(ours) - _HARMLESS):
        findings.differences.append(f"the file has features that reportgen does not write: {', '.join(extra)}")
