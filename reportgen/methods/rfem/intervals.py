"""Confidence intervals for a mean, a standard deviation and a probability."""

import math

from reportgen.methods.rfem.outcome import CONFIDENCE, Interval

_TAIL = (1 - CONFIDENCE) / 2


def mean_interval(mean: float, sd: float, count: int) -> Interval:
    """Student's t interval, cut off at zero because a conductivity is positive."""
    from scipy.special import stdtrit

    half = float(stdtrit(count - 1, 1 - _TAIL)) * sd / math.sqrt(count)
    return Interval(max(mean - half, 0.0), mean + half)


def sd_interval(sd: float, kurtosis: float, count: int) -> Interval:
    """The large-sample interval for ln s², whose variance is (kurtosis − (n − 3)/(n − 1))/n for any distribution.

    A short run understates the kurtosis, so it is taken as at least a normal distribution's, and t is used for z.
    """
    from scipy.special import stdtrit

    variance = (max(kurtosis, 3.0) - (count - 3) / (count - 1)) / count
    factor = math.exp(float(stdtrit(count - 1, 1 - _TAIL)) * math.sqrt(variance) / 2)
    return Interval(sd / factor, sd * factor)


def probability_interval(exceedances: int, count: int) -> Interval:
    """Clopper–Pearson. With no exceedances there is only an upper bound, which takes the whole 5 %."""
    from scipy.special import betaincinv

    if exceedances == 0:
        return Interval(0.0, -math.expm1(math.log(1 - CONFIDENCE) / count))
    low = float(betaincinv(exceedances, count - exceedances + 1, _TAIL))
    high = float(betaincinv(exceedances + 1, count - exceedances, 1 - _TAIL)) if exceedances < count else 1.0
    return Interval(low, high)
