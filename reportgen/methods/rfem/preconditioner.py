"""An approximate inverse of the stiffness matrix, in two parts.

Short waves of head feel only the conductivity at hand, and the matrix's diagonal deals with them. Long waves feel a
local average. For them the matrix of a uniform soil is inverted exactly, in its sines and cosines, between two scalings
by 1/√(smoothed k). Smoothing the scale nearly halves the iterations, and leaving out the short waves more than halves
the cost of the transforms.
"""

import numpy as np

from reportgen.methods.rfem.axes import along_each_axis, mode_angles, mode_maps, smoothing_map
from reportgen.methods.rfem.field import Array
from reportgen.methods.rfem.model import Cells, Lengths
from reportgen.methods.rfem.stiffness import Precision, Vector, axis_weights, uniform_diagonal

# These set the speed, not the answer.
_LONG_WAVE = 0.49  # Eigenvalue ÷ diagonal. The shortest wave in cubic cells has 0.5.
_SMOOTHING = 2.0  # Cell heights.
_MOST_SMOOTHING = 4.5  # Nodes.


class Preconditioner:
    """Works on one row of free nodes per realization. Call `fit` for each new group of fields."""

    def __init__(self, cells: Cells, spacing: Lengths, dtype: Precision) -> None:
        self._nodes = (cells[0] - 1, cells[1] + 1, cells[2] + 1)
        self._diagonal = uniform_diagonal(spacing)
        eigenvalues = _uniform_eigenvalues(cells, spacing)
        self._modes = [int(index.max(initial=0)) + 1 for index in np.nonzero(eigenvalues < _LONG_WAVE * self._diagonal)]
        kept = eigenvalues[tuple(slice(count) for count in self._modes)]
        self._beyond_diagonal = np.maximum(1 / kept - 1 / self._diagonal, 0).astype(dtype).reshape(-1)
        maps = [mode_maps(cells[axis], self._modes[axis], dtype, fixed_ends=axis == 0) for axis in range(3)]
        self._to_modes, self._to_nodes = zip(*maps, strict=True)
        self._smoothing = [
            smoothing_map(count, min(_SMOOTHING * spacing[0] / side, _MOST_SMOOTHING), dtype)
            for count, side in zip(self._nodes, spacing, strict=True)
        ]
        # A node on a sealed side has half the cells round it that an inner node has, and one on an edge a quarter.
        sides = np.ones(self._nodes, dtype)
        sides[:, [0, -1]] *= 2
        sides[:, :, [0, -1]] *= 2
        self._sides = sides.reshape(-1)

    def fit(self, nodal_k: Vector) -> None:
        """`nodal_k` is an eighth of the sum of k over the cells that meet at each free node."""
        self._inverse_diagonal = (1 / self._diagonal) / nodal_k
        self._scale = 1 / np.sqrt(along_each_axis(nodal_k * self._sides, self._nodes, self._smoothing))

    def apply(self, residual: Vector) -> Vector:
        waves = along_each_axis(self._scale * residual, self._nodes, self._to_modes)
        waves *= self._beyond_diagonal
        head = along_each_axis(waves, self._modes, self._to_nodes)
        head *= self._scale
        head += self._inverse_diagonal * residual
        return head


def _uniform_eigenvalues(cells: Cells, spacing: Lengths) -> Array:
    angles = np.ix_(*(mode_angles(count, fixed_ends=axis == 0) for axis, count in enumerate(cells)))
    mass = [(2 + np.cos(angle)) / 3 for angle in angles]
    terms = zip(axis_weights(spacing), angles, mass, strict=True)
    per_mass = sum(weight * 4 * np.sin(angle / 2) ** 2 / along for weight, angle, along in terms)
    eigenvalues: Array = per_mass * mass[0] * mass[1] * mass[2]
    return eigenvalues
