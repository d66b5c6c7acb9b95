"""The probability that a spatially variable layer is, as a whole, more permeable than a critical value."""

import math

from reportgen.analyses.liner.exceedance_curve import exceedance_curve
from reportgen.analyses.liner.field import Field, describe_field
from reportgen.analyses.liner.layout import Layout, Soil
from reportgen.analyses.liner.simulation import simulate_layer
from reportgen.calc import ranges
from reportgen.calc.sheet import Sheet
from reportgen.calc.values import Term, Value, constant
from reportgen.methods import fenton, fenton_search
from reportgen.methods.rfem import Execution
from reportgen.site.models import Liner

_POOR_AGREEMENT = (
    f"{fenton.SOURCE.short} is out of range: it agrees poorly with simulation where ⟨μ_k⟩ ≥ 2⟨k_{{crit}}⟩ and ⟨v_k⟩ ≥ 2"
)


def variability(layer_sheet: Sheet, liner: Liner, layout: Layout, soil: Soil, execution: Execution | None) -> None:
    name, statistics = soil.layer.name, soil.layer.statistics
    if statistics is None:
        if soil.layer.type == "clay":
            layer_sheet.skip(f"Exceedance probability of layer “{name}”", f"layers.{name}.statistics")
        return
    sheet = layer_sheet.under("exceedance")
    sheet.section(
        "",
        f"Variable conductivity of layer “{name}”",
        "Conductivity varies from place to place, so the layer's effective conductivity is uncertain. The closed form "
        "of Fenton et\N{NO-BREAK SPACE}al. places it between the arithmetic and the geometric average, and gives the "
        "probability that it exceeds the critical value.",
        [
            "Conductivity is lognormal, with a separable Markov correlation, and the same in all directions at a point."
            + (" The anisotropy given for this layer is left out." if soil.layer.anisotropy else ""),
            "The layer is taken alone: a geomembrane or another soil gets no credit.",
        ],
    )
    field = describe_field(sheet, liner, layout, soil, statistics)
    mean, sd = _effective(sheet, field)
    probability = _probability(
        sheet, field, mean, sd, fenton.PROBABILITY.but(meaning=f"exceedance probability of layer “{name}”")
    )
    sheet.feature(probability)
    if probability.cautions:
        sheet.note(f"Layer “{name}”: {probability.cautions[0]}. A simulation can test the formula there.", "warning")
    elif statistics.simulation is None and _may_understate(field):
        sheet.note(
            f"Layer “{name}”: with a correlation length near the element's size, or a layer nearly as thick as it is "
            "wide, simulation can give a higher probability than this formula. Add a simulation before relying on it.",
            "warning",
        )
    sheet.note("For comparison, the classical results for a layer with no bounds and no correlation:")
    log_mean = sheet.step("log_mean", fenton.log_mean, field.mean, field.log_sd)
    sheet.step("unbounded_2d", fenton.unbounded_2d, log_mean)
    sheet.step("unbounded_3d", fenton.unbounded_3d, log_mean, field.log_sd)
    if field.cov.number > 0:
        sheet.figure(
            "curve",
            "Exceedance probability against correlation length",
            lambda: exceedance_curve(liner, field, probability),
        )
    if statistics.simulation is None:
        sheet.skip(f"Simulation of layer “{name}”", f"layers.{name}.statistics.simulation")
    elif execution is None:
        sheet.skip(f"Simulation of layer “{name}”", "the --simulate option")
    else:
        simulate_layer(
            layer_sheet.under("simulation"), name, statistics.simulation, field, (mean, sd, probability), execution
        )


def _may_understate(field: Field) -> bool:
    """Where the repeat of the paper's study in docs/simulation.md found the closed form on the unsafe side."""
    side = fenton.element(*(length.number for length in field.size))
    short = 0 < min(field.vertical.number, field.horizontal.number) <= 2 * side
    return field.cov.number > 0 and field.horizontal.number < math.inf and (short or field.aspect.number > 0.6)


