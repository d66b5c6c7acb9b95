"""The stiffness matrix of a mesh of 8-node bricks, applied without being assembled.

Nodal vectors of a group of realizations lie end to end as (realization, nx, ny + 1, nz + 1). Plane 0 of each is a
fixed-head face, where a correction to the head is zero, so it serves as the bottom face of the realization before it
too. Each cell sits at the index of its first corner, with k = 0 in the spare places. Every corner is then a constant
offset away, and all the work is on contiguous slices.
"""

from functools import reduce
from itertools import product
from typing import Any

import numpy as np
from numpy.lib.stride_tricks import as_strided
from numpy.typing import NDArray

from reportgen.methods.rfem.model import Cells, Lengths

Vector = NDArray[np.floating[Any]]

_CHUNK_BYTES = 20_000  # Sixteen rows of this length stay in a core's own cache.


def axis_weights(spacing: Lengths) -> Lengths:
    """Each axis's conductance in one cell, relative to the vertical."""
    return 1.0, (spacing[0] / spacing[1]) ** 2, (spacing[0] / spacing[2]) ** 2


def element_matrix(spacing: Lengths) -> NDArray[np.float64]:
    """The 8 × 8 matrix of a brick with k = 1, scaled so that a unit drop in head down it has energy 1."""
    gradient = np.array([[1.0, -1.0], [-1.0, 1.0]])
    mass = np.array([[2.0, 1.0], [1.0, 2.0]]) / 6
    matrix = np.zeros((8, 8))
    for axis, weight in enumerate(axis_weights(spacing)):
        matrix += weight * reduce(np.kron, [gradient if other == axis else mass for other in range(3)])
    return matrix


class Stiffness:
    """Fill `conductivity` and `head`, then call `apply` for the nodal flows. All the buffers are reused."""

    def __init__(self, cells: Cells, spacing: Lengths, group: int, dtype: type[np.floating[Any]]) -> None:
        shape = (group, cells[0], cells[1] + 1, cells[2] + 1)
        steps = (shape[2] * shape[3], shape[3], 1)
        size = group * cells[0] * steps[0]
        k, head, self._flow = (np.zeros(size + sum(steps), dtype) for _ in range(3))
        self.conductivity: Vector = k[:size].reshape(shape)
        self.head: Vector = head[:size].reshape(group, -1)
        self._result: Vector = self._flow[:size].reshape(group, -1)
        self._element = element_matrix(spacing).astype(dtype)

        corners = as_strided(head, (2, 2, 2, size), [step * head.itemsize for step in (*steps, 1)], writeable=False)
        offsets = [int(np.dot(corner, steps)) for corner in product((0, 1), repeat=3)]
        chunks = -(-size * head.itemsize // _CHUNK_BYTES)
        length = -(-size // chunks)
        scratch = np.zeros((2, 8 * length), dtype)
        self._chunks = []
        for start in range(0, size, length):
            stop = min(start + length, size)
            weighted, flows = (buffer[: 8 * (stop - start)].reshape(8, -1) for buffer in scratch)
            sums = [(self._flow[start + at : stop + at], row) for at, row in zip(offsets, flows, strict=True)]
            gather = (corners[..., start:stop], k[start:stop], weighted.reshape(2, 2, 2, -1))
            self._chunks.append((gather, weighted, flows, sums))

    def apply(self) -> Vector:
        """K·head, valid until the next call. The values on the fixed-head planes mean nothing."""
        self._flow.fill(0)
        for gather, weighted, flows, sums in self._chunks:
            np.multiply(*gather)
            np.dot(self._element, weighted, flows)
            for total, row in sums:
                np.add(total, row, total)
        return self._result
