"""Fenton et al. (2013): the probability that a spatially variable liner's effective conductivity exceeds a limit."""

from reportgen.calc.equation import Limit, Solver, Source, equation
from reportgen.calc.expression import Num, Variable
from reportgen.calc.functions import exp, exp_minus_one, largest, ln, ln_one_plus, normal_tail, smallest, sqrt
from reportgen.calc.printing import equality
from reportgen.calc.values import Term, constant
from reportgen.methods.common import DEFINITION, PLAN_LENGTH, PLAN_WIDTH
from reportgen.units import kinds

SOURCE = Source(
    "Fenton et al. (2013)",
    "Fenton, G.A., Liza, R., Lake, C.B. and Griffiths, D.V. (2013). Probability of excessive hydraulic flow through "
    "soil liners. Journal of Geotechnical and Geoenvironmental Engineering, 139(6), 937–946.",
)

MEAN = Term("μ_k", "mean conductivity", kinds.CONDUCTIVITY)
SD = Term("σ_k", "standard deviation of the conductivity", kinds.CONDUCTIVITY)
COV = Term("v_k", "coefficient of variation of the conductivity", kinds.NUMBER)
LOG_MEAN = Term("μ_{ln k}", "mean of ln ⟨k⟩, with ⟨k⟩ in m/s", kinds.LOG_CONDUCTIVITY)
LOG_SD = Term("σ_{ln k}", "standard deviation of ln ⟨k⟩", kinds.NUMBER)
CRITICAL = Term("k_{crit}", "critical conductivity", kinds.CONDUCTIVITY)
THICKNESS = Term("X", "thickness of the layer", kinds.LENGTH)
ASPECT = Term("ξ", "aspect ratio of the layer", kinds.NUMBER)
ELEMENT = Term("Δ", "side of the averaging element", kinds.LENGTH)
CORRELATION = Term("θ", "correlation length", kinds.LENGTH)
SPAN = Term("T", "length averaged over", kinds.LENGTH)
REDUCTION = Term("γ", "variance reduction", kinds.NUMBER)
VOLUME_REDUCTION = Term("γ(V)", "variance reduction over the whole layer", kinds.NUMBER)
ELEMENT_REDUCTION = Term("γ(V_e)", "variance reduction over one element", kinds.NUMBER)
GEOMETRIC_MEAN = Term("μ_{k_G}", "mean of the geometric average", kinds.CONDUCTIVITY)
GEOMETRIC_SD = Term("σ_{k_G}", "standard deviation of the geometric average", kinds.CONDUCTIVITY)
ARITHMETIC_MEAN = Term("μ_{k_A}", "mean of the arithmetic average", kinds.CONDUCTIVITY)
ARITHMETIC_SD = Term("σ_{k_A}", "standard deviation of the arithmetic average", kinds.CONDUCTIVITY)
EFFECTIVE_MEAN = Term("μ_{eff}", "mean effective conductivity", kinds.CONDUCTIVITY)
EFFECTIVE_SD = Term("σ_{eff}", "standard deviation of the effective conductivity", kinds.CONDUCTIVITY)
EFFECTIVE_COV = Term("v_{eff}", "coefficient of variation of the effective conductivity", kinds.NUMBER)
EFFECTIVE_LOG_MEAN = Term("μ_{ln eff}", "mean of ln ⟨k_{eff}⟩, with ⟨k_{eff}⟩ in m/s", kinds.LOG_CONDUCTIVITY)
EFFECTIVE_LOG_SD = Term("σ_{ln eff}", "standard deviation of ln ⟨k_{eff}⟩", kinds.NUMBER)
SCORE = Term("z", "standard score of the critical conductivity", kinds.NUMBER)
PROBABILITY = Term("P", "probability that the effective conductivity exceeds the critical", kinds.FRACTION)
UNBOUNDED_2D = Term("μ_{2D}", "mean effective conductivity of an unbounded plane (the median)", kinds.CONDUCTIVITY)
UNBOUNDED_3D = Term("μ_{3D}", "mean effective conductivity of an unbounded volume", kinds.CONDUCTIVITY)

