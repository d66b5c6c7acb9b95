"""What a page draws, apart from how the file happens to store it.

Text alone proves little: a patch, a picture or a doctored font changes what is seen and leaves the text as it was.
"""

import hashlib
import io
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from fontTools.pens.recordingPen import RecordingPen
from fontTools.ttLib import TTFont
from pypdf import PdfReader
from pypdf.generic import ContentStream, IndirectObject, StreamObject

from reportgen.revisions.verification.sameness import PLUMBING
from reportgen.revisions.verification.text import Drift, agree

_RESOURCE_OF = {b"Do": "/XObject", b"gs": "/ExtGState", b"sh": "/Shading", b"scn": "/Pattern", b"SCN": "/Pattern"}
_RESOURCE_OF |= {b"cs": "/ColorSpace", b"CS": "/ColorSpace"}
# Where a link leads is not drawn, and resources count through the marks that use them.
_NOT_DRAWN = PLUMBING | {"/Dest", "/Resources", "/Contents"}
# The operands that are distances across the page, and those that are distances down it.
_ACROSS = {b"Tm": (4,), b"cm": (4,), b"re": (0, 2), b"m": (0,), b"l": (0,), b"c": (0, 2, 4)}
_DOWN = {b"Tm": (5,), b"cm": (5,), b"re": (1, 3), b"m": (1,), b"l": (1,), b"c": (1, 3, 5)}
_NOISE = 1e-3
_UNSEEN = 0.1  # A distance, in points or pixels.
_SHADES = 4  # Of 255: a value on the edge between two colours of a picture may fall either side.
_SHIFT = 25.0  # How far along its line a figure with more digits pushes what follows.
_ADVANCE_NOISE = 5  # Thousandths of the font size, as is the next.
_ADVANCE = (100, 1200)


@dataclass(frozen=True, slots=True)
class Run:
    """Glyphs in a row, spelt as their font names them, with how far each moves the pen."""

    text: str
    advances: tuple[float, ...]


@dataclass(frozen=True, slots=True)
class _Font:
    digest: str
    characters: dict[int, str]
    widths: dict[int, float]


Mark = tuple[bytes, Any]


class Drawings:
    """The marks on the pages of one PDF."""

    def __init__(self, reader: PdfReader) -> None:
        self._reader = reader
        self._fonts: dict[int, _Font] = {}

    def of_page(self, index: int) -> list[Mark]:
        page: Any = self._reader.pages[index]
        content = page.get_contents()
        return [(b"page", self._plain(page)), *self._marks(content, page.get("/Resources", {}))]

    def _marks(self, content: Any, resources: Any) -> Iterator[Mark]:
        resources = resources.get_object() if resources else {}
        font = _Font("", {}, {})
        for operands, operator in content.operations if content is not None else ():
            if operator == b"Tf":
                font = self._font(_resource(resources, "/Font", operands[0]))
                yield operator, [font.digest, float(operands[1])]
            elif operator == b"TJ":
                yield operator, _run(operands[0], font)
            elif operator in _RESOURCE_OF:
                named = (_resource(resources, _RESOURCE_OF[operator], operand) or operand for operand in operands)
                yield operator, [self._plain(each, resources) for each in named]
            else:
                yield operator, self._plain(operands)

    def _plain(self, thing: Any, resources: Any = None) -> Any:
        thing = thing.get_object() if isinstance(thing, IndirectObject) else thing
        if isinstance(thing, dict):
            plain = {
                str(k): self._plain(v, resources) for k, v in thing.items() if k not in _NOT_DRAWN and _is_set(k, v)
            }
            if isinstance(thing, StreamObject) and "/BBox" in thing:
                inner = self._marks(ContentStream(thing, self._reader), thing.get("/Resources", resources))
                plain["marks"] = [list(mark) for mark in inner]
            elif isinstance(thing, StreamObject) and thing.get("/Subtype") == "/Image":
                plain["pixels"] = thing.get_data()
            elif isinstance(thing, StreamObject):
                plain["data"] = hashlib.sha256(thing.get_data()).hexdigest()
            return plain
        if isinstance(thing, list):
            return [self._plain(each, resources) for each in thing]
        return float(thing) if isinstance(thing, int | float) else str(thing)

    def _font(self, font: Any) -> _Font:
        if id(font) not in self._fonts:
            self._fonts[id(font)] = _read_font(font)
        return self._fonts[id(font)]


