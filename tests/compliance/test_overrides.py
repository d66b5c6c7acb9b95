"""A typed value that overrides the site's own data cannot be the only reason for a pass."""

import pytest

from tests.compliance.sites import checks, clay, design, double, geonet, liner, pack, sheet, words


def on_tests(samples):
    statistics = f"statistics: {{tests: [{samples}], correlation_length: 30 m, critical: 1e-9 m/s}}"
    layers = [sheet(), clay(k="5e-10 m/s", more=statistics)]
    return liner(layers, regulations="[us-40cfr258]", criteria="{max_exceedance_probability: 5 %}")


def test_a_typed_conductivity_does_not_pass_a_clay_whose_tests_fail():
    # By hand: ln k has a mean of ln 2e-9 and an SD of ln 2, so the mean is 2e-9 × exp(0.6931²/2) = 2.543e-9 m/s.
    found = checks(on_tests("1e-9 m/s, 2e-9 m/s, 4e-9 m/s"))
    assert found["soil_conductivity"].verdict == "unproven"
    assert "2.543e-9 m/s is more than the limit of 1e-9 m/s" in words(found["soil_conductivity"])
    assert "Leave out layers.clay.conductivity" in words(found["soil_conductivity"])
    assert found["max_exceedance_probability"].verdict != "pass"
    assert found["geomembrane_thickness"].verdict == "pass"


def test_tests_that_are_worse_than_the_typed_value_but_meet_the_limit_change_no_verdict():
    assert {check.verdict for check in checks(on_tests("6e-10 m/s, 6.5e-10 m/s, 7e-10 m/s")).values()} == {"pass"}


# By hand: the 2 mm hole passes Q = 0.6 × 3.142e-6 × √(2 × 9.807 × 0.2) = 3.733e-6 m³/s into a 6 mm geonet.
# At 3e-4 m²/s, h = (Q/θ + D)/2 = 9.222 mm.
@pytest.mark.parametrize(
    ("typed", "limit", "expected"),
    [("1 mm", "9 mm", "unproven"), ("1 mm", "10 mm", "pass"), ("20 mm", "10 mm", "fail"), ("20 mm", "20 mm", "pass")],
)
def test_a_typed_secondary_head_passes_only_where_the_calculated_one_would(typed, limit, expected):
    text = liner(double(geonet()), secondary_head=typed, regulations="[permit.yaml]")
    permit = pack(f"value: secondary.head, at_most: {limit}", "has: secondary_head")
    found = checks(text, permit=permit)
    assert (found["r1"].verdict, found["r2"].verdict) == (expected, "pass")
    assert ("9.222 mm" in words(found["r1"])) == (expected == "unproven")
    used = design(text, permit=permit).evaluate().sheet.pages.results["liners.cell.secondary.head"]
    assert used.number == pytest.approx(float(typed.split()[0]) / 1000)
