"""From a site to the record of its report."""

import hashlib
import json
from collections import defaultdict

from reportgen.analyses.descriptions import describe
from reportgen.calc.record import Input, Item, ItemKind
from reportgen.calc.report import Attachment, InputWarning, Report, RevisionEntry, TitleBlock, Validation
from reportgen.calc.sheet import CalculationError, given
from reportgen.calc.values import Term
from reportgen.evaluation import Design, designs_of
from reportgen.explore.sensitivity import study
from reportgen.methods.rfem import Execution
from reportgen.site.load import Entry, Site
from reportgen.site.models import Project
from reportgen.site.problems import SiteError
from reportgen.validation import validate
from reportgen.version import __version__

_KINDS: dict[str, ItemKind] = {"liners": "liner", "lakes": "lake", "walls": "wall"}


def assess(site: Site, execution: Execution, thorough: bool = True) -> Report:
    """Without `thorough`, the sensitivity study and the validation appendix are left out; no verdict rests on them."""
    inputs: dict[str, list[Input]] = defaultdict(list)
    for entry in site.entries:
        keys = entry.path.split(".")
        inputs[".".join(keys[:2]) if keys[0] in _KINDS else ""].append(_input(entry))
    items, problems = [], []
    for design in designs_of(site, execution):
        try:
            items.append(_item(design, tuple(inputs[design.id]), thorough))
        except CalculationError as fault:
            problems.append(site.problem(design.id, f"{fault}; check the sizes and exponents of this item's inputs"))
    if problems:
        raise SiteError(problems)
    options = site.model.report
    files = tuple(
        Attachment(name, content, "referred" if index else "site")
        for index, (name, content) in enumerate(site.files.items())
    )
    return Report(
        version=__version__,
        fingerprint=fingerprint(site),
        project=_title_block(site.model.project),
        system=options.units,
        paper=options.paper,
        logo=next((file for file in files if file.name == options.logo), None),
        inputs=tuple(inputs[""]),
        items=tuple(items),
        warnings=tuple(InputWarning(warning.path, warning.message) for warning in site.warnings),
        attachments=files,
        validation=validate(key for item in items for key in item.results) if thorough else Validation(),
    )


def fingerprint(site: Site) -> str:
    """Of what the inputs mean, so that comments, line endings and the choice of units leave it unchanged."""
    entries = [(e.path, f"{e.quantity.value:.12g}" if e.quantity else e.typed) for e in site.entries]
    # A laboratory file counts through its samples, which are entries.
    laboratory = {entry.typed for entry in site.entries if entry.path.endswith(".statistics.tests.file")}
    files = [
        hashlib.sha256(content.replace(b"\r\n", b"\n")).hexdigest()
        for name, content in list(site.files.items())[1:]
        if name not in laboratory
    ]
    return hashlib.sha256(json.dumps([entries, files]).encode()).hexdigest()[:16]


def _input(entry: Entry) -> Input:
    if entry.quantity is None:
        return Input(entry.path, entry.typed)
    term = Term("", entry.path.rpartition(".")[2].replace("_", " "), entry.quantity.kind)
    return Input(entry.path, entry.typed, given(entry.quantity, term))


def _item(design: Design, inputs: tuple[Input, ...], thorough: bool) -> Item:
    evaluation = design.evaluate(recording=True)
    checks = study(design, evaluation) if thorough else evaluation.checks
    pages = evaluation.sheet.pages
    group, _, name = design.id.partition(".")
    return Item(
        id=design.id,
        kind=_KINDS[group],
        title=design.item.title or f"{_KINDS[group].capitalize()} “{name}”",
        description=describe(design.item),
        notes=design.item.notes or "",
        inputs=inputs,
        defaults=pages.defaults(),
        drawing=pages.drawing,
        sections=pages.sections(),
        results=pages.results,
        key_results=tuple(pages.key_results),
        not_run=tuple(pages.not_run),
        checks=checks,
    )


def _title_block(project: Project) -> TitleBlock:
    return TitleBlock(
        name=project.name,
        number=project.number or "",
        client=project.client or "",
        location=project.location or "",
        revision=project.revision or "",
        date=project.date,
        prepared_by=project.prepared_by or "",
        checked_by=project.checked_by or "",
        approved_by=project.approved_by or "",
        notes=project.notes or "",
        revisions=tuple(RevisionEntry(r.revision, r.date, r.description, r.by or "") for r in project.revisions),
    )
