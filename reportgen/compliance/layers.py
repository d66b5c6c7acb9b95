"""Names that find a layer by its place in the stack, such as `lowest.clay.thickness`, whatever the site calls it."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple, TypeAlias, get_args

from reportgen.calc.prose import listed
from reportgen.calc.ranges import at_most
from reportgen.calc.sheet import given
from reportgen.calc.values import Term, Value
from reportgen.compliance.inputs import Input, input_term
from reportgen.compliance.subject import Absent, Missing, Number, Reader, Reading, Subject, Word, over_barriers
from reportgen.methods import darcy, equivalence
from reportgen.site.models import BarrierSoil, Drainage, Geomembrane
from reportgen.site.models.layers import GeomembraneMaterial
from reportgen.site.stack import Barrier
from reportgen.units import kinds

Porous: TypeAlias = BarrierSoil | Drainage


class Group(NamedTuple):
    """Those of a barrier's soils, or of the drainage layers on it, that are of one `sort`; or all of them."""

    noun: str
    drains: bool
    sort: str = ""

    def among(self, barrier: Barrier) -> Sequence[Porous]:
        return barrier.drains if self.drains else barrier.soils

    def takes(self, layer: Porous) -> bool:
        return not self.sort or self.sort == (layer.material if isinstance(layer, Drainage) else layer.type)


GROUPS = {
    "clay": Group("compacted clay", False, "clay"),
    "gcl": Group("geosynthetic clay liner", False, "gcl"),
    "soils": Group("barrier soil", False),
    "granular": Group("granular drainage layer", True, "granular"),
    "geonet": Group("geonet", True, "geonet"),
    "drainage": Group("drainage layer", True),
}
PARTS = ("geomembrane", *GROUPS)

_SOIL = {
    "thickness": Input(kinds.LENGTH),
    "conductivity": Input(kinds.CONDUCTIVITY),
    "contact": Input(words=("direct", "indirect", "none")),
}
_DRAIN = {
    "thickness": Input(kinds.LENGTH),
    "conductivity": Input(kinds.CONDUCTIVITY),
    "transmissivity": Input(kinds.TRANSMISSIVITY),
}
PROPERTIES = {
    "geomembrane.thickness": Input(kinds.SHEET_THICKNESS),
    "geomembrane.material": Input(words=get_args(GeomembraneMaterial)),
} | {
    f"{part}.{key}": entry
    for part, group in GROUPS.items()
    for key, entry in (_DRAIN if group.drains else _SOIL).items()
}
_SHEET_THICKNESS = Term("t_g", "thickness of the geomembrane", kinds.SHEET_THICKNESS)


def layer_reader(which: str, part: str, key: str, qualifying: float | None) -> Reader:
    """With a `qualifying` conductivity, only the thickest run of adjoining layers that meet it is read."""
    if part == "geomembrane":
        return over_barriers(which, partial(_geomembrane, key))
    return over_barriers(which, partial(_group, GROUPS[part], key, qualifying))


def part_finder(which: str, part: str) -> Reader:
    """An empty `part` asks for the barrier itself."""
    group = GROUPS.get(part)
    noun = group.noun if group else part or f"{which} barrier"

    def find(subject: Subject, barrier: Barrier) -> Sequence[Reading]:
        if not part:
            return (Word("The liner", noun),)
        there = any(map(group.takes, group.among(barrier))) if group else barrier.geomembrane is not None
        return (Word(subject.called(barrier), noun) if there else _lacks(subject, barrier, noun),)

    return over_barriers(which, find)


def _lacks(subject: Subject, barrier: Barrier, noun: str) -> Absent:
    return Absent(f"{subject.called(barrier)} has no {noun}.")


def _geomembrane(key: str, subject: Subject, barrier: Barrier) -> Sequence[Reading]:
    sheet: Geomembrane | None = barrier.geomembrane
    if sheet is None:
        return (_lacks(subject, barrier, "geomembrane"),)
    label = f"Geomembrane {key}{subject.on(barrier)}"
    if key == "material":
        return (Word(label, sheet.material),)
    return (Number(label, given(sheet.thickness, _SHEET_THICKNESS)),)


