"""The effective conductivity of a field of cells, by preconditioned conjugate gradients."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from reportgen.methods.rfem.errors import NotConverged
from reportgen.methods.rfem.field import Array
from reportgen.methods.rfem.model import Cells, Lengths
from reportgen.methods.rfem.preconditioner import UniformInverse
from reportgen.methods.rfem.stiffness import Stiffness

TOLERANCE = 1e-5
MAX_ITERATIONS = 2000


def layered_conductivity(k: Array) -> Array:
    """k_eff if the head were level in each layer: exact for uniform layers or columns, and otherwise too high."""
    result: Array = 1 / (1 / k.mean(axis=(2, 3))).mean(axis=1)
    return result


class Solver:
    def __init__(self, cells: Cells, spacing: Lengths) -> None:
        self.group = max(1, 16000 // math.prod(cells))
        self._stiffness = Stiffness(cells, spacing, self.group, np.float64)
        self._inverse = UniformInverse(cells, spacing, np.float64)

    def solve(self, k: Array) -> tuple[Array, int]:
        count = len(k)
        k = np.concatenate([k, np.repeat(k[-1:], self.group - count, axis=0)])
        cells = self._stiffness.conductivity
        cells[:, :, :-1, :-1] = k
        start = layered_conductivity(k)
        drop = (start[:, None] / k.mean(axis=(2, 3)))[..., None, None]
        around: NDArray[Any] = cells + np.roll(cells, 1, 3)
        around = (around + np.roll(around, 1, 2)) / 4
        residual = (np.roll(around * drop, 1, 1) - around * drop).reshape(self.group, -1)
        scale = (around + np.roll(around, 1, 1)) ** -0.5
        scale[:, 0] = 0
        scale = scale.reshape(self.group, -1)
        energy = start.copy()
        head = self._stiffness.head
        head.fill(0)
        previous = np.ones(self.group)
        for iteration in range(1, MAX_ITERATIONS):
            z = scale * self._inverse.apply(scale * residual)
            rz = np.vecdot(residual, z)
            head *= (rz / (previous + 1e-300))[:, None]
            head += z
            flow = self._stiffness.apply()
            step = rz / (np.vecdot(head, flow) + 1e-300)
            gain = step * rz / k[0].size
            energy -= gain
            if (gain < 0.1 * TOLERANCE * energy).all():
                return energy[:count], iteration
            residual -= step[:, None] * flow
            previous = rz
        raise NotConverged(f"the flow did not converge in {MAX_ITERATIONS} iterations")


def group_size(cells: Cells) -> int:
    return max(1, 16000 // math.prod(cells))
