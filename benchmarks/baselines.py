"""The same finite-element problem solved with SciPy and PyAMG, each given every advantage short of a new method.

The sparsity pattern is worked out once per mesh, so assembly is one sparse product. The iterations start from the
linear head, and k_eff is taken from the energy, which lets them stop early. The element matrix comes from Gauss
quadrature and shares nothing with reportgen's, so the direct solve is also the tests' independent reference.
"""

from itertools import product

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.linalg import cg, splu

Array = NDArray[np.float64]

_CORNERS = np.array(list(product((0, 1), repeat=3)))


def brick(spacing: tuple[float, float, float]) -> Array:
    """∫ ∇Nᵢ·∇Nⱼ over one element, by 2 × 2 × 2 Gauss points."""
    signs = 2 * _CORNERS - 1
    matrix = np.zeros((8, 8))
    for point in signs / np.sqrt(3):
        factors = (1 + signs * point) / 2
        gradients = signs / spacing * factors.prod(axis=1, keepdims=True) / factors
        matrix += gradients @ gradients.T * np.prod(spacing) / 8
    return matrix


class Assembled:
    """One mesh, with unit head on top, zero head below and sealed sides."""

    def __init__(self, cells: tuple[int, int, int], spacing: tuple[float, float, float]) -> None:
        nx, ny, nz = cells
        plane = (ny + 1) * (nz + 1)
        numbers = np.arange((nx + 1) * plane).reshape(nx + 1, ny + 1, nz + 1)
        nodes = np.stack([numbers[i : i + nx, j : j + ny, k : k + nz].ravel() for i, j, k in _CORNERS], axis=1)
        self._size = size = (nx - 1) * plane
        element = brick(spacing)
        free = (nodes >= plane) & (nodes < nx * plane)
        unknown = nodes - plane

        # Cubes couple no two nodes along an edge, and those zeros are not stored.
        cell, a, b = np.nonzero(free[:, :, None] & free[:, None, :] & (np.abs(element) > 1e-13 * element[0, 0]))
        entries, place = np.unique(unknown[cell, a] * size + unknown[cell, b], return_inverse=True)
        self._to_entries = sparse.csr_array((element[a, b], (place, cell)), shape=(len(entries), len(nodes)))
        self._columns = (entries % size).astype(np.int32)
        self._row_starts = np.searchsorted(entries // size, np.arange(size + 1)).astype(np.int32)

        linear_flow = element @ (-_CORNERS[:, 0] / nx)
        cell, a = np.nonzero(free)
        self._to_load = sparse.csr_array((-linear_flow[a], (unknown[cell, a], cell)), shape=(size, len(nodes)))
        self._uniform_flow = ny * spacing[1] * nz * spacing[2] / (nx * spacing[0])

    def direct(self, k: Array) -> float:
        matrix, load = self._system(k)
        factors = splu(matrix.T, permc_spec="MMD_ATA")
        return self._effective(k, matrix, load, factors.solve(load))

    def jacobi(self, k: Array, rtol: float) -> float:
        matrix, load = self._system(k)
        correction, failed = cg(matrix, load, rtol=rtol, M=sparse.diags_array(1 / matrix.diagonal()))
        if failed:
            raise RuntimeError("Jacobi CG did not converge")
        return self._effective(k, matrix, load, correction)

    def multigrid(self, k: Array, rtol: float) -> float:
        import pyamg

        matrix, load = self._system(k)
        correction = pyamg.smoothed_aggregation_solver(matrix).solve(load, tol=rtol, accel="cg")
        return self._effective(k, matrix, load, correction)

    def _system(self, k: Array) -> tuple[sparse.csr_array, Array]:
        """The equations for the correction to the linear head."""
        data = self._to_entries @ k.ravel()
        matrix = sparse.csr_array((data, self._columns, self._row_starts), shape=(self._size, self._size))
        return matrix, self._to_load @ k.ravel()

    def _effective(self, k: Array, matrix: sparse.csr_array, load: Array, correction: Array) -> float:
        return float(k.mean() + correction @ (matrix @ correction - 2 * load) / self._uniform_flow)
