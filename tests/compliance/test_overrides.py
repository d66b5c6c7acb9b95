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
    assert "leave out layers.clay.conductivity" in words(found["soil_conductivity"])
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


def test_a_short_tear_does_not_pass_by_being_called_long():
    # Giroud's Eqs. 22 and 23 by hand, for 2 mm × 0.5 m under 0.2 m on 0.9144 m at 1e-9 m/s: i = 1.0236 and 1.0472,
    # so the strip passes 9.78e-10 m³/s (0.0845 L/day) and its ends 3.19e-9 more (0.359 L/day in all).
    tear = "{tear: {shape: long, width: 2 mm, length: 0.5 m, count: 1}}"
    tight, loose = (
        liner([sheet(defects=tear), clay()], criteria=f"{{max_leakage_rate: {limit} L/ha/day}}") for limit in (0.3, 0.4)
    )
    assert [checks(text)["max_leakage_rate"].verdict for text in (tight, loose)] == ["unproven", "pass"]
    assert "make each long defect a rectangle" in words(checks(tight)["max_leakage_rate"])
