"""Sizes are as defined: 1 in = 25.4 mm, 1 gal = 231 in³, 1 acre = 43 560 ft², 1 lb = 0.45359237 kg."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reportgen.units import kinds
from reportgen.units.convert import dimensions, from_si, pretty, to_si
from reportgen.units.spelling import ABBREVIATIONS, SPELLINGS, read_unit

KINDS = [kind for kind in vars(kinds).values() if isinstance(kind, kinds.Kind)]
INCH, POUND_FORCE = 0.0254, 0.45359237 * 9.80665
FOOT = 12 * INCH
GALLON, ACRE = 231 * INCH**3, 43560 * FOOT**2
SIZES = {
    "um": 1e-6, "km": 1e3, "mil": INCH / 1000, "ft": FOOT, "yd": 3 * FOOT, "mile": 5280 * FOOT,
    "ha": 1e4, "acre": ACRE, "1/acre": 1 / ACRE, "mL": 1e-6, "gal": GALLON, "gal/acre/day": GALLON / ACRE / 86400,
    "min": 60, "h": 3600, "week": 7 * 86400, "month": 365.25 * 86400 / 12, "yr": 365.25 * 86400,
    "ng/L": 1e-9, "ug/L": 1e-6, "mg/L": 1e-3, "g/cm3": 1e3, "t/m3": 1e3, "lb/gal": 0.45359237 / GALLON,
    "kN/m3": 1e3, "pcf": POUND_FORCE / FOOT**3, "psf": POUND_FORCE / FOOT**2, "psi": POUND_FORCE / INCH**2,
    "kPa": 1e3, "MPa": 1e6, "bar": 1e5, "mbar": 100, "atm": 101325, "deg": math.pi / 180, "%": 0.01, "‰": 0.001, "": 1,
}  # fmt: skip


@pytest.mark.parametrize(("unit", "size"), SIZES.items())
def test_sizes_follow_the_definitions(unit, size):
    assert to_si(1, unit) == pytest.approx(size, rel=1e-14, abs=0)


@pytest.mark.parametrize(
    ("number", "unit", "si"), [(600, "mm", 0.6), (1e-7, "cm/s", 1e-9), (2, "ft", 0.6096), (60, "mil", 0.001524)]
)
def test_conversion_leaves_no_noise(number, unit, si):
    assert to_si(number, unit) == si


@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: f"{kind.name} {kind.metric}")
def test_the_units_of_a_kind_measure_the_same_thing(kind):
    assert dimensions(kind.metric) == dimensions(kind.customary) == dimensions(kind.si)
    assert to_si(1, kind.si) == 1


def test_dimensions():
    assert dimensions("kN/m3") == {"mass": 1, "length": -2, "time": -2}
    assert dimensions("L/ha/day") == {"length": 1, "time": -1}
    assert dimensions("deg") == dimensions("%") == dimensions("m/m") == dimensions("") == {}


def test_pretty():
    assert [pretty(unit) for unit in ("m3/s", "1/ha", "deg", "ug/L", "")] == ["m³/s", "/ha", "°", "µg/L", ""]


def test_every_spelling_leads_to_a_defined_unit():
    for unit, others in SPELLINGS.items():
        assert to_si(1, unit) > 0
        assert {read_unit(word) for word in (unit, *others.split())} == {unit}
    for word, unit in ABBREVIATIONS.items():
        assert read_unit(word) == unit


@settings(derandomize=True, deadline=None, max_examples=300)
@given(st.integers(1, 999_999), st.integers(-15, 6), st.sampled_from(list(SIZES)))
def test_a_typed_number_survives_the_round_trip_exactly(digits, exponent, unit):
    number = float(f"{digits}e{exponent}")
    assert from_si(to_si(number, unit), unit) == number
