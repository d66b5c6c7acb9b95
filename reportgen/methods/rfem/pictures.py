"""One realization, cut down to two small pictures."""

import numpy as np

from reportgen.methods.rfem.blas import one_blas_thread
from reportgen.methods.rfem.field import Array, FieldSampler
from reportgen.methods.rfem.model import Model
from reportgen.methods.rfem.outcome import Picture

MOST_PIXELS = 100


def first_realization(model: Model, seed: int) -> tuple[Picture, Picture]:
    """k in plan through the middle layer, and in section along the centre line."""
    with one_blas_thread():
        log_k = FieldSampler(model).log_conductivity(seed, range(1))[0]
    return _picture(log_k[model.cells[0] // 2].T), _picture(log_k[:, :, model.cells[2] // 2])


def _picture(log_k: Array) -> Picture:
    # Cells are picked, not averaged: averaging would show a smoother soil than was simulated.
    picks = []
    for count in log_k.shape:
        pixels = min(count, MOST_PIXELS)
        picks.append((2 * np.arange(pixels) + 1) * count // (2 * pixels))
    return tuple(map(tuple, np.exp(log_k[np.ix_(*picks)]).tolist()))
