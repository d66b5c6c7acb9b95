"""Expected runs follow the conventions of ISO 80000-2: variables italic; numbers, words and functions upright."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reportgen.render.symbols import Run, runs


@pytest.mark.parametrize(
    ("markup", "expected"),
    [
        ("k_s", [Run("k", True), Run("s", True, ("sub",))]),
        ("μ_{k_G}", [Run("μ", True), Run("k", True, ("sub",)), Run("G", True, ("sub", "sub"))]),
        ("h_{max}", [Run("h", True), Run("max", False, ("sub",))]),
        ("σ_{ln k}", [Run("σ", True), Run("ln ", False, ("sub",)), Run("k", True, ("sub",))]),
        ("Q^*", [Run("Q", True), Run("*", False, ("sup",))]),
        ("r'", [Run("r", True), Run("′")]),
        ("Φ(z)", [Run("Φ("), Run("z", True), Run(")")]),
        ("-1.5e-9", [Run("−1.5×10"), Run("−9", False, ("sup",))]),
        ("2e+06", [Run("2×10"), Run("6", False, ("sup",))]),
        ("1e0", [Run("1×10"), Run("0", False, ("sup",))]),
        ("0.30", [Run("0.30")]),
    ],
)
def test_runs(markup, expected):
    assert list(runs(markup)) == expected


def test_a_function_name_is_upright():
    assert runs("K_1", upright=True) == (Run("K"), Run("1", False, ("sub",)))


@settings(derandomize=True, max_examples=200, deadline=None)
@given(st.text("ab1μ_^{}( ", max_size=30))
def test_no_letter_is_lost_however_malformed_the_markup(markup):
    def letters(text):
        return [character for character in text if character.isalnum()]

    assert letters("".join(run.text for run in runs(markup))) == letters(markup)
