"""The key to a chart. It stands outside the frame, so it never covers data."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from reportgen.render.figures.chart import Chart
from reportgen.render.figures.geometry import Rect
from reportgen.render.figures.lettering import SMALL, Label, label

_SAMPLE = 22.0
_INDENT = _SAMPLE + 5
_GAP = 3.0
_COLUMN_GAP = 14.0


@dataclass(frozen=True, slots=True)
class Entry:
    """`sample` draws into the rectangle it is given. An entry without one is a note."""

    text: str
    sample: Callable[[Chart, Rect], None] | None = None

    @property
    def indent(self) -> float:
        return _INDENT if self.sample else 0.0

    def written(self, room: float) -> Label:
        return label(self.text, room - self.indent, SMALL)


def size(entries: Sequence[Entry], room: float) -> tuple[float, float]:
    """The width and height of the entries in one column."""
    boxes = [(entry.indent, entry.written(room).box) for entry in entries]
    width = max((indent + box.width for indent, box in boxes), default=0.0)
    return width, sum(box.height + _GAP for _, box in boxes)


def column(chart: Chart, entries: Sequence[Entry], left: float, top: float, room: float) -> float:
    """Returns where the column ends."""
    for entry in entries:
        written = entry.written(room).at(left + entry.indent, top, 0, 0)
        chart.labels.append(written)
        if entry.sample:
            entry.sample(chart, Rect(left, top + 1.3, left + _SAMPLE, top + 8.3))
        top = written.box.bottom + _GAP
    return top


def columns(chart: Chart, entries: Sequence[Entry], left: float, top: float, room: float) -> None:
    """As many columns as fit without wrapping, and at least two."""
    widest = size(entries, (room - _COLUMN_GAP) / 2)[0] + 0.01
    count = max(2, int((room + _COLUMN_GAP) // (widest + _COLUMN_GAP)))
    rows = -(-len(entries) // count)
    for index in range(count):
        column(chart, entries[index * rows : (index + 1) * rows], left + index * (widest + _COLUMN_GAP), top, widest)
