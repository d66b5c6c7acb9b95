"""Rules between keys, which make sure that an item that loads can be calculated.

Comparisons are written so that NaN, which stands for a value already refused, breaks no rule.
"""

from collections.abc import Iterator

from reportgen.site.models import Item, Lake, Liner
from reportgen.site.rules.lake import lake_faults
from reportgen.site.rules.liner import liner_faults
from reportgen.site.rules.wall import wall_faults
from reportgen.site.section import Fault


def item_faults(item: Item) -> Iterator[Fault]:
    """Keys start from the item."""
    if isinstance(item, Liner):
        return liner_faults(item)
    return lake_faults(item) if isinstance(item, Lake) else wall_faults(item)