def property_of(subject: Subject, layer: Porous, key: str) -> Value | None:
    """As typed, or else as calculated from the layer's other inputs."""
    quantity = getattr(layer, key)
    if quantity is None:
        return subject.result(f"layers.{layer.name}.{key}")
    return given(quantity, input_term(key, quantity.kind))


def _group(group: Group, key: str, qualifying: float | None, subject: Subject, barrier: Barrier) -> Sequence[Reading]:
    members = [layer for layer in group.among(barrier) if group.takes(layer)]
    counted, doubts = members, tuple[str, ...]()
    if len(members) > 1:
        counted, doubts = _counted(subject, barrier, group, key, qualifying) or (members, ())
    if key == "contact":
        touching = counted and barrier.geomembrane and ("direct" if counted[0] is barrier.soils[0] else "indirect")
        return (Word(f"Contact between geomembrane and {group.noun}{subject.on(barrier)}", touching or "none"),)
    if not members:
        return (_lacks(subject, barrier, group.noun),)
    note = _left_out(members, counted) if subject.recording else ""
    if key == "thickness":
        value = summed_thickness(subject, barrier, counted)
        value = replace(value, cautions=doubts) if doubts else value
        return (Number(f"Thickness of {group.noun}{subject.on(barrier)}", value, note=note),)
    readings: list[Reading] = []
    for layer in counted:
        label = f"{key.capitalize()} of {group.noun if len(members) == 1 else layer.name}{subject.on(barrier)}"
        own = property_of(subject, layer, key)
        missing = f"The {key} of {layer.name} is neither given nor calculated."
        readings.append(Number(label, own, note=note or _mean_only(subject, layer)) if own else Missing(missing))
    return readings


def _counted(
    subject: Subject, barrier: Barrier, group: Group, key: str, qualifying: float | None
) -> tuple[list[Porous], tuple[str, ...]] | None:
    """The thickest run of adjoining layers that qualify, and any doubt that they do. None if no layer qualifies."""
    if qualifying is None and key not in ("thickness", "contact"):
        return None
    runs: list[list[Porous]] = [[]]
    doubts: dict[str, tuple[str, ...]] = {}
    for layer in group.among(barrier):
        counts = group.takes(layer)
        if counts and qualifying is not None:
            k = property_of(subject, layer, "conductivity")
            counts = k is not None and (
                at_most(qualifying, k.number) if group.drains else at_most(k.number, qualifying)
            )
            doubts[layer.name] = k.cautions if k else ()
        if counts:
            runs[-1].append(layer)
        else:
            runs.append([])
    best = max(runs, key=lambda run: sum(layer.thickness.value for layer in run))
    return (best, tuple(doubt for layer in best for doubt in doubts.get(layer.name, ()))) if best else None


def summed_thickness(subject: Subject, barrier: Barrier, layers: Sequence[Porous]) -> Value:
    if len(layers) == 1:
        return given(layers[0].thickness, darcy.LAYER_THICKNESS)
    names = tuple(layer.name for layer in layers)
    if names not in subject.worked:
        subject.worked[names] = subject.sheet.step(
            subject.new_key("thickness"),
            equivalence.total_thickness,
            *(given(layer.thickness, darcy.LAYER_THICKNESS) for layer in layers),
            remark=f"Layers {listed(names)}{subject.on(barrier)}." if subject.recording else "",
        )
    total: Value = subject.worked[names]
    return total


def _left_out(members: Sequence[Porous], counted: Sequence[Porous]) -> str:
    names = [layer.name for layer in counted]
    others = [layer.name for layer in members if layer.name not in names]
    if not others:
        return ""
    return f"Not counted: {listed(others)}. Only adjoining layers that meet the conductivity limit count."


def _mean_only(subject: Subject, layer: Porous) -> str:
    if not (subject.recording and isinstance(layer, BarrierSoil) and layer.statistics):
        return ""
    return f"This is the mean conductivity of {layer.name}, which varies from place to place."
