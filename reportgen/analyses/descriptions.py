"""One sentence that says what an item is."""

from reportgen.site.models import Item, Lake, Wall
from reportgen.site.stack import Barrier, split_stack

_SOILS = {"clay": "compacted clay", "gcl": "a geosynthetic clay liner"}


def describe(item: Item) -> str:
    if isinstance(item, Wall):
        return f"A {item.type} cutoff wall."
    if isinstance(item, Lake):
        clay = "swelling clay" if item.lining.swelling else "clay"
        return f"A lake lined with {clay}{' under a soil cover' if item.cover else ''}."
    barriers = [_barrier(barrier) for barrier in split_stack(item)]
    if len(barriers) == 1:
        return f"A single liner: {barriers[0]}."
    return f"A double liner: {barriers[0]}, over a detection layer, over {barriers[1]}."


def _barrier(barrier: Barrier) -> str:
    layers = [_SOILS[soil.type] for soil in barrier.soils]
    if barrier.geomembrane:
        material = barrier.geomembrane.material
        layers.insert(0, "a geomembrane" if material == "other" else f"{material} geomembrane")
    return " on ".join(layers)
