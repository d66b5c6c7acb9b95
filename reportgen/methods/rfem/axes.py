"""Linear maps along one axis of the mesh: a matrix product on a short axis, and a transform or filter on a long one."""

from collections.abc import Callable, Sequence

import numpy as np

from reportgen.methods.rfem.field import Array
from reportgen.methods.rfem.stiffness import Precision, Vector

AxisMap = Callable[[Vector], Vector]
"""Acts on the last axis."""

_LONG_AXIS = 512


def along_each_axis(values: Vector, shape: Sequence[int], maps: Sequence[AxisMap]) -> Vector:
    """Apply one map per axis to rows that are boxes of `shape`. Each moves its axis last, which BLAS does for free."""
    group = len(values)
    for count, axis_map in zip(shape, maps, strict=True):
        values = axis_map(values.reshape(group, count, -1).transpose(0, 2, 1))
    return values.reshape(group, -1)


def mode_angles(cells: int, *, fixed_ends: bool) -> Array:
    """The angle per cell of each mode: sines between fixed heads, and cosines between sealed sides."""
    return np.pi / cells * (np.arange(1.0, cells) if fixed_ends else np.arange(cells + 1.0))


def mode_maps(cells: int, kept: int, dtype: Precision, *, fixed_ends: bool) -> tuple[AxisMap, AxisMap]:
    """From free nodes to the first `kept` modes, and back. The modes are orthonormal under the trapezoidal rule."""
    angles = mode_angles(cells, fixed_ends=fixed_ends)
    if cells > _LONG_AXIS:
        return _transforms(len(angles), kept, dtype, fixed_ends)
    if fixed_ends:
        modes = np.sin(np.outer(np.arange(1, cells), angles))
    else:
        modes = np.cos(np.outer(np.arange(cells + 1), angles))
        modes[:, [0, -1]] /= np.sqrt(2)
    modes = modes[:, :kept] * np.sqrt(2 / cells)
    return _product(modes, dtype), _product(modes.T, dtype)


def smoothing_map(nodes: int, width: float, dtype: Precision) -> AxisMap:
    """A Gaussian moving average whose standard deviation is `width` nodes."""
    if width < 1 / 3 or nodes == 1:
        return lambda values: values
    if nodes > _LONG_AXIS:
        from scipy.ndimage import gaussian_filter1d

        return lambda values: gaussian_filter1d(values, width, truncate=3)
    distance = np.subtract.outer(np.arange(nodes), np.arange(nodes)) / width
    weights = np.exp(-(distance**2) / 2) * (np.abs(distance) <= 3)
    return _product(weights / weights.sum(axis=0), dtype)


def _product(matrix: Array, dtype: Precision) -> AxisMap:
    right = np.ascontiguousarray(matrix, dtype)
    return lambda values: values @ right


def _transforms(nodes: int, kept: int, dtype: Precision, fixed_ends: bool) -> tuple[AxisMap, AxisMap]:
    from scipy.fft import dct, dst

    transform = dst if fixed_ends else dct
    ends = np.ones(nodes, dtype)
    if not fixed_ends:  # SciPy's orthonormal DCT-I has the trapezoid's weights inside it.
        ends[[0, -1]] = np.sqrt(2)
    return (
        lambda values: transform(values * ends, type=1, norm="ortho")[..., :kept],
        lambda values: transform(values, type=1, n=nodes, norm="ortho") * ends,
    )