def alike(stated: list[Mark], ours: list[Mark], drift: Drift, figures_differ: bool) -> bool:
    """Where `figures_differ` within the tolerance, what follows them on a line may move along it."""
    if [operator for operator, _ in stated] != [operator for operator, _ in ours]:
        return False
    shift = _SHIFT if figures_differ else _UNSEEN
    for (operator, theirs), (_, mine) in zip(stated, ours, strict=True):
        if operator in _ACROSS and len(theirs) == len(mine):
            distances = dict.fromkeys(_ACROSS[operator], shift) | dict.fromkeys(_DOWN[operator], _UNSEEN)
            limits = [distances.get(index, _NOISE) for index in range(len(mine))]
            if not all(_close(*three, drift, shift) for three in zip(theirs, mine, limits, strict=True)):
                return False
        elif not _close(theirs, mine, _NOISE, drift, shift):
            return False
    return True


def _close(theirs: Any, mine: Any, limit: float, drift: Drift, shift: float) -> bool:
    if type(theirs) is not type(mine):
        return False
    if isinstance(mine, float):
        return bool(abs(theirs - mine) <= limit)
    if isinstance(mine, bytes) and theirs != mine:
        return len(theirs) == len(mine) and all(abs(a - b) <= _SHADES for a, b in zip(theirs, mine, strict=True))
    if isinstance(mine, Run):
        if theirs.text == mine.text:
            return all(abs(a - b) <= _ADVANCE_NOISE for a, b in zip(theirs.advances, mine.advances, strict=True))
        in_order = abs(theirs.advances[0]) <= _ADVANCE[0] and all(
            _ADVANCE[0] <= advance <= _ADVANCE[1] for advance in theirs.advances[1:]
        )
        return in_order and agree(theirs.text, mine.text, drift)
    if isinstance(mine, dict):
        return theirs.keys() == mine.keys() and all(
            _close(theirs[key], mine[key], shift if key == "/Rect" else limit, drift, shift) for key in mine
        )
    if isinstance(mine, list):
        return len(theirs) == len(mine) and all(
            _close(*pair, limit, drift, shift) for pair in zip(theirs, mine, strict=True)
        )
    return bool(theirs == mine)


def _is_set(key: str, value: Any) -> bool:
    """Programs that save a PDF again often spell out these defaults."""
    return not (key in ("/Rotate", "/Annots") and not value.get_object())


def _resource(resources: Any, kind: str, name: Any) -> Any:
    found = resources[kind].get(name) if kind in resources and isinstance(name, str) else None
    return None if found is None else found.get_object()


def _run(pieces: Any, font: _Font) -> Run:
    text, advances = "", [0.0]
    for piece in pieces:
        if isinstance(piece, int | float):
            advances[-1] -= float(piece)
            continue
        codes = piece.original_bytes
        for glyph in (int.from_bytes(codes[at : at + 2]) for at in range(0, len(codes), 2)):
            # A ligature has no character of its own, so it gets a private one.
            text += font.characters.get(glyph) or chr(0xF0000 + glyph)
            advances.append(font.widths.get(glyph, 1000.0))
    return Run(text, tuple(advances))


def _read_font(font: Any) -> _Font:
    """By its outlines, since the same font is packed into other bytes by another version of fontTools."""
    try:
        face = font["/DescendantFonts"][0].get_object()
        program = TTFont(io.BytesIO(face["/FontDescriptor"]["/FontFile2"].get_data()))
        glyphs, pen = program.getGlyphSet(), RecordingPen()
        for name in program.getGlyphOrder():
            pen.value.append(name)
            glyphs[name].draw(pen)
        characters = {program.getGlyphID(name): chr(code) for code, name in program.getBestCmap().items()}
        mapping = font["/Subtype"], font["/Encoding"], face["/Subtype"], face["/CIDToGIDMap"], face.get("/DW")
        digest = hashlib.sha256(repr((pen.value, characters, program["head"].unitsPerEm, mapping)).encode())
        listed = [each.get_object() for each in face["/W"]]
        runs = zip(listed[::2], listed[1::2], strict=True)
        widths = {first + at: float(width) for first, run in runs for at, width in enumerate(run)}
    except Exception:
        # Not a font of the kind that reportgen embeds, so it is like no other.
        return _Font(f"unknown {id(font)}", {}, {})
    return _Font(digest.hexdigest(), characters, widths)
