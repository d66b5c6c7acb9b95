"""The exceedance probability of a variable layer, plotted against its correlation length."""

import math

import numpy as np

from reportgen.analyses.liner.field import Field
from reportgen.analyses.spacing import logarithmically
from reportgen.calc.figures import Axis, Plot, Series, Threshold
from reportgen.calc.values import Value
from reportgen.methods import fenton, fenton_search
from reportgen.site.models import Liner
from reportgen.units import kinds


def exceedance_curve(liner: Liner, field: Field, probability: Value) -> Plot:
    plan, design = math.sqrt(field.length.number * field.width.number), field.horizontal.number
    finite = 0 < design < math.inf
    ends = (plan / 1000, plan * 100, *([design / 2, design * 2] if finite else []))
    lengths = logarithmically(min(ends), max(ends), 120)
    ratio = field.vertical.number / design if finite else 1.0
    scores = fenton_search.scores(field.layer(), np.array(lengths) * ratio, np.array(lengths))
    curve = {length: fenton.probability(score) for length, score in zip(lengths, scores.tolist(), strict=True)}
    limit, peak = liner.criteria.max_exceedance_probability, max(curve.values())
    # A curve far below its limit would lie flat along a linear axis; a logarithmic one need not show its whole tail.
    dwarfed = limit is not None and 0 < 10 * peak < limit.value
    if dwarfed:
        curve = {
            length: chance for length, chance in curve.items() if chance > min(peak / 1e3, probability.number) / 10
        }
    series = [Series("Closed form", tuple(curve), tuple(curve.values()))]
    thresholds = []
    if finite:
        series.append(Series("This design", (design,), (probability.number,), "design"))
    else:
        thresholds.append(Threshold("Worst case, in the limit", "y", probability.number))
    if limit:
        thresholds.append(Threshold(f"Limit, {limit.typed}", "y", limit.value))
    label = "Correlation length" if ratio == 1 else "Horizontal correlation length, the vertical in proportion"
    return Plot(
        Axis(label, kinds.LENGTH, log=True),
        Axis("Exceedance probability", kinds.FRACTION, log=dwarfed),
        tuple(series),
        tuple(thresholds),
    )
