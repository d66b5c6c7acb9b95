"""What every part of the document needs to know about the whole."""

from collections.abc import Callable

from reportgen.calc.figures import Figure
from reportgen.calc.report import Report
from reportgen.render.document.outline import Outline


class Context:
    def __init__(self, report: Report, draw: Callable[[Figure], str]) -> None:
        self.draw = draw
        self.system = report.system
        self.outline = Outline(report)
        changes = report.changes
        self._altered = {change.id for change in (*changes.inputs, *changes.results)} if changes else set()
        self._flipped = {change.id for change in changes.verdicts} if changes else set()
        self._added = {*(change.id for change in changes.added), *changes.new_calculations} if changes else set()

    def check_changed(self, id: str) -> bool:
        """A criterion's check has the id of its limit, so a new verdict is kept apart from a new input."""
        return id in self._flipped or self.changed(id)

    def changed(self, id: str) -> bool:
        """Whether it differs from the earlier revision, or is part of something that has been added since."""
        if id in self._altered:
            return True
        while id and self._added:
            if id in self._added:
                return True
            id = id.rpartition(".")[0]
        return False
