"""Values that more than one calculation can give, where a limit must hold for each."""

from collections.abc import Sequence

from reportgen.compliance.results import RESULTS, read_result, variable_layers
from reportgen.compliance.subject import Missing, Number, Reading, Subject, Variable
from reportgen.site.models import Liner
from reportgen.units import kinds

_LINER = RESULTS["liner"]
_NO_DRAIN = (
    "The depth of leachate is checked as given. The site file shows no drainage layer on the top barrier to keep it "
    "that low, and a regulation that limits the depth also calls for a collection system."
)
_BOTH_DEPTHS = (
    "The calculated depth must meet the limit. The given depth, a design value beside it, must not exceed it."
)


def _leachate_depth(subject: Subject) -> Sequence[Reading]:
    given = read_result(subject, "primary.given_depth", _LINER["primary.given_depth"])
    liner = subject.item
    if not subject.barriers["primary"][0].drains:
        subject.sheet.note(_NO_DRAIN, "warning")
    if not isinstance(liner, Liner) or liner.collection is None:
        return (given,)
    mound = read_result(subject, "collection.max_depth", _LINER["collection.max_depth"])
    if liner.head is None and liner.liquid_depth is None and liner.liquid_thickness is None:
        return (mound,)
    if isinstance(given, Number):
        given = Number(given.label, given.value, nominal=True, note=_BOTH_DEPTHS)
    return mound, given


def _exceedance_probability(subject: Subject) -> Sequence[Reading]:
    readings: list[Reading] = []
    for layer in variable_layers(subject):
        readings.append(_of_layer(subject, layer.name, "exceedance.probability"))
        if layer.statistics and layer.statistics.simulation:
            simulated = _of_layer(subject, layer.name, "simulation.probability")
            # A run with no exceedance shows a bound on the probability, not that it is zero.
            if not (isinstance(simulated, Number) and simulated.value.number == 0):
                readings.append(simulated)
            upper = _of_layer(subject, layer.name, "simulation.probability_upper")
            if isinstance(upper, Number):
                doubt = f"The simulation of {layer.name} is too small to show that the limit is met; add realizations."
                upper = upper._replace(doubt=doubt, note="The larger of the formula and the simulation governs.")
            readings.append(upper)
    return readings or (
        Missing("No exceedance probability was calculated: it needs statistics on a clay or gcl layer."),
    )


def _of_layer(subject: Subject, name: str, key: str) -> Number | Missing:
    return read_result(subject, f"layers.{name}.{key}", _LINER[f"layers.*.{key}"], name)


GOVERNING = {
    "leachate_depth": Variable("leachate_depth", _leachate_depth, kinds.LENGTH),
    "exceedance_probability": Variable("exceedance_probability", _exceedance_probability, kinds.FRACTION),
}
