"""The random field that stands for a variable layer: its size, its spread and its correlation lengths."""

import math
from dataclasses import dataclass

from reportgen.analyses.liner.layout import Layout, Soil
from reportgen.calc.sheet import Sheet, given
from reportgen.calc.values import Value
from reportgen.methods import common, fenton, fenton_search
from reportgen.site.models import CorrelationLengths, Liner, Statistics

_VERTICAL = fenton.CORRELATION.but("θ_v", "vertical correlation length")
_HORIZONTAL = fenton.CORRELATION.but("θ_h", "horizontal correlation length")


@dataclass(frozen=True, slots=True)
class Field:
    """`width` is the same object as `length` for a square, and `vertical` as `horizontal` for one length."""

    mean: Value
    cov: Value
    log_sd: Value
    critical: Value
    thickness: Value
    length: Value
    width: Value
    aspect: Value
    vertical: Value
    horizontal: Value

    @property
    def size(self) -> tuple[Value, Value, Value]:
        return self.thickness, self.length, self.width

    def layer(self) -> fenton_search.VariableLayer:
        return fenton_search.VariableLayer(
            *(value.number for value in (self.mean, self.cov, self.critical, *self.size))
        )


def describe_field(sheet: Sheet, liner: Liner, layout: Layout, soil: Soil, statistics: Statistics) -> Field:
    mean, critical = soil.conductivity, given(statistics.critical, fenton.CRITICAL)
    if statistics.cov:
        cov = given(statistics.cov, fenton.COV)
    elif statistics.sd:
        cov = sheet.step("cov", fenton.cov, given(statistics.sd, fenton.SD), mean)
    else:
        assert soil.fit
        cov = soil.fit.cov
    log_sd = sheet.step("log_sd", fenton.log_sd, cov)
    if liner.length and liner.width:
        length, width = given(liner.length, common.PLAN_LENGTH), given(liner.width, common.PLAN_WIDTH)
        if length.number != width.number:
            sheet.note("The plan is not square. The paper proposes its formula for such a plan, but did not test it.")
    else:
        length = width = sheet.step("side", common.square_side, layout.area)
    size = soil.thickness, length, width
    aspect = sheet.step("aspect_ratio", fenton.aspect, *size)
    lengths = statistics.correlation_length
    if isinstance(lengths, CorrelationLengths):
        vertical = given(lengths.vertical, _VERTICAL)
        horizontal = sheet.alias("correlation_length", given(lengths.horizontal, _HORIZONTAL))
        if vertical.number != horizontal.number:
            sheet.note(
                "The correlation lengths differ with direction. Eq. 6 allows that, but the paper did not test it."
            )
    elif isinstance(lengths, str):
        vertical = horizontal = _worst(sheet, aspect, mean, cov, critical, *size)
    else:
        vertical = horizontal = sheet.alias("correlation_length", given(lengths, fenton.CORRELATION))
    return Field(mean, cov, log_sd, critical, *size, aspect, vertical, horizontal)


def _worst(sheet: Sheet, aspect: Value, mean: Value, cov: Value, *rest: Value) -> Value:
    if cov.number == 0:
        why = "With no spread the layer is uniform, and every correlation length gives the same answer."
        return sheet.state("correlation_length", math.inf, fenton.WORST_LENGTH.result, why, cov)
    found = sheet.attempt(
        "correlation_length",
        lambda *numbers: fenton_search.worst_length(fenton_search.VariableLayer(*numbers)),
        mean,
        cov,
        *rest,
    )
    evidence = {
        0.0: "The median is above the critical value, so the worst case is no correlation at all.",
        math.inf: "The probability is highest in the limit of a layer that is uniform, at an unknown conductivity.",
    }.get(found, "")
    limits = {fenton.ASPECT: aspect}
    return sheet.solved(
        "correlation_length", fenton.WORST_LENGTH, found, mean, cov, *rest, against=limits, evidence=evidence
    )
