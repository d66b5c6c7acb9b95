"""A defect's size and number, and the conditions that it leaks under."""

from dataclasses import dataclass

from reportgen.analyses.liner.soils import Soils
from reportgen.calc.sheet import Sheet, given
from reportgen.calc.values import Value
from reportgen.methods import common
from reportgen.site.models import Defect, Geomembrane


@dataclass(frozen=True, slots=True)
class Setting:
    """What all the defects in one geomembrane share. `hole` and `strip` are each a contact factor and a gradient."""

    geomembrane: Geomembrane
    head: Value
    soils: Soils | None = None
    driving_loss: Value | None = None
    hole: tuple[Value, ...] = ()
    strip: tuple[Value, ...] = ()


@dataclass(frozen=True, slots=True)
class Size:
    """`across` is a circle's diameter or any other shape's width."""

    area: Value
    across: Value
    length: Value | None = None


def size_of(sheet: Sheet, defect: Defect) -> Size:
    if defect.diameter:
        diameter = given(defect.diameter, common.DEFECT_DIAMETER)
        return Size(sheet.step("area", common.circle_area, diameter), diameter)
    if defect.area:
        area = given(defect.area, common.DEFECT_AREA)
        return Size(area, sheet.step("diameter", common.circle_diameter, area))
    assert defect.width
    width = given(defect.width, common.DEFECT_WIDTH)
    if defect.length is None:
        return Size(sheet.step("area", common.square_area, width), width)
    length = given(defect.length, common.DEFECT_LENGTH)
    return Size(sheet.step("area", common.rectangle_area, width, length), width, length)


def count_of(sheet: Sheet, defect: Defect, area: Value) -> Value:
    if defect.count:
        return given(defect.count, common.DEFECT_COUNT)
    assert defect.density
    return sheet.step("count", common.defect_count, given(defect.density, common.DEFECT_DENSITY), area)
