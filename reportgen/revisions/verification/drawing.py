"""What a page draws, apart from how the file happens to store it.

Text alone proves little: a patch, a picture or a doctored font changes what is seen and leaves the text as it was.
"""

import hashlib
from collections.abc import Iterator
from typing import Any

from pypdf import PdfReader
from pypdf.generic import ContentStream, IndirectObject, StreamObject

from reportgen.revisions.verification.glyphs import Font, Mark, joined, read_font, run_of
from reportgen.revisions.verification.sameness import PLUMBING

_RESOURCE_OF = {b"Do": "/XObject", b"gs": "/ExtGState", b"sh": "/Shading", b"scn": "/Pattern", b"SCN": "/Pattern"}
_RESOURCE_OF |= {b"cs": "/ColorSpace", b"CS": "/ColorSpace"}
_DEFAULT_COLOURS = ("/DefaultRGB", "/DefaultGray", "/DefaultCMYK")
# Where a link leads is not drawn, and resources count through the marks that use them.
_NOT_DRAWN = PLUMBING | {"/Dest", "/Resources", "/Contents"}


class Drawings:
    """The marks on the pages of one PDF."""

    def __init__(self, reader: PdfReader) -> None:
        self._reader = reader
        self._fonts: dict[int, Font] = {}

    def of_page(self, index: int) -> list[Mark]:
        page: Any = self._reader.pages[index]
        content = page.get_contents()
        return [(b"page", self._plain(page)), *joined(self._marks(content, page.get("/Resources", {})))]

    def _marks(self, content: Any, resources: Any) -> Iterator[Mark]:
        resources = resources.get_object() if resources else {}
        # These recolour the page without being named in it.
        yield b"colours", [self._plain(_resource(resources, "/ColorSpace", name)) for name in _DEFAULT_COLOURS]
        font = Font("", {}, {})
        # Fonts count in order of use, so that a copy of one, which could give its glyphs other meanings, shows.
        used: dict[int, int] = {}
        for operands, operator in content.operations if content is not None else ():
            if operator == b"Tf":
                font = self._font(_resource(resources, "/Font", operands[0]))
                yield operator, [font.digest, used.setdefault(id(font), len(used)), float(operands[1])]
            elif operator == b"TJ":
                yield operator, run_of(operands[0], font)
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
                plain["marks"] = [list(mark) for mark in joined(inner)]
            elif isinstance(thing, StreamObject) and thing.get("/Subtype") == "/Image":
                plain["pixels"] = thing.get_data()
            elif isinstance(thing, StreamObject):
                plain["data"] = hashlib.sha256(thing.get_data()).hexdigest()
            return plain
        if isinstance(thing, list):
            return [self._plain(each, resources) for each in thing]
        return float(thing) if isinstance(thing, int | float) else str(thing)

    def _font(self, font: Any) -> Font:
        if id(font) not in self._fonts:
            self._fonts[id(font)] = read_font(font)
        return self._fonts[id(font)]


def _is_set(key: str, value: Any) -> bool:
    """Programs that save a PDF again often spell out these defaults."""
    return not (key in ("/Rotate", "/Annots") and not value.get_object())


def _resource(resources: Any, kind: str, name: Any) -> Any:
    found = resources[kind].get(name) if kind in resources and isinstance(name, str) else None
    return None if found is None else found.get_object()
