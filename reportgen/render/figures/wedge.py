"""The open trench in section, with the critical wedge and the forces on it."""

import math

from reportgen.calc.figures import WedgeDrawing
from reportgen.render.figures.drawing import Drawing
from reportgen.render.figures.geometry import Point, Rect, arc, between, clamp, towards
from reportgen.render.figures.lettering import SMALL, label, plain, stated
from reportgen.units.kinds import System

_DEPTH = 132.0
_TRENCH = 54.0
_LEFT = -_TRENCH - 16
_RIGHT = 200.0
_BASE = _DEPTH + 18
_FORCE = 30.0
_FORCES = {
    "W": "weight of the wedge",
    "P_s": "thrust of the slurry",
    "P_w": "water force on the plane",
    "N′": "effective normal force",
    "T": "shear force on the plane",
}


def lay_out(wedge: WedgeDrawing, system: System) -> Drawing:
    """The origin is where the face of the wedge meets the ground."""
    drawing = Drawing("wedge")
    slurry = min(_below_ground(wedge.freeboard.number / wedge.depth.number), _DEPTH)
    water = _below_ground(wedge.water_depth.number / wedge.depth.number)
    angle = wedge.angle.number if wedge.angle else math.pi / 2
    crest = (min(_DEPTH / math.tan(angle), _DEPTH), 0.0)
    trench = [(-_TRENCH, 0.0), (-_TRENCH, _DEPTH), (0.0, _DEPTH)]
    drawing.region("soil", [(_LEFT, 0), *trench, crest, (_RIGHT, 0), (_RIGHT, _BASE), (_LEFT, _BASE)])
    drawing.line("ground", (_LEFT, 0), *trench, (0, 0), (_RIGHT, 0))
    drawing.shape("trench", [*trench, (0, 0)])
    if slurry < _DEPTH:
        drawing.region("slurry", Rect(-_TRENCH, slurry, 0, _DEPTH).corners)
        drawing.water_level(-_TRENCH, 0, slurry, -_TRENCH + 20)
    # The water in the ground stops at the trench, unless it lies beneath it.
    sides = [(_LEFT, _RIGHT)] if water > _DEPTH else [(_LEFT, -_TRENCH), (0.0, _RIGHT)]
    for left, right in sides[:-1]:
        drawing.line("level", (left, water), (right, water))
    drawing.water_level(*sides[-1], water, _RIGHT - 10)
    drawing.shape("water", Rect(_LEFT, water, _RIGHT, _BASE).corners)

    _dimensions(drawing, wedge, slurry, water, system)
    no_wedge = "No wedge can slide" if wedge.stands else "The face collapses"
    if wedge.angle:
        drawing.shape("wedge", [(0, 0), crest, (0, _DEPTH)])
        drawing.line("plane", (0, _DEPTH), crest)
        drawing.line("dimension", (2, _DEPTH), (28, _DEPTH))
        drawing.line("dimension", *arc((0, _DEPTH), 18, 0, angle))
        written = label(stated(wedge.angle, system))
        drawing.write_clear(written.at(21, _DEPTH - 8), written.at(8, _DEPTH + 8))
        _key(drawing, _forces(drawing, crest, angle, slurry, water))
    else:
        drawing.write_clear(*(label(no_wedge).at(_RIGHT / 2 - 12, y, 0.5) for y in (66, 50)))
    if slurry < _DEPTH:
        drawing.write_clear(*(label("Slurry").at(-_TRENCH + 15, slurry + dy) for dy in (10, -13, -24)))
    drawing.note()
    found = f"The critical wedge slides on a plane at {stated(wedge.angle, system)}" if wedge.angle else no_wedge
    drawing.description = plain(
        f"Section through the open trench: depth {stated(wedge.depth, system)}, slurry surface at "
        f"{stated(wedge.freeboard, system)}, water table at {stated(wedge.water_depth, system)}. {found}."
    )
    return drawing


def _below_ground(fraction: float) -> float:
    return 0.0 if fraction <= 0 else _DEPTH + 10 if fraction > 1 else max(fraction * _DEPTH, 2.5)


def _dimensions(drawing: Drawing, wedge: WedgeDrawing, slurry: float, water: float, system: System) -> None:
    x = _LEFT - 9
    drawing.line("dimension", (x - 3, 0), (_LEFT - 2, 0))
    drawing.line("dimension", (x - 3, _DEPTH), (-_TRENCH - 2, _DEPTH))
    drawing.dimension((x, 0), (x, _DEPTH))
    drawing.write(label(stated(wedge.depth, system)).turned().at(x - 2, _DEPTH / 2, 1))

    x = -_TRENCH + 7
    drawing.dimension((x, 0), (x, slurry))
    if slurry:
        drawing.line("dimension", (-_TRENCH, 0), (x + 4, 0))
    drawing.write(label(f"Slurry surface {stated(wedge.freeboard, system)}").at(-8, -10, 1, 1))
    drawing.line("dimension", (x, 0), (x, -9))

    x = _RIGHT - 24
    drawing.dimension((x, 0), (x, water))
    drawing.line("dimension", (x, 0), (x, -9))
    drawing.write(label(f"Water table {stated(wedge.water_depth, system)}").at(_RIGHT + 10, -10, 1, 1))


def _forces(drawing: Drawing, crest: Point, angle: float, slurry: float, water: float) -> list[str]:
    """Returns the symbols of those that act. The arrows show directions, not sizes."""
    toe, outwards = (0.0, _DEPTH), angle - math.pi / 2
    acting = ["W"]

    def name(symbol: str, x: float, y: float, across: float) -> None:
        drawing.write_clear(*(label(f"⟨{symbol}⟩", size=9.5).at(x, y + dy, across) for dy in (0, 4, -4, 8, -8, -22)))

    centroid = crest[0] / 3
    if crest[0] > 45:
        drawing.arrow((centroid, 30), (centroid, 30 + _FORCE))
        name("W", centroid - 3, 42, 1)
    else:
        drawing.arrow((centroid, -_FORCE + 6), (centroid, 0))
        name("W", centroid + 4, -_FORCE + 12, 0)
    if slurry < _DEPTH:
        y = _DEPTH - (_DEPTH - slurry) / 3
        drawing.arrow((-_FORCE, y), (0, y))
        thrust = label("⟨P_s⟩", size=9.5)
        drawing.write_clear(thrust.at(-16, y - 3, 0.5, 1), thrust.at(-14, slurry - 4, 0.5, 1))
        acting.append("P_s")
    for symbol, along in (("P_w", clamp((1 - water / _DEPTH) / 3, 0.3, 1)), ("N′", 0.54)):
        if symbol == "N′" or water < _DEPTH:
            tip = between(toe, crest, along)
            tail = towards(tip, outwards, _FORCE)
            drawing.arrow(tail, tip)
            name(symbol, tail[0] + 3, tail[1], 0)
            acting.append(symbol)
    tail = towards(between(toe, crest, 0.66), outwards, 6)
    tip = towards(tail, angle, _FORCE)
    drawing.arrow(tail, tip)
    beside = towards(between(tail, tip, 0.5), outwards, 10)
    name("T", *beside, 0.5)
    return [*acting, "T"]


def _key(drawing: Drawing, symbols: list[str]) -> None:
    for index, symbol in enumerate(symbols):
        y = 40 + 13 * index
        drawing.write(label(f"⟨{symbol}⟩").at(_RIGHT + 14, y))
        drawing.write(label(_FORCES[symbol], size=SMALL).at(_RIGHT + 31, y + 0.2))
