"""Changing one input."""

import math

import pytest

from reportgen.site.quantity import QuantityError
from reportgen.site.vary import quantities, with_value


@pytest.fixture(scope="module")
def items(load, site):
    statistics = "statistics: {cov: 1, correlation_length: 3 m, critical: 1e-9 m/s}"
    model = load(site("0.35", f"0.35\n        {statistics}", "good", "{hole: 0.21, strip: 0.52}")).model
    return {"liners": model.liners["cell"], "lakes": model.lakes["pond"], "walls": model.walls["north"]}


def values(item):
    return {path: quantity.value for path, quantity in quantities(item).items()}


def test_each_input_changes_alone_and_leaves_the_original(items):
    assert [len(quantities(item)) for item in items.values()] == [16, 7, 12]
    for item in items.values():
        before = values(item)
        for path, value in before.items():
            assert values(with_value(item, path, 1.01 * value)) == before | {path: 1.01 * value}
        assert values(item) == before


@pytest.mark.parametrize(
    ("path", "number", "cause"),
    [
        ("liners.cell.layers.clay.thickness", 0, "above zero"),
        ("liners.cell.layers.clay.porosity", 1.2, "'120 %' is out of range"),
        ("liners.cell.head", math.nan, "out of range"),
        ("liners.cell.head", math.inf, "out of range"),
        ("lakes.pond.top_width", 40, "lakes.pond.bottom_width: is more than top_width"),
        ("walls.north.depth", 0.4, "walls.north.(key|trench.freeboard)"),
        ("liners.cell.layers.clay.thikness", 1, "did you mean liners.cell.layers.clay.thickness"),
        ("liners.cell.layers.clay.type", 1, "not a numeric input"),
        ("liners.cell.base_head", 1, "not a numeric input"),
        ("liners.cell.head.value", 1, "not a numeric input"),
        ("liners.other.head", 1, "not a numeric input"),
        ("liners", 1, "not a numeric input"),
    ],
)
def test_a_change_obeys_the_rules_of_a_site_file(items, path, number, cause):
    with pytest.raises(QuantityError, match=cause):
        with_value(items[path.split(".")[0]], path, number)
