"""A wall's levels must lie within its depth."""

from collections.abc import Iterator

from reportgen.site.models import Wall
from reportgen.site.rules.alternatives import exactly_one
from reportgen.site.section import Fault


def wall_faults(wall: Wall) -> Iterator[Fault]:
    depth = wall.depth
    if wall.key and wall.key.value > depth.value:
        yield Fault(("key",), f"is more than the depth, {depth.typed}, which includes the key; check both")
    trench = wall.trench
    if trench is None:
        return
    if trench.freeboard.value >= depth.value:
        yield Fault(("trench", "freeboard"), f"leaves no slurry in the trench; give less than the depth, {depth.typed}")
    at = ("trench", "slurry")
    yield from exactly_one(trench.slurry, at, "bentonite", "unit_weight")
    if trench.slurry.specific_gravity and trench.slurry.unit_weight and not trench.slurry.bentonite:
        yield Fault((*at, "specific_gravity"), "goes with bentonite, not unit_weight; remove it", at_key=True)
