"""Notation, references and validation, each limited to what the report used."""

import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass

from reportgen.calc import prose
from reportgen.calc.equation import Source
from reportgen.calc.record import Step
from reportgen.calc.report import Report, ValidationRow
from reportgen.calc.values import Term
from reportgen.render.document.outline import shown_sections
from reportgen.render.symbols import runs
from reportgen.units.convert import pretty


@dataclass(frozen=True, slots=True)
class Notation:
    """The sources use some symbols for more than one thing, so a symbol may have several `meanings`."""

    symbol: str
    meanings: str
    unit: str


def notation(report: Report) -> list[Notation]:
    meanings: dict[tuple[str, str], dict[str, None]] = {}
    for term in _terms(report):
        if term.symbol:
            meanings.setdefault((term.symbol, term.kind.si), {})[term.meaning] = None
    entries = (
        Notation(symbol, prose.capitalised("; ".join(found)), pretty(unit) or "–")
        for (symbol, unit), found in meanings.items()
    )
    return sorted(entries, key=_alphabetical)


def references(report: Report) -> list[Source]:
    found = [check.source for check in report.checks.values()]
    found += [row.source for row in report.validation.rows]
    for item in report.items:
        found += [source for section in item.sections for source in section.sources]
        found += [step.citation.source for step in item.steps() if step.citation]
    unique = {source.reference: source for source in found if source}
    return sorted(unique.values(), key=lambda source: (source.reference.casefold(), source.reference))


def validation_by_source(report: Report) -> dict[str, list[ValidationRow]]:
    groups: dict[str, list[ValidationRow]] = {}
    for row in report.validation.rows:
        groups.setdefault(row.source.short, []).append(row)
    return groups


def _terms(report: Report) -> Iterator[Term]:
    for item in report.items:
        for section in shown_sections(item):
            for block in section.blocks:
                if isinstance(block, Step):
                    yield block.value.term
                    yield from (binding.term for binding in block.bindings)


def _alphabetical(entry: Notation) -> tuple[str, bool, str, str, str]:
    """Latin before Greek, and each capital before its small letter."""
    letters = unicodedata.normalize("NFKD", "".join(run.text for run in runs(entry.symbol))) or " "
    return letters[0].casefold(), letters[0].islower(), letters.casefold(), entry.symbol, entry.unit
