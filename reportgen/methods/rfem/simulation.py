"""A whole run: batches in, statistics out."""

from contextlib import closing

import numpy as np

from reportgen.methods.rfem.batch import batches
from reportgen.methods.rfem.execution import Execution, run_batches
from reportgen.methods.rfem.intervals import mean_interval, probability_interval, sd_interval
from reportgen.methods.rfem.model import MIN_REALIZATIONS, Model, check_limits
from reportgen.methods.rfem.outcome import Outcome
from reportgen.methods.rfem.pictures import first_realization
from reportgen.methods.rfem.solver import TOLERANCE
from reportgen.methods.rfem.tally import LogBins, Moments

_ALL_CORES = Execution()


def simulate(model: Model, realizations: int, seed: int, critical: float, execution: Execution = _ALL_CORES) -> Outcome:
    """Find k_eff in each realization, and count those above `critical`, which is relative to the point mean.

    The outcome does not depend on `execution`. A run that gives no outcome raises a `SimulationError`.
    """
    if realizations < MIN_REALIZATIONS:
        raise ValueError(f"realizations must be at least {MIN_REALIZATIONS}, not {realizations}")
    if seed < 0:
        raise ValueError(f"seed must not be negative, not {seed}")
    if not critical > 0:
        raise ValueError(f"critical must be positive, not {critical}")
    check_limits(model.cells, realizations)

    effective, logarithm, arithmetic, geometric, harmonic = (Moments() for _ in range(5))
    bins = LogBins()
    exceedances = iterations = 0
    if execution.progress:
        execution.progress(0, realizations)
    with closing(run_batches(batches(model, realizations, seed), execution)) as results:
        for samples in results:
            logarithms = np.log(samples.effective)
            effective.add(samples.effective)
            logarithm.add(logarithms)
            bins.add(logarithms)
            arithmetic.add(samples.arithmetic)
            geometric.add(samples.geometric)
            harmonic.add(samples.harmonic)
            exceedances += int(np.count_nonzero(samples.effective > critical))
            iterations = max(iterations, samples.iterations)
            if execution.progress:
                execution.progress(effective.count, realizations)

    plan, section = first_realization(model, seed)
    return Outcome(
        realizations=realizations,
        mean=effective.mean,
        sd=effective.sd,
        mean_log=logarithm.mean,
        sd_log=logarithm.sd,
        exceedances=exceedances,
        mean_arithmetic=arithmetic.mean,
        mean_geometric=geometric.mean,
        mean_harmonic=harmonic.mean,
        mean_interval=mean_interval(effective.mean, effective.sd, realizations),
        sd_interval=sd_interval(effective.sd, effective.kurtosis, realizations),
        probability_interval=probability_interval(exceedances, realizations),
        histogram=bins.histogram(),
        tolerance=TOLERANCE,
        iterations=iterations,
        solved=model.needs_solve,
        plan=plan,
        section=section,
    )
