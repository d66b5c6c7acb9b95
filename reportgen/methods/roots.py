"""Root finding for positive quantities that span many orders of magnitude."""

import math
from collections.abc import Callable

_TOLERANCE = 1e-11


def log_root(rising: Callable[[float], float], low: float, high: float) -> float:
    """Where a rising function crosses zero between two positive bounds, to better than ten figures.

    Plain bisection, because importing scipy.optimize would add a third to the time that `check` takes.
    """
    if not rising(low) < 0 <= rising(high):
        raise ArithmeticError("the answer lies outside the range that can be searched")
    while high - low > _TOLERANCE * high:
        middle = math.sqrt(low) * math.sqrt(high)
        low, high = (middle, high) if rising(middle) < 0 else (low, middle)
    return (low + high) / 2