ALPHA_MEAN = constant(
    0.7669, Term("α_μ", "regression coefficient for the mean", kinds.NUMBER), f"{SOURCE.at('Eq. 13')}"
)
ALPHA_SD = constant(
    0.9579, Term("α_σ", "regression coefficient for the spread", kinds.NUMBER), f"{SOURCE.at('Eq. 15')}"
)

LARGEST_ASPECT = 1.0
LARGEST_COV = 2.0
# The paper found poor agreement where the mean is this many times the critical and the cov is at its largest.
POOR_MEAN_RATIO = 2.0
# Below this 2T/θ, Eq. 7 subtracts nearly equal numbers, and its series is good to ten figures.
SERIES_BELOW = 0.01

_CALIBRATED = (Limit(ASPECT, high=LARGEST_ASPECT), Limit(COV, high=LARGEST_COV))


@equation(DEFINITION, COV, SD, MEAN)
def cov(sd: Num, mean: Num) -> Num:
    return sd / mean


@equation(DEFINITION, EFFECTIVE_COV, EFFECTIVE_SD, EFFECTIVE_MEAN)
def effective_cov(sd: Num, mean: Num) -> Num:
    return cov(sd, mean)


@equation(SOURCE.at("Eq. 4a"), LOG_SD, COV)
def log_sd(v: Num) -> Num:
    return sqrt(ln_one_plus(v**2))


@equation(SOURCE.at("Eq. 4b"), LOG_MEAN, MEAN, LOG_SD)
def log_mean(mean: Num, sd: Num) -> Num:
    return ln(mean) - sd**2 / 2


@equation(SOURCE.at("Eq. 4a"), EFFECTIVE_LOG_SD, EFFECTIVE_COV)
def effective_log_sd(v: Num) -> Num:
    return log_sd(v)


@equation(
    SOURCE.at("Eq. 4b"),
    EFFECTIVE_LOG_MEAN,
    EFFECTIVE_MEAN,
    EFFECTIVE_LOG_SD,
    remark="Where the paper works the limit of a long correlation length it omits the ½; its result includes it.",
)
def effective_log_mean(mean: Num, sd: Num) -> Num:
    return log_mean(mean, sd)


@equation(SOURCE.at("Eq. 4b, inverted"), MEAN, LOG_MEAN, LOG_SD)
def lognormal_mean(mu: Num, sd: Num) -> Num:
    return exp(mu + sd**2 / 2)


@equation(SOURCE.at("Eq. 4a, inverted"), COV, LOG_SD)
def lognormal_cov(sd: Num) -> Num:
    return sqrt(exp_minus_one(sd**2))


@equation(SOURCE.at("Eq. 2"), UNBOUNDED_2D, LOG_MEAN)
def unbounded_2d(mu: Num) -> Num:
    return exp(mu)


@equation(SOURCE.at("Eq. 3"), UNBOUNDED_3D, LOG_MEAN, LOG_SD)
def unbounded_3d(mu: Num, sd: Num) -> Num:
    return exp(mu) * (1 + sd**2 / 6)


@equation(SOURCE.at("Introduction"), ASPECT, THICKNESS, PLAN_LENGTH, PLAN_WIDTH)
def aspect(x: Num, y: Num, z: Num) -> Num:
    return x / sqrt(y * z)


@equation(SOURCE.at("Example"), ELEMENT, THICKNESS, PLAN_LENGTH, PLAN_WIDTH)
def element(x: Num, y: Num, z: Num) -> Num:
    return smallest(0.05 * sqrt(y * z), x)


@equation(SOURCE.at("Eq. 7"), REDUCTION, SPAN, CORRELATION)
def reduction(span: Num, theta: Num) -> Num:
    return theta**2 / (2 * span**2) * (2 * span / theta + exp_minus_one(-(2 * span / theta)))


@equation(
    SOURCE.at("Eq. 7, as a series"),
    REDUCTION,
    SPAN,
    CORRELATION,
    remark="For so long a correlation length the printed form subtracts nearly equal numbers.",
)
def series_reduction(span: Num, theta: Num) -> Num:
    return 1 - 2 * span / (3 * theta) + span**2 / (3 * theta**2) - 2 * span**3 / (15 * theta**3)


