"""A barrier's soils set beside the layer that a regulation prescribes, both under one head and freely drained."""

from reportgen.calc.equation import equation, principle
from reportgen.calc.expression import Num
from reportgen.calc.functions import total
from reportgen.calc.values import Term
from reportgen.methods.common import DEFINITION, GEOMETRY
from reportgen.methods.darcy import DARCY, LAYER_THICKNESS, PORE_DEPTH
from reportgen.units import kinds

THICKNESS = Term("D", "thickness of the layers together", kinds.LENGTH)
CONDUCTIVITY = Term("k", "conductivity of the barrier soils", kinds.CONDUCTIVITY)
HEAD = Term("h", "head on the barrier", kinds.HEAD)
FLUX = Term("q", "flux through the barrier soils, freely drained", kinds.LEAKAGE_RATE)
TRANSIT_TIME = Term("t", "transit time through the barrier soils, freely drained", kinds.TIME)
POROSITY = Term("n", "mean porosity of the barrier soils", kinds.NUMBER)

REFERENCE_THICKNESS = Term("D_r", "thickness of the prescribed layer", kinds.LENGTH)
REFERENCE_CONDUCTIVITY = Term("k_r", "conductivity of the prescribed layer", kinds.CONDUCTIVITY)
REFERENCE_FLUX = Term("q_r", "flux through the prescribed layer", kinds.LEAKAGE_RATE)
REFERENCE_TRANSIT_TIME = Term("t_r", "transit time through the prescribed layer", kinds.TIME)

ADVECTION = principle("pore volume over flux")


@equation(GEOMETRY, THICKNESS, LAYER_THICKNESS, repeats=True)
def total_thickness(*layers: Num) -> Num:
    return total(*layers)


@equation(DARCY, FLUX, CONDUCTIVITY, HEAD, THICKNESS.but(meaning="thickness of the barrier soils"))
def flux(k: Num, h: Num, thickness: Num) -> Num:
    """The form of Eq. 1 in 40 CFR 257.70(c)(2)."""
    return k * (h / thickness + 1)


@equation(DARCY, REFERENCE_FLUX, REFERENCE_CONDUCTIVITY, HEAD, REFERENCE_THICKNESS)
def reference_flux(k: Num, h: Num, thickness: Num) -> Num:
    return flux(k, h, thickness)


@equation(DEFINITION, POROSITY, PORE_DEPTH, THICKNESS)
def mean_porosity(pores: Num, thickness: Num) -> Num:
    return pores / thickness


@equation(ADVECTION, TRANSIT_TIME, POROSITY, THICKNESS.but(meaning="thickness of the barrier soils"), FLUX)
def transit_time(n: Num, thickness: Num, q: Num) -> Num:
    return n * thickness / q


@equation(
    ADVECTION,
    REFERENCE_TRANSIT_TIME,
    POROSITY,
    REFERENCE_THICKNESS,
    REFERENCE_FLUX,
    remark="The prescribed layer is given the porosity of the design's soils.",
)
def reference_transit_time(n: Num, thickness: Num, q: Num) -> Num:
    return transit_time(n, thickness, q)
