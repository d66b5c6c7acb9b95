"""The effective conductivity of fields of cells, by preconditioned conjugate gradients.

The flow under a unit head equals the energy, which the true head minimises. Each step lowers the energy by a known
amount, so k_eff is found from above without ever forming the head, and its error is the square of the head's.
"""

import math

import numpy as np

from reportgen.methods.rfem.errors import NotConverged
from reportgen.methods.rfem.field import Array
from reportgen.methods.rfem.model import Cells, Lengths
from reportgen.methods.rfem.preconditioner import Preconditioner
from reportgen.methods.rfem.stiffness import Precision, Stiffness

TOLERANCE = 5e-5
"""A solve stops when its estimate of the relative error in k_eff is below this."""
MAX_ITERATIONS = 2000

_SHARE_OF_FALL = 3e-4
_NEGLIGIBLE = 1e-12
_CELLS_PER_GROUP = 96_000

# Single precision is twice as fast, and is trusted only inside these bounds.
_SINGLE_ITERATIONS = 40
_SINGLE_SLENDERNESS = 100.0  # Thickness ÷ the shortest side of a cell; rounding error grows as its square.
_SINGLE_FALL = 5.0  # First estimate ÷ k_eff; the subtraction loses this factor in accuracy.
_SINGLE_CONTRAST = 1e3  # Between the means of two layers.

# Past these, double precision cannot hold the tolerance either.
_DOUBLE_FALL = 1e7
_DOUBLE_SLENDERNESS = 1e5


def group_size(cells: Cells) -> int:
    """How many realizations are solved together: enough to hide the interpreter, few enough to stay in cache."""
    return max(1, min(_CELLS_PER_GROUP // math.prod(cells), 250))


def layered_conductivity(k: Array) -> Array:
    """k_eff if the head were level in each layer: exact for uniform layers or columns, and otherwise too high."""
    return _in_series(k.mean(axis=(2, 3)))


class Solver:
    """Solves groups of fields on one mesh, at least two cells thick. It keeps buffers, so is for one thread."""

    def __init__(self, cells: Cells, spacing: Lengths) -> None:
        self._cells, self._spacing = cells, spacing
        self._slenderness = cells[0] * spacing[0] / min(spacing)
        self._parts: dict[Precision, tuple[Stiffness, Preconditioner]] = {}

    def solve(self, k: Array) -> tuple[Array, int]:
        """k_eff of each field in (realizations, thickness, length, width), and the iterations that it took."""
        layers = k.mean(axis=(2, 3))
        with np.errstate(all="ignore"):  # An overflow ends as a failure to converge.
            contrast = (layers.max(axis=1) / layers.min(axis=1)).max()
            if self._slenderness <= _SINGLE_SLENDERNESS and contrast <= _SINGLE_CONTRAST:
                limit = min(_SINGLE_ITERATIONS, MAX_ITERATIONS)
                if found := self._iterate(k, layers, np.float32, limit, _SINGLE_FALL):
                    return found
            if self._slenderness > _DOUBLE_SLENDERNESS:
                raise NotConverged("the cells are too narrow for the layer's thickness to be solved; use fewer in plan")
            if found := self._iterate(k, layers, np.float64, MAX_ITERATIONS, _DOUBLE_FALL):
                return found
        raise NotConverged(
            f"the flow through a realization did not converge to {TOLERANCE:g} within {MAX_ITERATIONS:,} iterations; "
            "check the spread of the conductivity, or use elements that are nearer to cubes"
        )

    def _iterate(self, k: Array, layers: Array, dtype: Precision, limit: int, fall: float) -> tuple[Array, int] | None:
        stiffness, preconditioner = self._parts_for(len(k), dtype)
        first = _in_series(layers)
        residual, nodal_k = stiffness.load(k, 1 / first, first[:, None] / layers)
        preconditioner.fit(nodal_k)

        # The further k_A is above k_H, the likelier a solve is to stall for a while, so the more is asked of it.
        spread = layers.mean(axis=1) * (1 / k).mean(axis=(1, 2, 3))
        tolerance = TOLERANCE / np.maximum(spread / 2, 1) ** 2
        tiny = np.finfo(dtype).tiny  # A field whose start is exact would otherwise give 0/0.
        direction = stiffness.head
        energies = [np.ones(len(k))]
        previous = None
        for iteration in range(1, limit + 1):
            correction = preconditioner.apply(residual)
            product = np.vecdot(residual, correction)
            if previous is None:
                direction[:] = correction
            else:
                direction *= (product / (previous + tiny))[:, None]
                direction += correction
            flow = stiffness.apply()
            step = product / (np.vecdot(direction, flow) + tiny)
            energy = energies[-1] - step * product / k[0].size
            energies.append(energy)
            if not (energy.min() * fall > 1 and step.min() >= 0):
                break
            if _settled(energies, tolerance):
                return first * energy, iteration
            flow *= step[:, None]
            residual -= flow
            previous = product
        return None

    def _parts_for(self, group: int, dtype: Precision) -> tuple[Stiffness, Preconditioner]:
        if dtype not in self._parts or len(self._parts[dtype][0].head) != group:
            stiffness = Stiffness(self._cells, self._spacing, group, dtype)
            self._parts[dtype] = stiffness, Preconditioner(self._cells, self._spacing, dtype)
        return self._parts[dtype]


def _in_series(layers: Array) -> Array:
    conductivity: Array = 1 / (1 / layers).mean(axis=1)
    return conductivity


def _settled(energies: list[Array], tolerance: Array) -> bool:
    """Whether the fall still to come is within tolerance, taking it as a geometric series.

    The terms are the falls over a quarter of the iterations so far, because single steps are erratic in a long solve.
    Early ratios flatter the later ones, so none is believed to be below a fifth.
    """
    span = math.ceil((len(energies) - 1) / 4)
    now = energies[-1]
    fall = energies[-1 - span] - now
    if len(energies) == 2:
        return bool(fall.max() <= _NEGLIGIBLE)
    earlier = energies[-1 - 2 * span] - energies[-1 - span]
    to_come = fall * np.maximum(fall / np.maximum(earlier - fall, _NEGLIGIBLE), 1 / 4)
    # A small fall may only be a slow start, so it must also be small beside the fall so far.
    return bool((to_come <= np.minimum(tolerance * now, _SHARE_OF_FALL * (1 - now) + _NEGLIGIBLE)).all())