@equation(
    SOURCE.at("Eq. 6"),
    VOLUME_REDUCTION,
    REDUCTION.but("γ(X)", "variance reduction through the thickness"),
    REDUCTION.but("γ(Y)", "variance reduction along the length"),
    REDUCTION.but("γ(Z)", "variance reduction across the width"),
)
def volume_reduction(x: Num, y: Num, z: Num) -> Num:
    return x * y * z


@equation(
    SOURCE.at("Eq. 6"),
    ELEMENT_REDUCTION,
    REDUCTION.but("γ(Δ_v)", "variance reduction through one element"),
    REDUCTION.but("γ(Δ_h)", "variance reduction along one element"),
)
def element_reduction(vertical: Num, horizontal: Num) -> Num:
    return vertical * horizontal**2


@equation(SOURCE.at("Eq. 9a"), GEOMETRIC_MEAN, MEAN, COV, VOLUME_REDUCTION)
def geometric_mean(mean: Num, v: Num, gamma: Num) -> Num:
    return mean / (1 + v**2) ** (0.5 * (1 - gamma))


@equation(SOURCE.at("Eq. 9b"), GEOMETRIC_SD, GEOMETRIC_MEAN, LOG_SD, VOLUME_REDUCTION)
def geometric_sd(mean: Num, sd: Num, gamma: Num) -> Num:
    return mean * sqrt(exp_minus_one(sd**2 * gamma))


@equation(SOURCE.at("Eq. 10a"), ARITHMETIC_MEAN, MEAN, COV, ELEMENT_REDUCTION)
def arithmetic_mean(mean: Num, v: Num, element_gamma: Num) -> Num:
    return geometric_mean(mean, v, element_gamma)


@equation(
    SOURCE.at("Eq. 10b, with Eq. 9b"), ARITHMETIC_SD, ARITHMETIC_MEAN, LOG_SD, VOLUME_REDUCTION, ELEMENT_REDUCTION
)
def arithmetic_sd(mean: Num, sd: Num, gamma: Num, element_gamma: Num) -> Num:
    return sqrt(gamma) * geometric_sd(mean, sd, element_gamma)


@equation(
    SOURCE.at("Eq. 12"), EFFECTIVE_MEAN, ALPHA_MEAN.term, ASPECT, GEOMETRIC_MEAN, ARITHMETIC_MEAN, valid=_CALIBRATED
)
def effective_mean(alpha: Num, xi: Num, geometric: Num, arithmetic: Num) -> Num:
    return alpha * xi * geometric + (1 - alpha * xi) * arithmetic


@equation(SOURCE.at("Eq. 14"), EFFECTIVE_SD, ALPHA_SD.term, ASPECT, GEOMETRIC_SD, ARITHMETIC_SD, valid=_CALIBRATED)
def effective_sd(alpha: Num, xi: Num, geometric: Num, arithmetic: Num) -> Num:
    return effective_mean(alpha, xi, geometric, arithmetic)


@equation(
    SOURCE.at("Eq. 11"),
    SCORE,
    CRITICAL,
    EFFECTIVE_LOG_MEAN,
    EFFECTIVE_LOG_SD,
    remark="Nothing is rounded on the way here; the paper's example rounds ⟨μ_{ln eff}⟩, and so misprints its score.",
)
def score(critical: Num, mu: Num, sd: Num) -> Num:
    return (ln(critical) - mu) / sd


@equation(SOURCE.at("Eq. 11"), PROBABILITY, SCORE, remark="Φ is the standard normal distribution function.")
def probability(z: Num) -> Num:
    return normal_tail(z)


WORST_LENGTH = Solver(
    SOURCE.at("worst case"),
    CORRELATION.but(meaning="worst-case correlation length"),
    (MEAN, COV, CRITICAL, THICKNESS, PLAN_LENGTH, PLAN_WIDTH),
    (equality(Variable("P(θ)"), largest(Variable("P"))),),
    "The steps below were repeated over the whole range of ⟨θ⟩, both limits included, and the peak refined.",
    valid=_CALIBRATED,
)
