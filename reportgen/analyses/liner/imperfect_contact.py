"""Giroud's flow through one defect, with the conductivity up to which it holds."""

import math

from reportgen.analyses.liner.holes import Setting, Size
from reportgen.analyses.liner.layout import Soil
from reportgen.calc.sheet import Sheet, given
from reportgen.calc.values import Value
from reportgen.methods import common, giroud
from reportgen.site.models import ContactFactors, Defect, Geomembrane


def contact_terms(
    sheet: Sheet, geomembrane: Geomembrane, soil: Soil, head: Value
) -> tuple[tuple[Value, ...], tuple[Value, ...]]:
    """The contact factor and average gradient for holes, and for long defects, where the shapes need them."""
    contact = geomembrane.contact
    if contact is None or contact == "perfect":
        return (), ()
    if isinstance(contact, ContactFactors):
        factors = given(contact.hole, giroud.HOLE_FACTOR), given(contact.strip, giroud.STRIP_FACTOR)
    else:
        factors = giroud.CONTACT_FACTORS[contact]
    shapes = {defect.shape for defect in geomembrane.defects.values()}
    hole: tuple[Value, ...] = ()
    strip: tuple[Value, ...] = ()
    if shapes - {"long"}:
        hole = factors[0], sheet.step("hole_gradient", giroud.hole_gradient, head, soil.thickness)
    if shapes & {"long", "rectangle"}:
        strip = factors[1], sheet.step("strip_gradient", giroud.strip_gradient, head, soil.thickness)
    return hole, strip


def giroud_flow(sheet: Sheet, defect: Defect, size: Size, setting: Setting, free: Value) -> Value:
    assert setting.soils
    head, k = setting.head, setting.soils.layers[0].conductivity
    limits = {giroud.CONDUCTIVITY_LIMIT: _conductivity_limit(sheet, defect, size, setting, free)}
    if defect.shape == "circle":
        limits[common.DEFECT_DIAMETER] = size.across
        return sheet.step("giroud", giroud.circle_flow, *setting.hole, size.area, head, k, against=limits)
    if size.length is None:
        return sheet.step("giroud", giroud.square_flow, *setting.hole, size.across, head, k, against=limits)
    if defect.shape == "long":
        strip = sheet.step("giroud_per_length", giroud.strip_flow, *setting.strip, size.across, head, k, against=limits)
        return sheet.step("giroud", giroud.long_flow, strip, size.length)
    rectangle = (*setting.hole, *setting.strip, size.across, size.length, head)
    return sheet.step("giroud", giroud.rectangle_flow, *rectangle, k, against=limits)


def _conductivity_limit(sheet: Sheet, defect: Defect, size: Size, setting: Setting, free: Value) -> Value:
    head = setting.head
    if head.number == 0:
        why = "With no head nothing flows, whatever the soil."
        return sheet.state("k_limit", math.inf, giroud.CONDUCTIVITY_LIMIT, why, head)
    if defect.shape == "circle":
        return sheet.step("k_limit", giroud.circle_limit, size.across, *setting.hole, head)
    if size.length is None:
        crossover = sheet.step("k_crossover", giroud.square_crossover, free, *setting.hole, size.across, head)
    elif defect.shape == "long":
        crossover = sheet.step(
            "k_crossover", giroud.long_crossover, free, *setting.strip, size.across, size.length, head
        )
    else:
        rectangle = (*setting.hole, *setting.strip, size.across, size.length, head)
        crossover = sheet.solved(
            "k_crossover", giroud.RECTANGLE_CROSSOVER, giroud.rectangle_crossover, free, *rectangle
        )
    return sheet.step("k_limit", giroud.conductivity_limit, crossover)
