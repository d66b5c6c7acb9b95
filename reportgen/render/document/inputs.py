"""An item's inputs, grouped as the site file groups them, and the defaults that stood in for the rest."""

from dataclasses import dataclass

from reportgen.calc import prose
from reportgen.calc.record import Item
from reportgen.render.document.context import Context
from reportgen.render.document.outline import Place, shown_inputs


@dataclass(frozen=True, slots=True)
class InputRow:
    place: Place
    key: str
    typed: str
    si: str
    changed: bool


@dataclass(frozen=True, slots=True)
class DefaultRow:
    place: Place | None
    meaning: str
    si: str
    why: str


def input_groups(item: Item, context: Context) -> dict[str, list[InputRow]]:
    """By the keys that lead from the item to each group. The item's own entries come first, under no key."""
    groups: dict[str, list[InputRow]] = {"": []}
    for entry in shown_inputs(item):
        group, _, key = entry.path.removeprefix(f"{item.id}.").rpartition(".")
        si = prose.quote(entry.value, None) if entry.value else ""
        place = context.outline.inputs[entry.path]
        row = InputRow(place, key.replace("_", " "), entry.typed, si, context.changed(entry.path))
        groups.setdefault(group, []).append(row)
    return {group: rows for group, rows in groups.items() if rows}


def default_rows(item: Item, context: Context) -> list[DefaultRow]:
    rows: list[DefaultRow] = []
    for value in item.defaults:
        place = context.outline.origin(value, item)
        # Like defaults share one place, which only the first may claim.
        unclaimed = None if any(row.place == place for row in rows) else place
        rows.append(DefaultRow(unclaimed, value.term.meaning, prose.quote(value, None), value.why))
    return rows
