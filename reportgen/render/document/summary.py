"""The summary, cut to one page: what does not fit is counted, and the reader is sent to where it stands in full."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

from reportgen.calc import prose
from reportgen.render.document import text
from reportgen.render.document.chapters import Chapter, Heading
from reportgen.render.document.checks import CheckView
from reportgen.render.document.context import Context
from reportgen.render.document.outline import Place
from reportgen.render.document.warnings import WarningView

_KINDS = {"liner": "liner system", "lake": "lined lake", "wall": "cutoff wall"}
# In points, as templates/report.css sets the summary. The room is a letter page less its fixed headings and lines.
_SIZE, _LINE = 9.0, 11.7
_ROOM = 455.0
_CHECK_WIDTH = 0.84 * text.COLUMN_WIDTH
_ITEM_WIDTH, _MEANING_WIDTH, _AMOUNT_WIDTH = (share * text.COLUMN_WIDTH for share in (0.97, 0.58, 0.22))
# Failed checks come first, but may not crowd these out altogether.
_KEPT_FOR_RESULTS, _KEPT_FOR_WARNINGS = 0.2 * _ROOM, 0.1 * _ROOM


@dataclass(frozen=True, slots=True)
class Problem:
    """A failed or unproven check. `finding` is its reason, or else the numbers that break their limits."""

    view: CheckView
    finding: str


@dataclass(frozen=True, slots=True)
class KeyResult:
    meaning: str
    amount: str
    in_range: bool
    place: Place | None
    changed: bool


@dataclass(frozen=True, slots=True)
class Assessed:
    heading: Heading
    description: str
    results: tuple[KeyResult, ...]


@dataclass(frozen=True, slots=True)
class Summary:
    """Each `more_` is how many were left out for want of room."""

    headline: str
    verdict: str
    scope: str
    problems: Sequence[Problem]
    more_problems: int
    items: Sequence[Assessed]
    more_items: int
    warnings: Sequence[WarningView]
    more_warnings: int
    in_range: bool


def summary(chapters: Sequence[Chapter], warnings: Sequence[WarningView], context: Context) -> Summary:
    checks = [view for chapter in chapters for view in chapter.checks]
    problems = [_problem(view) for verdict in ("fail", "unproven") for view in checks if view.check.verdict == verdict]
    problem_heights = [_problem_height(problem) for problem in problems]
    warning_heights = [_height(f"{w.subject}. {w.text}", _ITEM_WIDTH) + 3 for w in warnings]
    items = [_assessed(chapter, context) for chapter in chapters]

    for_warnings = min(sum(warning_heights), _KEPT_FOR_WARNINGS)
    room = _ROOM - for_warnings
    shown_problems = _fitting(problem_heights, room - min(sum(map(_item_height, items)), _KEPT_FOR_RESULTS))
    room -= sum(problem_heights[:shown_problems])
    if sum(map(_item_height, items)) > room:
        # Every item's main result says more than all the results of a few items.
        items = [Assessed(item.heading, "", item.results[:1]) for item in items]
    shown_items = items[: _fitting([_item_height(item) for item in items], room)]
    shown_warnings = _fitting(warning_heights, room - sum(map(_item_height, shown_items)) + for_warnings)

    verdicts = Counter(view.check.verdict for view in checks)
    kinds = Counter(chapter.item.kind for chapter in chapters)
    return Summary(
        headline=_headline(verdicts["pass"], verdicts["fail"], verdicts["unproven"]),
        verdict=problems[0].view.check.verdict if problems else "pass" if checks else "",
        scope=prose.listed([_in_words(count, _KINDS[kind]) for kind, count in kinds.items()] or ["nothing"]),
        problems=problems[:shown_problems],
        more_problems=len(problems) - shown_problems,
        items=shown_items,
        more_items=len(items) - len(shown_items),
        warnings=warnings[:shown_warnings],
        more_warnings=len(warnings) - shown_warnings,
        in_range=all(result.in_range for item in shown_items for result in item.results),
    )


def _in_words(count: int, noun: str) -> str:
    return f"a {noun}" if count == 1 else text.counted(count, noun)


def _headline(passed: int, failed: int, unproven: int) -> str:
    total = passed + failed + unproven
    if total == 0:
        return "No checks were asked for, so this report gives results and no verdict."
    if total == 1:
        return "The one check " + ("passes." if passed else "fails." if failed else "is unproven.")
    if passed == total:
        return "Both checks pass." if total == 2 else f"All {total} checks pass."
    counts = ((failed, "fails", "fail"), (unproven, "is unproven", "are unproven"), (passed, "passes", "pass"))
    return f"Of {total} checks, {prose.listed([f'{n} {one if n == 1 else many}' for n, one, many in counts if n])}."


def _problem(view: CheckView) -> Problem:
    broken = [f"{c.label}: {c.value}, required {c.relation}\xa0{c.limit}." for c in view.comparisons if not c.holds]
    return Problem(view, text.sentence(view.check.reason) or " ".join(broken))


def _assessed(chapter: Chapter, context: Context) -> Assessed:
    results = tuple(
        KeyResult(
            prose.capitalised(value.term.meaning),
            prose.quote(value, context.system),
            value.in_range,
            context.outline.origin(value, chapter.item),
            context.changed(value.id),
        )
        for value in chapter.item.key_results
    )
    return Assessed(chapter.heading, chapter.item.description, results)


def _fitting(heights: Sequence[float], room: float) -> int:
    return sum(total <= room for total in accumulate(heights))


def _height(sentence: str, room: float, bold: bool = False) -> float:
    return _LINE * text.line_count(sentence, _SIZE, room, bold) if sentence else 0.0


def _problem_height(problem: Problem) -> float:
    check = problem.view.check
    title = _height(f"{problem.view.item_title}: {check.clause}", _CHECK_WIDTH, bold=True)
    height = title + _height(f"Required: {check.requirement}", _CHECK_WIDTH)
    return 7 + height + _height(f"{problem.finding} {problem.view.remedy}", _CHECK_WIDTH)


def _item_height(item: Assessed) -> float:
    rows = (max(_height(r.meaning, _MEANING_WIDTH), _height(r.amount, _AMOUNT_WIDTH, True)) + 2 for r in item.results)
    return 8 + _height(item.heading.title, _ITEM_WIDTH, True) + _height(item.description, _ITEM_WIDTH) + sum(rows)
