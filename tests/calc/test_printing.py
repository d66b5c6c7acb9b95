"""Expected lines follow from the ordinary rules of precedence."""

import pytest

from reportgen.calc import printing
from reportgen.calc.expression import Quotient, Variable
from reportgen.calc.functions import PI, exp_minus_one, largest, sqrt, total
from reportgen.calc.printed import plain

a, b, c = (Variable(symbol, index) for index, symbol in enumerate("abc"))


@pytest.mark.parametrize(
    ("expression", "symbols", "numbers"),
    [
        (a**2, "a^2", "(-2)^2"),
        (b**0.74, "b^0.74", "(1e-9)^0.74"),
        (c**a, "c^a", "3^(-2)"),
        (c ** Quotient(1, 0.74), "c^(1/0.74)", "3^(1/0.74)"),
        (c - a, "c − a", "3 − (-2)"),
        (c - (a + b), "c − (a + b)", "3 − (-2 + 1e-9)"),
        (c / (a * b), "c/(a b)", "3/((-2) × 1e-9)"),
        (c / a * b, "(c/a) b", "(3/(-2)) × 1e-9"),
        (c / (a / b), "c/(a/b)", "3/((-2)/1e-9)"),
        (-(a**2), "−a^2", "−(-2)^2"),
        (-a, "−a", "−(-2)"),
        (2 * (PI * c), "2 π c", "2 × π × 3"),
        (c * 2, "c × 2", "3 × 2"),
        (sqrt(c) ** 3, "(√(c))^3", "(√(3))^3"),
        (c * exp_minus_one(b), "c (exp(b) − 1)", "3 × (exp(1e-9) − 1)"),
        (total(c, a), "Σ c", "3 + (-2)"),
        (largest(a, b), "max(a, b)", "max(-2, 1e-9)"),
    ],
)
def test_brackets_stand_where_a_reader_needs_them(expression, symbols, numbers):
    assert plain(printing.symbolic(expression)) == symbols
    assert plain(printing.substituted(expression, ["-2", "1e-9", "3"])) == numbers


def test_an_equation_cannot_hide_a_branch():
    with pytest.raises(TypeError, match="cannot branch"):
        bool(a - b)
