"""The text that a page draws, read from the glyphs themselves and not from what the file says they stand for."""

import hashlib
import io
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from fontTools.pens.recordingPen import RecordingPen
from fontTools.ttLib import TTFont

Mark = tuple[bytes, Any]

_TOUCHING = 50  # Thousandths of the font size.


@dataclass(frozen=True, slots=True)
class Run:
    """Glyphs in a row, spelt as their font names them, with how far each moves the pen."""

    text: str
    advances: tuple[float, ...]


@dataclass(frozen=True, slots=True)
class Font:
    digest: str
    characters: dict[int, str]
    widths: dict[int, float]


def run_of(pieces: Any, font: Font) -> Run:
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


def read_font(font: Any) -> Font:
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
        parts = sorted(program.reader.keys()), sorted(face["/FontDescriptor"])
        digest = hashlib.sha256(repr((pen.value, characters, program["head"].unitsPerEm, mapping, parts)).encode())
        listed = [each.get_object() for each in face["/W"]]
        runs = zip(listed[::2], listed[1::2], strict=True)
        widths = {first + at: float(width) for first, run in runs for at, width in enumerate(run)}
    except Exception:
        # Not a font of the kind that reportgen embeds, so it is like no other.
        return Font(f"unknown {id(font)}", {}, {})
    return Font(digest.hexdigest(), characters, widths)


def joined(marks: Iterable[Mark]) -> list[Mark]:
    """In a drawing or an equation each glyph is placed by itself. Those that touch are joined into one run."""
    result: list[Mark] = []
    state: dict[bytes, Any] = {}
    for operator, operands in marks:
        if operator in (b"q", b"Q"):
            state.pop(b"Tr", None)
        elif operator in (b"Tf", b"Tr"):
            if operator == b"Tr" and state.get(operator) == operands:
                continue
            state[operator] = operands
            if result and result[-1][0] == b"Tm":
                # Their order has no effect, and this keeps a position next to its text.
                result.insert(-1, (operator, operands))
                continue
        elif operator == b"TJ" and b"Tf" in state and [each for each, _ in result[-3:]] == [b"Tm", b"TJ", b"Tm"]:
            (_, start), (_, before), (_, here) = result[-3:]
            if len(start) == len(here) == 6 and start[:4] == here[:4] and start[5] == here[5]:
                size = start[0] * state[b"Tf"][-1]
                gap = 1000 * (here[4] - start[4]) / size - sum(before.advances) if size else _TOUCHING
                if abs(gap) < _TOUCHING:
                    link = before.advances[-1] + gap + operands.advances[0]
                    advances = (*before.advances[:-1], link, *operands.advances[1:])
                    result[-2:] = [(operator, Run(before.text + operands.text, advances))]
                    continue
        result.append((operator, operands))
    return result
