"""Topic 7: flow through a cutoff wall."""

from reportgen.calc.equation import equation
from reportgen.calc.expression import Num
from reportgen.calc.values import Term
from reportgen.methods.common import GEOMETRY
from reportgen.methods.yunus import SOURCE
from reportgen.units import kinds

_FLOW = SOURCE.at("Topic 7, flow across the wall")

HEAD_INSIDE = Term("H_i", "head inside the wall", kinds.HEAD)
HEAD_OUTSIDE = Term("H_o", "head outside the wall", kinds.HEAD)
THICKNESS = Term("s", "thickness of the wall", kinds.LENGTH)
LENGTH = Term("L", "length of the wall", kinds.LENGTH)
KEY = Term("e", "embedment in the low-permeability stratum", kinds.LENGTH)
CONDUCTIVITY = Term("k_w", "conductivity of the wall", kinds.CONDUCTIVITY)
POROSITY = Term("n_e", "effective porosity of the wall", kinds.NUMBER)
GRADIENT = Term("i", "hydraulic gradient, positive outward", kinds.NUMBER)
FLUX = Term("q", "flux through the wall, positive outward", kinds.LEAKAGE_RATE)
WETTED_HEIGHT = Term("H_{wet}", "wetted height of the wall", kinds.LENGTH)
FLOW = Term("Q", "flow through the wall, positive outward", kinds.FLOW)
TRANSIT_TIME = Term("t", "transit time by advection", kinds.TIME)


@equation(_FLOW, GRADIENT, HEAD_INSIDE, HEAD_OUTSIDE, THICKNESS)
def gradient(inside: Num, outside: Num, thickness: Num) -> Num:
    return (inside - outside) / thickness


@equation(_FLOW, FLUX, CONDUCTIVITY, GRADIENT)
def flux(k: Num, i: Num) -> Num:
    return k * i


@equation(GEOMETRY, FLOW, FLUX, LENGTH, WETTED_HEIGHT)
def flow(q: Num, length: Num, height: Num) -> Num:
    return q * length * height


@equation(SOURCE.at("Topic 7, transit time"), TRANSIT_TIME, POROSITY, THICKNESS, FLUX)
def transit_time(porosity: Num, thickness: Num, q: Num) -> Num:
    return porosity * thickness / q
