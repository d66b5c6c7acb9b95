"""The inverse of the uniform-conductivity stiffness matrix, whose eigenvectors are sines and cosines."""

from typing import Any

import numpy as np

from reportgen.methods.rfem.model import Cells, Lengths
from reportgen.methods.rfem.stiffness import Vector, axis_weights


class UniformInverse:
    """Applies K⁻¹ for k = 1 to nodal vectors laid out as in `Stiffness`."""

    def __init__(self, cells: Cells, spacing: Lengths, dtype: type[np.floating[Any]]) -> None:
        self._modes = []
        gradient, mass = [], []
        for axis, count in enumerate(cells):
            nodes = np.arange(count if axis == 0 else count + 1)
            angles = np.pi * (nodes[1:] if axis == 0 else nodes) / count
            modes = (np.sin if axis == 0 else np.cos)(np.outer(nodes, angles)) * np.sqrt(2 / count)
            if axis:
                modes[:, [0, -1]] /= np.sqrt(2)
            self._modes.append(modes.astype(dtype))
            shape = [-1 if other == axis else 1 for other in range(3)]
            gradient.append((4 * np.sin(angles / 2) ** 2).reshape(shape))
            mass.append(((2 + np.cos(angles)) / 3).reshape(shape))
        stiffness = sum(w * g / m for w, g, m in zip(axis_weights(spacing), gradient, mass, strict=True))
        self._inverse = (1 / (stiffness * mass[0] * mass[1] * mass[2])).astype(dtype).reshape(-1)

    def apply(self, vector: Vector) -> Vector:
        group = len(vector)
        for modes in self._modes:
            vector = vector.reshape(group, len(modes), -1).transpose(0, 2, 1) @ modes
        vector = vector.reshape(group, -1) * self._inverse
        for modes in self._modes:
            vector = vector.reshape(group, modes.shape[1], -1).transpose(0, 2, 1) @ modes.T
        return vector.reshape(group, -1)
