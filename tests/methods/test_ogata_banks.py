import math

import numpy as np
import pytest
from hypothesis import given, strategies
from scipy.linalg import solve_banded

from reportgen.methods.ogata_banks import breakthrough_time, fraction_at
from tests.support.numbers import close, magnitudes


def finite_difference(r, x, v, d, t):
    """c/c₀ from R ∂c/∂t = D ∂²c/∂x² − v ∂c/∂x, by second-order backward differences on a long column."""
    per_length, steps = 200, 1500
    dx, dt = x / per_length, t / steps
    behind, ahead = ((d / dx**2 + sign * v / (2 * dx)) * dt / r for sign in (1, -1))
    earlier = now = np.zeros(8 * per_length)
    for step in range(steps):
        weight, known = (1.5, 2 * now - earlier / 2) if step else (1.0, now.copy())
        known[0] += behind
        bands = np.outer([-ahead, weight + behind + ahead, -behind], np.ones_like(now))
        earlier, now = now, solve_banded((1, 1), bands, known)
    return now[per_length - 1]


@pytest.mark.parametrize(
    ("limit", "r", "v"), [(0.1, 1.0, 5e-9), (0.5, 3.0, 2e-8), (0.2, 1.0, 0.0), (0.01, 2.0, -7e-10)], ids=str
)
def test_against_finite_differences(limit, r, v):
    time = breakthrough_time(limit, r, 0.9, v, 5e-10)
    assert finite_difference(r, 0.9, v, 5e-10, time) == close(limit, 1e-3)


def test_a_huge_peclet_number_gives_plug_flow_and_no_overflow():
    assert breakthrough_time(0.5, 2.0, 1.0, 1e-3, 1e-10) == close(2 * 1.0 / 1e-3, 1e-6)


def test_against_an_inward_flow_the_concentration_levels_off():
    # The steady solution of the equation is exp(v x/D).
    assert fraction_at(1.0, 1.0, -1e-9, 5e-10, 1e14) == close(math.exp(-2))


@given(strategies.floats(1e-6, 0.999), magnitudes(0.005, 5), magnitudes(1e-14, 1e-4), magnitudes(1e-12, 1e-8))
def test_breakthrough_is_found_and_moves_the_right_way(limit, x, v, d):
    time = breakthrough_time(limit, 1.0, x, v, d)
    assert fraction_at(1.0, x, v, d, time) == close(limit, 1e-6)
    assert breakthrough_time(limit, 3.0, x, v, d) == close(3 * time)
    assert breakthrough_time(limit, 1.0, x, 2 * v, d) < time < breakthrough_time(limit, 1.0, 2 * x, v, d)
