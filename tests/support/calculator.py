"""A reviewer's calculator: it reads a printed line as text, and shares no code with the program."""

import re
from decimal import Decimal

import mpmath

from reportgen.calc.printed import plain

_FUNCTIONS = {
    "sqrt": mpmath.sqrt,
    "exp": mpmath.exp,
    "ln": mpmath.log,
    "sin": mpmath.sin,
    "cos": mpmath.cos,
    "tan": mpmath.tan,
    "atan": mpmath.atan,
    "tanh": mpmath.tanh,
    "erfc": mpmath.erfc,
    "erfcx": lambda x: mpmath.exp(x * x) * mpmath.erfc(x),
    "Phi": mpmath.ncdf,
    "Kzero": lambda x: mpmath.besselk(0, x),
    "Kone": lambda x: mpmath.besselk(1, x),
    "max": lambda *parts: max(parts),
    "min": lambda *parts: min(parts),
    "abs": abs,
    "number": mpmath.mpf,
    "pi": mpmath.pi,
    "inf": mpmath.inf,
}
_KEYS = {"×": "*", "−": "-", "^": "**", "√": "sqrt", "π": "pi", "∞": "inf", "Φ": "Phi", "K_0": "Kzero", "K_1": "Kone"}


def key_in(line):
    for printed, keyed in _KEYS.items():
        line = line.replace(printed, keyed)
    line = re.sub(r"\|([^|]*)\|", r"abs(\1)", line)
    line = re.sub(r"\d+(?:\.\d+)?(?:e-?\d+)?", lambda found: f"number('{found[0]}')", line)
    # 1 − Φ(z) needs hundreds of figures far out in the tail.
    with mpmath.workdps(400 if "Phi" in line else 60):
        return float(eval(line, {"__builtins__": {}}, _FUNCTIONS))


def redo(step):
    """Assert that a step's printed numbers give its printed result, to one unit in the fourth figure."""
    line = plain(step.substituted)
    found, printed = key_in(line), float(step.result.replace("∞", "inf"))
    allowed = 10.0 ** (Decimal(repr(printed)).adjusted() - 3) if printed else 1e-55
    assert found == printed or abs(found - printed) <= allowed, f"{step.value.id}: {line} = {found}, not {step.result}"
