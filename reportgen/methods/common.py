"""Constants, and the arithmetic that belongs to no paper."""

from reportgen.calc.equation import ANY, equation, principle
from reportgen.calc.expression import Num
from reportgen.calc.functions import PI, atan, largest, magnitude, smallest, sqrt, total
from reportgen.calc.values import Term, constant
from reportgen.units import kinds

GEOMETRY = principle("geometry")
DEFINITION = principle("definition")

GRAVITY = constant(9.80665, Term("g", "acceleration of gravity", kinds.ACCELERATION), "standard gravity")
WATER_DENSITY = constant(1000.0, Term("ρ_w", "density of water", kinds.MASS_PER_VOLUME), "taken as 1000 kg/m³")
WATER_UNIT_WEIGHT = constant(
    WATER_DENSITY.number * GRAVITY.number,
    Term("γ_w", "unit weight of water", kinds.UNIT_WEIGHT),
    "1000 kg/m³ under standard gravity",
)

PLAN_AREA = Term("A", "plan area", kinds.PLAN_AREA)
PLAN_LENGTH = Term("Y", "length in plan", kinds.LENGTH)
PLAN_WIDTH = Term("Z", "width in plan", kinds.LENGTH)
SLOPE = Term("S", "slope, as rise over run", kinds.SLOPE)
SLOPE_ANGLE = Term("β", "slope angle", kinds.ANGLE)
FLOW = Term("Q", "flow", kinds.FLOW)
FLUX = Term("q", "flow per unit area", kinds.LEAKAGE_RATE)

DEFECT_AREA = Term("a", "area of the defect", kinds.HOLE_AREA)
DEFECT_DIAMETER = Term("d", "diameter of the defect", kinds.SMALL_LENGTH)
DEFECT_WIDTH = Term("b", "width of the defect", kinds.SMALL_LENGTH)
DEFECT_LENGTH = Term("B", "length of the defect", kinds.SMALL_LENGTH)
DEFECT_COUNT = Term("N", "number of defects", kinds.COUNT)
DEFECT_DENSITY = Term("n_d", "defects per unit area", kinds.PER_AREA)
DEFECT_FLOW = Term("Q", "flow through one defect", kinds.FLOW)
GROUP_FLOW = Term("Q_j", "flow through all defects of one kind", kinds.FLOW)


@equation(principle("the larger governs"), ANY, ANY, repeats=True)
def larger(*values: Num) -> Num:
    return largest(*values)


@equation(principle("the smaller governs"), ANY, ANY, repeats=True)
def smaller(*values: Num) -> Num:
    return smallest(*values)


@equation(principle("the largest governs, up to a cap"), ANY, ANY, repeats=True)
def largest_within(cap: Num, *values: Num) -> Num:
    return smallest(cap, largest(*values))


@equation(principle("never negative"), ANY, ANY)
def not_negative(value: Num) -> Num:
    return largest(value, 0.0)


@equation(DEFINITION, ANY, ANY)
def absolute(value: Num) -> Num:
    return magnitude(value)


@equation(principle("sum"), ANY, ANY, repeats=True)
def summed(*values: Num) -> Num:
    """For values that share one symbol: the symbolic line shows the first after a Σ."""
    return total(*values)


@equation(GEOMETRY, PLAN_AREA, PLAN_LENGTH, PLAN_WIDTH)
def plan_area(length: Num, width: Num) -> Num:
    return length * width


@equation(GEOMETRY, PLAN_LENGTH.but(meaning="side of a square of the same area"), PLAN_AREA)
def square_side(area: Num) -> Num:
    return sqrt(area)


@equation(GEOMETRY, SLOPE_ANGLE, SLOPE)
def slope_angle(slope: Num) -> Num:
    return atan(slope)


@equation(GEOMETRY, DEFECT_AREA, DEFECT_DIAMETER)
def circle_area(d: Num) -> Num:
    return PI * d**2 / 4


@equation(GEOMETRY, DEFECT_DIAMETER, DEFECT_AREA)
def circle_diameter(a: Num) -> Num:
    return sqrt(4 * a / PI)


@equation(GEOMETRY, DEFECT_AREA, DEFECT_WIDTH)
def square_area(b: Num) -> Num:
    return b**2


@equation(GEOMETRY, DEFECT_AREA, DEFECT_WIDTH, DEFECT_LENGTH)
def rectangle_area(b: Num, length: Num) -> Num:
    return b * length


@equation(DEFINITION, DEFECT_COUNT, DEFECT_DENSITY, PLAN_AREA)
def defect_count(density: Num, area: Num) -> Num:
    return density * area


@equation(DEFINITION, GROUP_FLOW, DEFECT_COUNT, DEFECT_FLOW)
def group_flow(count: Num, flow: Num) -> Num:
    return count * flow


@equation(DEFINITION, FLUX, FLOW, PLAN_AREA)
def flow_per_area(flow: Num, area: Num) -> Num:
    return flow / area
