"""Comparing and generating numbers that span many orders of magnitude."""

import math

import pytest
from hypothesis import strategies


def close(expected, rel=1e-9):
    """`pytest.approx` without its absolute tolerance of 1e-12, which would pass almost any leakage."""
    return pytest.approx(expected, rel=rel, abs=0)


def magnitudes(low, high):
    """Spread evenly over the decades, to five figures."""
    return strategies.floats(math.log(low), math.log(high)).map(lambda log: float(f"{math.exp(log):.5g}"))
