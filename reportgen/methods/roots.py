"""Root finding for positive quantities that span many orders of magnitude."""

import math
from collections.abc import Callable


def log_root(function: Callable[[float], float], low: float, high: float) -> float:
    """The root between two positive bounds, to better than ten figures. Raises rather than return a poor one."""
    from scipy.optimize import brentq  # slow to import

    try:
        return math.exp(brentq(lambda x: function(math.exp(x)), math.log(low), math.log(high), xtol=1e-12, maxiter=400))
    except (RuntimeError, ValueError) as failure:
        raise ArithmeticError("the search for a root did not converge") from failure
