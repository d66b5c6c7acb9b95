"""The worked example and Table 1 are in tests/validation. These hold the equations to one another."""

import math

from hypothesis import given

from reportgen.methods import giroud
from tests.support.numbers import close, magnitudes

heads, widths, soils = magnitudes(0.01, 3), magnitudes(5e-4, 0.025), magnitudes(1e-12, 1e-7)
G = 9.80665


@given(widths, heads, soils)
def test_eq_19_is_eq_20(d, h, k):
    by_diameter = 0.976 * 0.21 * (1 + 0.1 * (h / 0.6) ** 0.95) * d**0.2 * h**0.9 * k**0.74
    assert giroud.circle_flow(0.21, giroud.hole_gradient(h, 0.6), math.pi * d**2 / 4, h, k) == close(by_diameter, 2e-4)


@given(widths, heads)
def test_eq_25_is_a_tenth_of_where_the_flow_meets_bernoulli(d, h):
    area = math.pi * d**2 / 4
    crossover = 10 * giroud.circle_limit(d, 0.21, 1.1, h)
    assert giroud.circle_flow(0.21, 1.1, area, h, crossover) == close(giroud.free_flow(area, G, h), 1e-3)


@given(widths, magnitudes(1, 1e4), heads)
def test_each_crossover_gives_free_flow(b, elongation, h):
    length = b * elongation
    free = giroud.free_flow(b * length, G, h)
    rectangle = (1.15, 1.3, 1.22, 1.6, b, length, h)
    assert giroud.rectangle_flow(*rectangle, giroud.rectangle_crossover(free, *rectangle)) == close(free)
    assert giroud.square_flow(1.15, 1.3, b, h, giroud.square_crossover(free, 1.15, 1.3, b, h)) == close(free)
    assert length * giroud.strip_flow(1.22, 1.6, b, h, giroud.long_crossover(free, 1.22, 1.6, b, length, h)) == close(
        free
    )


@given(widths, heads, soils)
def test_a_rectangle_as_long_as_it_is_wide_is_a_square(b, h, k):
    assert giroud.rectangle_flow(0.21, 1.1, 0.52, 1.2, b, b, h, k) == close(giroud.square_flow(0.21, 1.1, b, h, k))


def test_eq_1_on_a_three_four_five_slope():
    beta = math.atan(3 / 4)
    assert giroud.head_from_depth(1.0, beta) == close(0.64)
    assert giroud.head_from_thickness(1.0, beta) == close(0.8)
    assert giroud.depth_from_thickness(1.0, beta) == close(1.25)
