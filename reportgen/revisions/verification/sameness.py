"""A quick proof that two pages are the same, which spares reading the pages that nobody has touched."""

import hashlib
from typing import Any

from pypdf import PdfReader
from pypdf.generic import IndirectObject, StreamObject

# Links back up the tree, and how a stream is packed.
PLUMBING = frozenset({"/Parent", "/P", "/Length", "/Filter", "/DecodeParms"})


def page_digests(reader: PdfReader) -> list[str]:
    """Of each page with all that it uses: its content, fonts, pictures and annotations."""
    known: dict[int, str] = {}

    def digest(thing: Any) -> str:
        if isinstance(thing, IndirectObject):
            if thing.idnum not in known:
                # An object that leads back to itself is taken to be like no other.
                known[thing.idnum] = f"cycle {id(reader)}"
                known[thing.idnum] = digest(thing.get_object())
            return known[thing.idnum]
        if isinstance(thing, dict):
            data = thing.get_data() if isinstance(thing, StreamObject) else b""
            members = sorted((key, digest(value)) for key, value in thing.items() if key not in PLUMBING)
            return hashlib.sha256(repr(members).encode() + data).hexdigest()
        return repr([digest(each) for each in thing] if isinstance(thing, list) else thing)

    return [digest(page) for page in reader.pages]
