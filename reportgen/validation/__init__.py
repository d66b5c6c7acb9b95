"""The papers' examples and tables, run through this program. Only the published numbers are stored."""

from collections.abc import Iterable

from reportgen.calc.report import Validation
from reportgen.validation import fenton, giroud, rowe_booker, sposito

# Each study, and the ending of a result id that shows its method was used.
_STUDIES = (
    (".giroud", giroud.rows),
    (".rowe_booker", rowe_booker.rows),
    (".exceedance.probability", fenton.rows),
    (".simulation.probability", fenton.simulated_rows),
    (".seepage_rate", sposito.seepage_rows),
    (".moisture_at_water_table", sposito.profile_rows),
)
# Each method with no published example, and the independent solution that the test suite holds it to.
_UNPUBLISHED = (
    (".wrinkle", "Flow from a wrinkle", "a finite-difference solution"),
    (".max_depth", "The greatest depth of leachate", "numerical integration of the flow equation"),
    (".capacity_per_leak", "Flow in the detection layer", "numerical integration over the plume"),
    (".soil_efficiency", "Liner efficiency", "a separate calculation from its source"),
    (".transit_time", "Transit time", "a separate calculation from its source"),
    (".breakthrough_time", "Contaminant breakthrough", "a finite-difference solution"),
    (".gradient", "Flow through a wall", "a separate calculation from its source"),
    (".supporting_weight", "Trench stability", "a search over wedge angles"),
    (".bentonite_ratio", "The unit weight of slurry", "a balance of masses and volumes"),
)


def validate(result_ids: Iterable[str] | None = None) -> Validation:
    """For the methods behind these results, or for every method."""
    ids = None if result_ids is None else list(result_ids)

    def used(ending: str) -> bool:
        return ids is None or any(result_id.endswith(ending) for result_id in ids)

    return Validation(
        tuple(row for ending, rows in _STUDIES if used(ending) for row in rows()),
        tuple(
            f"{method} has no published example in the sources used; reportgen's tests compare it with {reference}."
            for ending, method, reference in _UNPUBLISHED
            if used(ending)
        ),
    )
