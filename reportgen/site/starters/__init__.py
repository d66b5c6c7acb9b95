"""Commented site files to start from."""

from importlib.resources import files
from typing import Literal, get_args

StarterKind = Literal["liner", "lake", "wall"]
KINDS: tuple[StarterKind, ...] = get_args(StarterKind)


def starter(kind: str) -> str:
    """The text of a site file that builds as it is."""
    if kind not in KINDS:
        raise ValueError(f"there is no starter '{kind}'; choose one of {', '.join(KINDS)}")
    return "\n".join((files(__name__) / f"{part}.yaml").read_text(encoding="utf-8") for part in ("project", kind))
