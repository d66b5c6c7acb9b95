"""What differs between two revisions of a design."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Change:
    """One check, input or result. `old` and `new` are ready to read, with ⟨markup⟩, and empty where it was absent."""

    id: str
    label: str
    old: str
    new: str
    relative: float | None = None


@dataclass(frozen=True, slots=True)
class Changes:
    """`since` names the earlier revision, as in "Changes since revision A".

    `new_calculations` are the ids under which the steps of what was added lie, where that is apart from its inputs.
    """

    since: str
    verdicts: tuple[Change, ...] = ()
    inputs: tuple[Change, ...] = ()
    results: tuple[Change, ...] = ()
    added: tuple[Change, ...] = ()
    removed: tuple[Change, ...] = ()
    new_calculations: tuple[str, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.verdicts or self.inputs or self.results or self.added or self.removed)