def _reduction(sheet: Sheet, key: str, span: Value, theta: Value, term: Term) -> Value:
    if theta.number in (0, math.inf):
        why = "Uncorrelated values average out fully." if theta.number == 0 else "A uniform layer does not average out."
        return sheet.state(key, min(theta.number, 1), term, why, theta)
    cancels = 2 * span.number / theta.number < fenton.SERIES_BELOW
    return sheet.step(key, fenton.series_reduction if cancels else fenton.reduction, span, theta, term=term)


def _reductions(sheet: Sheet, field: Field) -> tuple[Value, Value]:
    """Over the whole layer, and over one element."""
    terms = fenton.volume_reduction.terms
    through = _reduction(sheet, "thickness_reduction", field.thickness, field.vertical, terms[0])
    along = across = _reduction(sheet, "length_reduction", field.length, field.horizontal, terms[1])
    if field.width is not field.length:
        across = _reduction(sheet, "width_reduction", field.width, field.horizontal, terms[2])
    whole = sheet.step("volume_reduction", fenton.volume_reduction, through, along, across)
    side = sheet.step("element_side", fenton.element, *field.size)
    terms = fenton.element_reduction.terms
    down = flat = _reduction(sheet, "element_vertical_reduction", side, field.vertical, terms[0])
    if field.horizontal is not field.vertical:
        flat = _reduction(sheet, "element_horizontal_reduction", side, field.horizontal, terms[1])
    return whole, sheet.step("element_reduction", fenton.element_reduction, down, flat)


def _effective(sheet: Sheet, field: Field) -> tuple[Value, Value]:
    whole, element = _reductions(sheet, field)
    geometric = sheet.step("geometric_mean", fenton.geometric_mean, field.mean, field.cov, whole)
    geometric_sd = sheet.step("geometric_sd", fenton.geometric_sd, geometric, field.log_sd, whole)
    arithmetic = sheet.step("arithmetic_mean", fenton.arithmetic_mean, field.mean, field.cov, element)
    arithmetic_sd = sheet.step("arithmetic_sd", fenton.arithmetic_sd, arithmetic, field.log_sd, whole, element)
    aspect = field.aspect
    limits = {fenton.COV: field.cov, fenton.ASPECT: aspect}
    means, sds = (geometric.number, arithmetic.number), (geometric_sd.number, arithmetic_sd.number)
    if fenton_search.usable_aspect(aspect.number, means, sds) != aspect.number:
        aspect = constant(
            fenton.LARGEST_ASPECT, fenton.ASPECT, "the largest calibrated, as the true one gives no result"
        )
    poor = ranges.at_most(fenton.POOR_MEAN_RATIO * field.critical.number, field.mean.number) and ranges.at_most(
        fenton.LARGEST_COV, field.cov.number
    )
    caution = _POOR_AGREEMENT if poor else ""
    mean = sheet.step(
        "mean", fenton.effective_mean, fenton.ALPHA_MEAN, aspect, geometric, arithmetic, against=limits, caution=caution
    )
    sd = sheet.step(
        "sd", fenton.effective_sd, fenton.ALPHA_SD, aspect, geometric_sd, arithmetic_sd, against=limits, caution=caution
    )
    return mean, sd


def _probability(sheet: Sheet, field: Field, mean: Value, sd: Value, term: Term) -> Value:
    if sd.number == 0:
        exceeds = not ranges.at_most(mean.number, field.critical.number)
        place = "is above" if exceeds else "does not exceed"
        why = f"The effective conductivity has no spread, and {place} the critical value."
        return sheet.state("probability", float(exceeds), term, why, mean, sd, field.critical)
    cov = sheet.step("effective_cov", fenton.effective_cov, sd, mean)
    log_sd = sheet.step("effective_log_sd", fenton.effective_log_sd, cov)
    log_mean = sheet.step("effective_log_mean", fenton.effective_log_mean, mean, log_sd)
    score = sheet.step("score", fenton.score, field.critical, log_mean, log_sd)
    return sheet.step("probability", fenton.probability, score, term=term)
