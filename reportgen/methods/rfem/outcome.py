"""What a simulation found, as plain data. Conductivities are relative to the point mean."""

from dataclasses import dataclass
from typing import NamedTuple

CONFIDENCE = 0.95

Picture = tuple[tuple[float, ...], ...]


class Interval(NamedTuple):
    """A 95 % confidence interval."""

    low: float
    high: float


@dataclass(frozen=True)
class Histogram:
    """Counts of k_eff between edges that are evenly spaced in ln k_eff, so bins widen to the right."""

    edges: tuple[float, ...]
    counts: tuple[int, ...]


@dataclass(frozen=True)
class Outcome:
    """The statistics of k_eff over a run."""

    realizations: int
    mean: float
    sd: float
    mean_log: float
    sd_log: float
    exceedances: int
    mean_arithmetic: float
    mean_geometric: float
    mean_harmonic: float
    mean_interval: Interval
    sd_interval: Interval
    probability_interval: Interval
    """Clopper–Pearson. With no exceedances, from 0 to the one-sided 95 % upper bound."""
    histogram: Histogram
    tolerance: float
    """The relative error in k_eff at which a solve stops, by its own estimate."""
    iterations: int
    """The most that any realization took."""
    solved: bool
    """False where k_eff was known exactly without a solve."""
    plan: Picture
    """k in the middle layer of the first realization: rows across the width, columns along the length."""
    section: Picture
    """k down the centre line of the first realization: rows from the top, columns along the length."""

    @property
    def probability(self) -> float:
        """The share of realizations whose k_eff is above the critical value."""
        return self.exceedances / self.realizations
