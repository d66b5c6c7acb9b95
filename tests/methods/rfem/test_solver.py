import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.baselines import Assembled
from reportgen.methods.rfem import Model, NotConverged, axes, solver
from reportgen.methods.rfem.field import FieldSampler
from reportgen.methods.rfem.solver import Solver

CELLS, SPACING = (4, 5, 3), (0.25, 2.0, 0.7)


def fields(cells, spacing, cov, correlation, count=2, seed=1):
    """`correlation` is in cells."""
    size = tuple(n * side for n, side in zip(cells, spacing, strict=True))
    lengths = tuple(n * side for n, side in zip(correlation, spacing, strict=True))
    model = Model(size, cells, math.sqrt(math.log1p(cov**2)), lengths)
    return np.exp(FieldSampler(model).log_conductivity(seed, range(count)))


def assert_agrees_with_a_direct_solve(k, spacing):
    """Independent: Gauss quadrature, sparse assembly and LU factors."""
    mesh = Assembled(k.shape[1:], spacing)
    found, _ = Solver(k.shape[1:], spacing).solve(k)
    np.testing.assert_allclose(found, [mesh.direct(field) for field in k], rtol=1e-4)
    return found


def test_a_uniform_field_gives_its_own_conductivity():
    values = np.array([1e-9, 1.0, 37.0])
    found, _ = Solver(CELLS, SPACING).solve(values[:, None, None, None] * np.ones(CELLS))
    np.testing.assert_allclose(found, values, rtol=1e-10)


@pytest.mark.parametrize("layers", [[1.0, 2.0, 4.0, 8.0], [1.0, 1e-6, 1e3, 1.0]])
def test_layers_give_the_harmonic_mean(layers):
    found, _ = Solver(CELLS, SPACING).solve(np.reshape(layers, (1, 4, 1, 1)) * np.ones(CELLS))
    assert found[0] == pytest.approx(4 / sum(1 / k for k in layers), rel=1e-10)  # resistors in series


def test_columns_give_the_arithmetic_mean():
    found, _ = Solver(CELLS, SPACING).solve(np.arange(1.0, 16).reshape(1, 1, 5, 3) * np.ones(CELLS))
    assert found[0] == pytest.approx(8, rel=1e-10)  # resistors in parallel


def test_an_exact_start_does_not_disturb_the_rest_of_its_group():
    k = fields(CELLS, SPACING, 2, (3, 3, 3), count=3)
    k[1] = 1.0
    assert assert_agrees_with_a_direct_solve(k, SPACING)[1] == 1.0


@pytest.mark.parametrize("cov", [0.01, 1, 30])
@pytest.mark.parametrize(
    ("cells", "spacing"),
    [
        pytest.param((10, 10, 10), (0.1, 0.1, 0.1), id="cubes"),
        pytest.param((5, 12, 7), (0.2, 0.5, 0.13), id="bricks"),
        pytest.param((6, 10, 10), (1e-3, 50.0, 50.0), id="very flat"),
        pytest.param((4, 10, 10), (1.0, 0.05, 0.05), id="tall"),
        pytest.param((8, 6, 6), (1.0, 1e-3, 1.0), id="blades"),
        pytest.param((2, 1, 2), (1.0, 1.0, 1.0), id="smallest"),
        pytest.param((3, 600, 1), (1.0, 1.0, 1.0), id="long"),
        pytest.param((600, 2, 2), (1.0, 1.0, 1.0), id="deep"),
    ],
)
def test_agrees_with_a_direct_solve(cells, spacing, cov):
    assert_agrees_with_a_direct_solve(fields(cells, spacing, cov, (4, 6, 6)), spacing)


def powers_of_ten(low, high):
    return st.floats(low, high).map(lambda power: 10**power)


@settings(derandomize=True, deadline=None, max_examples=150)
@given(
    cells=st.tuples(st.integers(2, 16), st.integers(1, 7), st.integers(1, 7)),
    spacing=st.tuples(st.just(1.0), powers_of_ten(-1.5, 3), powers_of_ten(-1.5, 3)),
    cov=powers_of_ten(-1, 1.5),
    correlation=st.tuples(*[powers_of_ten(-0.5, 2.5)] * 3),
    seed=st.integers(0, 1000),
)
def test_any_field_agrees_and_lies_between_its_harmonic_and_arithmetic_means(cells, spacing, cov, correlation, seed):
    k = fields(cells, spacing, cov, correlation, 1, seed)
    (found,) = assert_agrees_with_a_direct_solve(k, spacing)
    assert (1 - 1e-9) / (1 / k).mean() <= found <= k.mean() * (1 + 1e-9)


def test_a_solve_that_single_precision_cannot_hold_is_redone_in_double():
    # Every layer has a good conductor, but they do not touch: k_eff is a millionth of the first estimate.
    k = np.full((1, 4, 8, 1), 1e-7)
    k[0, ::2, :2] = k[0, 1::2, -2:] = 1.0
    assert assert_agrees_with_a_direct_solve(k, (1.0, 1.0, 1.0))[0] < 1e-6


@pytest.mark.parametrize("fixed_ends", [True, False])
@pytest.mark.parametrize("kept", [3, 8])
def test_the_transforms_for_long_axes_equal_the_matrices(monkeypatch, fixed_ends, kept):
    values = np.random.default_rng(1).normal(size=(2, 3, 8 if fixed_ends else 10))
    forward, back = axes.mode_maps(9, kept, np.float64, fixed_ends=fixed_ends)
    monkeypatch.setattr(axes, "_LONG_AXIS", 1)
    fast_forward, fast_back = axes.mode_maps(9, kept, np.float64, fixed_ends=fixed_ends)
    np.testing.assert_allclose(fast_forward(values), forward(values), atol=1e-12)
    np.testing.assert_allclose(fast_back(values[..., :kept]), back(values[..., :kept]), atol=1e-12)


def test_the_preconditioner_keeps_the_iterations_few():
    # Snapshot: 4. A fault in the preconditioner shows only here, since it does not change the answer.
    assert Solver((20, 20, 20), (0.05,) * 3).solve(fields((20, 20, 20), (0.05,) * 3, 1, (6, 6, 6)))[1] <= 5


def test_running_out_of_iterations_is_an_error(monkeypatch):
    monkeypatch.setattr(solver, "MAX_ITERATIONS", 2)
    with pytest.raises(NotConverged, match="did not converge"):
        Solver(CELLS, SPACING).solve(fields(CELLS, SPACING, 5, (2, 2, 2)))


@pytest.mark.parametrize("bad", [math.nan, math.inf])
def test_a_field_that_is_not_finite_is_an_error(bad):
    k = fields(CELLS, SPACING, 1, (2, 2, 2))
    k[0, 1, 1, 1] = bad
    with pytest.raises(NotConverged):
        Solver(CELLS, SPACING).solve(k)
