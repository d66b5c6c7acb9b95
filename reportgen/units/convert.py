"""Conversion to and from SI. Units are spelt as in `kinds.py`: `m3/s`, `L/ha/day`, `1/m2`, `%`, or "" for none."""

import re
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

_PINT_NAMES = {"%": "percent", "‰": "permille", "in": "inch"}
_PRINTED_NAMES = {"deg": "°", "um": "µm", "ug": "µg"}
_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_FACTOR = re.compile(r"([A-Za-z%‰]+)(\d*)")


def to_si(number: float, unit: str) -> float:
    """Rounded to 15 figures, so that 600 mm is exactly 0.6 m."""
    size = _definition(unit)[0]
    return float(number) if size == 1 else float(f"{number * size:.15g}")


def from_si(number: float, unit: str) -> float:
    """Rounded to 13 figures, which also removes the rounding of `to_si`: 32 deg comes back as exactly 32."""
    size = _definition(unit)[0]
    return float(number) if size == 1 else float(f"{number / size:.13g}")


def dimensions(unit: str) -> dict[str, float]:
    """Powers of `length`, `mass` and `time`. Ratios and angles have none."""
    return dict(_definition(unit)[1])


def pretty(unit: str) -> str:
    """The unit as a report prints it: `m³/s`, `/ha`, `°`."""
    printed = _FACTOR.sub(lambda f: _PRINTED_NAMES.get(f[1], f[1]) + f[2].translate(_SUPERSCRIPTS), unit)
    return printed.replace("*", "·").removeprefix("1")


@lru_cache(maxsize=1024)
def _definition(unit: str) -> tuple[float, tuple[tuple[str, float], ...]]:
    if not unit:
        return 1.0, ()
    expression = _FACTOR.sub(lambda f: f"{_PINT_NAMES.get(f[1], f[1])}**{f[2] or 1}", unit)
    one = _registry().Quantity(1.0, expression).to_root_units()
    powers = sorted((name.strip("[]"), float(power)) for name, power in one.dimensionality.items())
    return float(one.magnitude), tuple(powers)


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry(str(Path(__file__).with_name("definitions.txt")))
