"""Which calculations a site's data allow, and which of them governs."""

from reportgen.analyses.lake import analyse_lake
from reportgen.analyses.liner import analyse_liner
from reportgen.analyses.wall import analyse_wall
from reportgen.calc.sheet import Sheet
from reportgen.methods.rfem import Execution
from reportgen.site.models import Item, Lake, Liner


def analyse(sheet: Sheet, item: Item, execution: Execution | None = None) -> None:
    """Write every calculation that the item's data allow. With no `execution`, simulations are left out."""
    if isinstance(item, Liner):
        analyse_liner(sheet, item, execution)
    elif isinstance(item, Lake):
        analyse_lake(sheet, item)
    else:
        analyse_wall(sheet, item)
