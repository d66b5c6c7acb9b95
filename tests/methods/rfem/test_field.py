import math

import mpmath
import numpy as np
import pytest
from scipy.integrate import quad
from scipy.linalg import toeplitz

from reportgen.methods.rfem import Model
from reportgen.methods.rfem.field import AxisFactor, FieldSampler


def covariance(count, spacing, correlation):
    """Independent: Eq. 5 of Fenton et al. integrated numerically over pairs of cells."""

    def at(lag):
        def weighted(shift):
            return (1 - abs(shift)) * math.exp(-2 * spacing * abs(lag + shift) / correlation)

        return quad(weighted, -1, 0, epsabs=1e-13)[0] + quad(weighted, 0, 1, epsabs=1e-13)[0]

    return toeplitz([at(lag) for lag in range(count)])


def factor(count, spacing, correlation):
    return AxisFactor(count, spacing, correlation).apply(np.eye(count)[None])[0].T


@pytest.mark.parametrize("count", [1, 2, 20, 64, 65, 200])
@pytest.mark.parametrize("correlation", [1e-3, 0.05, 0.3, 19.9, 20.1, 1e4, 1e12, 1e300, math.inf])
def test_an_axis_has_the_covariance_of_local_averages(count, correlation):
    lower = factor(count, 0.05, correlation)
    np.testing.assert_allclose(lower @ lower.T, covariance(count, 0.05, correlation), rtol=0, atol=1e-9)


def test_the_small_differences_survive_a_long_correlation_length():
    # Independent: the Cholesky factor, in 60 digits, of the closed form of those integrals.
    with mpmath.workdps(60):
        a = mpmath.mpf(2) / 10**9
        lags = [2 * (a + mpmath.expm1(-a)) / a**2]
        lags += [(mpmath.expm1(-a) / a) ** 2 * mpmath.exp(-a * gap) for gap in range(5)]
        exact = mpmath.cholesky(mpmath.matrix([[lags[abs(i - j)] for j in range(6)] for i in range(6)]))
    np.testing.assert_allclose(factor(6, 1.0, 1e9), np.array(exact.tolist(), float), rtol=1e-9)


@pytest.mark.parametrize("correlation", [0.0, 5e-324, 1e-300])
def test_white_noise_averages_to_nothing(correlation):
    assert np.abs(factor(5, 0.05, correlation)).max() < 1e-100


def test_sampled_fields_have_the_mean_and_covariance_of_each_axis():
    model = Model((1.0, 6.0, 2.0), (2, 3, 4), 1.5, (0.7, 9.0, 1.5))
    fields = FieldSampler(model).log_conductivity(3, range(20_000)).reshape(20_000, -1)
    down, along, across = map(covariance, model.cells, model.spacing, model.correlation)
    # A cell's variance is 1.0, so the standard errors are at most 0.01.
    np.testing.assert_allclose(np.cov(fields.T), 1.5**2 * np.kron(np.kron(down, along), across), atol=0.04)
    np.testing.assert_allclose(fields.mean(axis=0), -(1.5**2) / 2, atol=0.03)  # Eq. 4b


def test_a_realization_depends_only_on_the_seed_and_its_number():
    sampler = FieldSampler(Model((1.0, 1.0, 1.0), (3, 4, 5), 1.0, (0.5, 0.5, 0.5)))
    fifth = sampler.log_conductivity(1, range(8))[5]
    np.testing.assert_array_equal(fifth, sampler.log_conductivity(1, range(5, 6))[0])
    assert not np.allclose(fifth, sampler.log_conductivity(2, range(5, 6))[0])
