"""Expected values are worked by hand from Q = k h² and Q = k D (2h − D)."""

import math

from tests.support.designs import Calculated, clay, drain, geomembrane, hole, liner
from tests.support.numbers import close

LEAK = 0.6 * math.pi * 0.001**2 * math.sqrt(2 * 9.80665 * 0.3)
DETECTION = {"leak_density": "2 /ha", "safety_factor": 2}


def double(detection_layer, upper=None, **more):
    top = (upper or geomembrane(None)) | {"name": "upper"}
    return Calculated(liner(top, detection_layer, geomembrane() | {"name": "lower"}, clay(), **more))


def test_a_small_leak_does_not_fill_the_layer():
    assert double(drain())["secondary.head"] == close(math.sqrt(LEAK / 1e-3))


def test_a_larger_leak_fills_it():
    assert double(drain("5 mm", "1e-2 m/s"))["secondary.head"] == close(LEAK / (2 * 1e-2 * 0.005) + 0.0025)


def test_the_head_cannot_stand_above_the_liquid_on_the_primary():
    assert double(drain("0.3 m", "1e-6 m/s"))["secondary.head"] == close(0.6)


def test_a_defect_that_does_not_occur_sets_no_head():
    upper = geomembrane(None, small=hole(), absent=hole("20 mm", count=0))
    assert double(drain(), upper)["secondary.head"] == close(math.sqrt(LEAK / 1e-3))


def test_the_secondary_passes_no_more_than_the_primary_delivers():
    layers = geomembrane(), clay(name="top"), drain(), clay(name="bottom")
    found = Calculated(liner(*layers))
    assert found["leakage"] == found["primary.leakage"] < found["secondary.soil_flux"] * 1e4


def test_base_head_acts_only_under_the_lowest_barrier():
    found = Calculated(
        liner(clay(name="top"), drain(), clay(name="bottom"), secondary_head="0.1 m", base_head="-0.5 m")
    )
    assert [found["primary.soil_flux"], found["secondary.soil_flux"]] == close([1.5e-9, 2e-9])


def test_action_leakage_rate_of_a_thick_and_of_a_thin_layer():
    thick, thin = (double(drain(thickness), detection=DETECTION) for thickness in ("0.5 m", "5 mm"))
    assert thick["detection.action_leakage_rate"] == close(1e-3 * 0.3048**2 * 2e-4 / 2)
    assert thin["detection.capacity_per_leak"] == close(1e-3 * 0.005 * (0.6096 - 0.005))
    assert "more than the action leakage rate" in thin.warnings
    assert not thick.warnings


def test_a_given_head_below_the_calculated_one_is_used_and_warned_of():
    low, high = (double(drain(), secondary_head=head) for head in ("5 mm", "0.3 m"))
    assert low["secondary.head"] == 0.005
    assert "is less than the" in low.warnings
    assert not high.warnings


def test_soil_between_the_detection_layer_and_the_secondary_puts_its_head_out_of_range():
    layers = (
        geomembrane(None) | {"name": "upper"},
        drain(),
        {"type": "soil", "thickness": "0.3 m"},
        geomembrane(),
        clay(),
    )
    assert not Calculated(liner(*layers)).value("secondary.head").in_range
