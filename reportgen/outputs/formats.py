"""The four outputs, and what each is called."""

import difflib
import re
from collections.abc import Iterable, Sequence
from pathlib import Path, PurePath

FORMATS = ("pdf", "html", "md", "json")
_OTHER_NAMES = {"markdown": "md", "htm": "html", "txt": "text"}


def chosen_formats(words: Iterable[str], known: Sequence[str] = FORMATS) -> tuple[str, ...]:
    """In the order of `known`, whatever their order, case and spacing. Raises ValueError with the nearest match."""
    typed = [words] if isinstance(words, str) else words
    names = {name: name for name in known} | {name: meant for name, meant in _OTHER_NAMES.items() if meant in known}
    chosen = set()
    for word in re.findall(r"[^\s,;]+", ",".join(typed)):
        name = word.lower().removeprefix(".")
        if name not in names:
            close = difflib.get_close_matches(name, names, n=1, cutoff=0.6)
            guess = f"did you mean '{names[close[0]]}'? The" if close else "the"
            raise ValueError(f"{word!r} is not a format; {guess} formats are {', '.join(known)}")
        chosen.add(names[name])
    if not chosen:
        raise ValueError(f"no format is named; the formats are {', '.join(known)}")
    return tuple(name for name in known if name in chosen)


def output_paths(site_name: str, folder: Path, formats: Iterable[str]) -> dict[str, Path]:
    return {suffix: folder / f"{PurePath(site_name).stem}.{suffix}" for suffix in formats}
