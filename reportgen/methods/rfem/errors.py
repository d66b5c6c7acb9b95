"""The ways a simulation can fail. Each message is written for the person who asked for the run."""


class SimulationError(Exception):
    """A simulation gave no result."""


class TooLarge(SimulationError):
    """The run is past a stated limit, and was not started."""


class NotConverged(SimulationError):
    """A realization's flow could not be found to the solver's tolerance."""


class ClusterError(SimulationError):
    """The Dask cluster cannot do the run."""


class WorkerLost(SimulationError):
    """A worker process on this machine could not start, or stopped before it had finished."""
