"""What is simulated, its default mesh, and how large a run may be."""

import math
from dataclasses import dataclass

from reportgen.methods.rfem.errors import TooLarge

Lengths = tuple[float, float, float]
Cells = tuple[int, int, int]

MAX_CELLS = 4_000_000
MAX_AXIS_CELLS = 20_000
MIN_REALIZATIONS = 2  # One realization has no standard deviation.
MAX_REALIZATIONS = 10_000_000
MAX_WORK = 100_000_000_000  # Cells × realizations: some hours of one core.

_ELEMENT_SHARE_OF_PLAN = 0.05


@dataclass(frozen=True)
class Model:
    """A box of lognormal conductivity with point mean 1. Each triple runs: thickness, length, width.

    `sd_log` is the point standard deviation of ln k. `correlation` holds the lengths θ of the Markov correlation
    exp(−2|τ|/θ), in the unit of `size`; each may be anything from 0 to infinity.
    """

    size: Lengths
    cells: Cells
    sd_log: float
    correlation: Lengths

    def __post_init__(self) -> None:
        _check_size(self.size)
        if len(self.cells) != 3 or not all(isinstance(count, int) and count >= 1 for count in self.cells):
            raise ValueError(f"cells must be three whole numbers of at least 1, not {self.cells}")
        if not 0 <= self.sd_log < math.inf:
            raise ValueError(f"sd_log must be finite and not negative, not {self.sd_log}")
        if len(self.correlation) != 3 or not all(length >= 0 for length in self.correlation):
            raise ValueError(f"correlation must be three lengths from 0 to infinity, not {self.correlation}")
        # A model is a cache key, so lists must not stay lists.
        for name in ("size", "cells", "correlation"):
            object.__setattr__(self, name, tuple(getattr(self, name)))

    @property
    def spacing(self) -> Lengths:
        """The sides of one cell."""
        return self.size[0] / self.cells[0], self.size[1] / self.cells[1], self.size[2] / self.cells[2]

    @property
    def needs_solve(self) -> bool:
        """False where the cells form uniform columns or uniform layers, whose flow is known exactly."""
        if self.sd_log == 0 or 0 in self.correlation:
            return False
        down, along, across = (n > 1 and θ < math.inf for n, θ in zip(self.cells, self.correlation, strict=True))
        return down and (along or across)


def default_cells(size: Lengths) -> Cells:
    """The mesh whose cells are nearest the paper's cube, of side the lesser of 0.05√(YZ) and the thickness X."""
    _check_size(size)
    thickness, length, width = size
    side = min(_ELEMENT_SHARE_OF_PLAN * math.sqrt(length) * math.sqrt(width), thickness)
    # Halves go up, also when a change of unit has left them a rounding error short.
    down, along, across = (max(1, math.floor(min(extent / side, 1e18) + 0.5 + 1e-9)) for extent in size)
    return down, along, across


def check_limits(cells: Cells, realizations: int) -> None:
    """Raise `TooLarge` if the run is past a limit."""
    count = math.prod(cells)
    mesh = " × ".join(f"{n:,}" for n in cells)
    if count > MAX_CELLS:
        raise TooLarge(f"a mesh of {mesh} has {count:,} cells, and the limit is {MAX_CELLS:,}; use fewer elements")
    if max(cells) > MAX_AXIS_CELLS:
        raise TooLarge(f"a mesh of {mesh} is past the limit of {MAX_AXIS_CELLS:,} cells a side; use fewer elements")
    if realizations > MAX_REALIZATIONS:
        raise TooLarge(f"{realizations:,} realizations is past the limit of {MAX_REALIZATIONS:,}")
    if count * realizations > MAX_WORK:
        raise TooLarge(
            f"{realizations:,} realizations of {count:,} cells is past the limit of {MAX_WORK:,} cells in all; "
            f"use at most {MAX_WORK // count:,} realizations, or fewer elements"
        )


def _check_size(size: Lengths) -> None:
    if len(size) != 3 or not all(0 < extent < math.inf for extent in size):
        raise ValueError(f"size must be three positive, finite lengths, not {size}")
