"""The speed of one Rowe–Booker solve, and of a sweep. Run with `python -m benchmarks.calculation`."""

import statistics
import subprocess
import sys
import time
from pathlib import Path

import numpy as np

from reportgen.methods.rowe_booker_galerkin import convergence, quadrature

CASES = Path(__file__).parents[1] / "cases"
SWEEPS = {
    "a composite liner": ("rowe-booker-1998.yaml", "liners.on-clay"),
    "the double liner": ("site.yaml", "liners.cell-4"),
}
RUNS = 5


def rowe_booker() -> None:
    import scipy.special  # noqa: F401  (its import is not part of a solve)

    started = time.perf_counter()
    quadrature()
    set_up = time.perf_counter() - started
    times = []
    for radius in np.geomspace(1e-4, 1e4, 100):
        for anisotropy in (1.0, 30.0, 1000.0):
            started = time.perf_counter()
            convergence(float(radius), anisotropy)
            times.append(time.perf_counter() - started)
    print(
        f"Rowe–Booker: median {statistics.median(times) * 1e3:.2f} ms, slowest {max(times) * 1e3:.2f} ms a solve, "
        f"after {set_up * 1e3:.1f} ms once for the quadrature (target: 20 ms)"
    )


def sweep_seconds(site: Path, item: str, points: int) -> float:
    vary = f"{item}.layers.clay.thickness=0.5m..2m:{points}"
    command = [sys.executable, "-m", "reportgen", "sweep", str(site), "--vary", vary, "--result", f"{item}.leakage"]
    times = []
    for _ in range(RUNS):
        started = time.perf_counter()
        subprocess.run(command, check=True, capture_output=True)
        times.append(time.perf_counter() - started)
    return statistics.median(times)


def main() -> None:
    rowe_booker()
    for name, (file, item) in SWEEPS.items():
        whole, start_up = (sweep_seconds(CASES / file, item, points) for points in (1000, 2))
        print(
            f"Sweep of {name} in {file}: 1,000 points in {whole:.2f} s, of which start-up {start_up:.2f} s (aim: 2 s)"
        )


if __name__ == "__main__":
    main()
