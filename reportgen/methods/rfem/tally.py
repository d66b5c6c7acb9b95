"""Running statistics whose memory does not grow with the number of values."""

import math
from collections import Counter

import numpy as np

from reportgen.methods.rfem.field import Array
from reportgen.methods.rfem.outcome import Histogram

_MOST_BINS = 48
_FINEST_BIN = 2.0**-24


class Moments:
    """Sums of the first four powers, taken about the first value so that a small spread does not cancel away."""

    def __init__(self) -> None:
        self.count = 0
        self._origin = 0.0
        self._sums = np.zeros(4)

    def add(self, values: Array) -> None:
        if self.count == 0:
            self._origin = float(values[0])
        offsets = values - self._origin
        squares = offsets * offsets
        self._sums += offsets.sum(), squares.sum(), (squares * offsets).sum(), (squares * squares).sum()
        self.count += len(values)

    @property
    def mean(self) -> float:
        return self._origin + float(self._sums[0]) / self.count

    @property
    def sd(self) -> float:
        """The sample standard deviation, with divisor n − 1."""
        first, second = (self._sums[:2] / self.count).tolist()
        return math.sqrt(max(second - first**2, 0.0) * self.count / (self.count - 1))

    @property
    def kurtosis(self) -> float:
        """m₄/m₂², which is 3 for a normal distribution and never below 1."""
        first, second, third, fourth = (float(total) / self.count for total in self._sums)
        squared_variance = (second - first**2) ** 2
        central = fourth - 4 * first * third + 6 * first**2 * second - 3 * first**4
        return max(central / squared_variance, 1.0) if squared_variance > 0 else 1.0


class LogBins:
    """A histogram that needs no range beforehand: when the values outgrow it, neighbouring bins merge exactly."""

    def __init__(self) -> None:
        self._width = _FINEST_BIN
        self._counts: Counter[int] = Counter()

    def add(self, logarithms: Array) -> None:
        self._counts.update(np.floor(logarithms / self._width).astype(np.int64).tolist())
        self._coarsen(_MOST_BINS)

    def histogram(self) -> Histogram:
        """At most 48 bins, and at most 2√n, so that a short run is not drawn as a comb."""
        self._coarsen(max(2, math.isqrt(4 * self._counts.total())))
        bins = range(min(self._counts), max(self._counts) + 1)
        edges = tuple(math.exp(index * self._width) for index in (*bins, bins.stop))
        return Histogram(edges, tuple(self._counts[index] for index in bins))

    def _coarsen(self, most: int) -> None:
        low, high, halvings = min(self._counts), max(self._counts), 0
        while (high >> halvings) - (low >> halvings) >= most:
            halvings += 1
        if halvings:
            merged: Counter[int] = Counter()
            for index, count in self._counts.items():
                merged[index >> halvings] += count
            self._counts = merged
            self._width *= 2**halvings
