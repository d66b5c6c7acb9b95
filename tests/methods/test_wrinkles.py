import math

import numpy as np
import pytest
from scipy.linalg import solve_banded

from reportgen.methods import wrinkles
from tests.support.numbers import close

K, DEPTH, LOSS = 1e-9, 0.75, 1.05


def leakage_beside(edge, theta, perimeter):
    """By finite volumes along the interface: what leaks down outside a wrinkle whose edge is at full head."""
    faces = edge + 25 * math.sqrt(DEPTH * theta / K) * np.linspace(0, 1, 4001) ** 2
    centres = (faces[1:] + faces[:-1]) / 2
    along = theta * perimeter(faces[:-1]) / np.diff(centres, prepend=edge)
    down = K / DEPTH * perimeter(centres) * np.diff(faces)
    onward = np.append(along[1:], 0)
    source = np.zeros_like(down)
    source[0] = along[0] * LOSS
    return down @ solve_banded((1, 1), np.array([-along, along + onward + down, -onward]), source)


@pytest.mark.parametrize("theta", [1e-12, 1.6e-8, 1e-7])
def test_against_finite_differences(theta):
    under = K * LOSS / DEPTH
    round_flow = wrinkles.round_flow(0.4, K, LOSS, DEPTH, theta, wrinkles.leakage_length(DEPTH, theta, K))
    assert round_flow - under * math.pi * 0.4**2 == close(leakage_beside(0.4, theta, lambda r: 2 * math.pi * r), 1e-4)
    long_flow = wrinkles.long_flow(50.0, K, 0.1, DEPTH, theta, LOSS)
    assert long_flow - under * 50 * 0.2 == close(leakage_beside(0.1, theta, lambda x: 2 * 50 + 0 * x), 1e-4)


def test_a_nearly_sealed_interface_leaves_one_dimensional_flow():
    # Both Bessel functions underflow here; their ratio must not.
    reach = wrinkles.leakage_length(DEPTH, 1e-26, K)
    assert wrinkles.round_flow(0.4, K, LOSS, DEPTH, 1e-26, reach) == close(math.pi * 0.16 * K * LOSS / DEPTH, 1e-6)
