"""From a rule's tests to a verdict."""

from collections.abc import Iterable, Sequence

from reportgen.calc.record import Comparison, Relation, Verdict
from reportgen.calc.values import Value
from reportgen.compliance import wording
from reportgen.compliance.comparing import compare
from reportgen.compliance.equivalent import side_by_side
from reportgen.compliance.rules import AllOf, AnyOf, Bound, Equivalence, Figure, Has, Judgement, OneOf, Test, When
from reportgen.compliance.subject import NO_SECONDARY, Absent, Missing, Number, Reading, Subject, Word


class Outcome:
    """`findings` has a verdict for each thing looked at, and is empty where a rule does not apply."""

    __slots__ = ("comparisons", "findings", "notes", "reasons")

    def __init__(self) -> None:
        self.findings: set[Verdict] = set()
        self.comparisons: list[Comparison] = []
        self.reasons: list[str] = []
        self.notes: list[str] = []

    @property
    def verdict(self) -> Verdict:
        findings = self.findings
        return "fail" if "fail" in findings else "unproven" if "unproven" in findings or not findings else "pass"

    @property
    def reason(self) -> str:
        return " ".join(text for text in dict.fromkeys(self.reasons) if text)

    def find(self, verdict: Verdict, reason: str) -> None:
        self.findings.add(verdict)
        self.reasons.append(reason)

    def show(self, other: "Outcome") -> None:
        """Take over what `other` has to say, but not its verdict."""
        self.comparisons += other.comparisons
        self.reasons += other.reasons
        self.notes += other.notes


def judge(test: Test, subject: Subject, as_condition: bool = False) -> Outcome:
    outcome = Outcome()
    _add(test, subject, outcome, as_condition)
    return outcome


def _add(test: Test, subject: Subject, outcome: Outcome, as_condition: bool) -> None:
    if isinstance(test, AllOf):
        for each in test.tests:
            _add(each, subject, outcome, as_condition)
    elif isinstance(test, AnyOf):
        _any_of(test, subject, outcome, as_condition)
    elif isinstance(test, When):
        _when(test, subject, outcome)
    elif isinstance(test, Judgement):
        _judgement(test, subject, outcome)
    elif as_condition:
        _condition(test, judge(test, subject), outcome)
    elif isinstance(test, Bound):
        _bound(test, subject, outcome)
    elif isinstance(test, Has):
        _has(test, subject, outcome)
    elif isinstance(test, OneOf):
        _one_of(test, subject, outcome)
    else:
        _equivalence(test, subject, outcome)


def _condition(test: Test, tried: Outcome, outcome: Outcome) -> None:
    """A condition that fails waives a rule, so it must fail beyond doubt: in range, and for every value it names."""
    doubted = any(each.value.cautions or each.limit.cautions for each in tried.comparisons)
    if tried.verdict == "fail" and (doubted or len(tried.findings) > 1):
        outcome.find("unproven", "Its values disagree, or are out of range.")
    elif tried.verdict == "fail" and not tried.comparisons and _absence_may_meet(test):
        outcome.find("unproven", tried.reason)
    else:
        outcome.findings |= tried.findings
        outcome.reasons += tried.reasons


def _absence_may_meet(test: Test) -> bool:
    """Having no clay at all is not a way out of a rule for thin or permeable clay."""
    if isinstance(test, Bound):
        return test.relation in "<≤" or test.variable.path.endswith("conductivity")
    return isinstance(test, Equivalence)


def _when(test: When, subject: Subject, outcome: Outcome) -> None:
    condition = judge(test.condition, subject, as_condition=True)
    if condition.verdict == "fail":
        return
    inner = judge(test.test, subject)
    outcome.show(inner)
    if condition.verdict == "unproven" and inner.verdict == "fail":
        asked = wording.described(test.condition) if subject.recording else ""
        outcome.find("unproven", f"This applies only where {asked}, which cannot be settled.")
        outcome.reasons += condition.reasons
    else:
        outcome.findings |= inner.findings


def _any_of(test: AnyOf, subject: Subject, outcome: Outcome, as_condition: bool) -> None:
    tried = []
    for alternative in test.tests:
        each = judge(alternative, subject, as_condition)
        if each.verdict == "pass":
            outcome.findings.add("pass")
            outcome.show(each)
            return
        tried.append(each)
    outcome.findings.add("unproven" if any(each.verdict == "unproven" for each in tried) else "fail")
    reasons = [each.reason for each in tried]
    for number, each in enumerate(tried, 1):
        each.reasons = [f"Alternative {number}. {each.reason}" if len(set(reasons)) > 1 else each.reason]
        outcome.show(each)


def _judgement(test: Judgement, subject: Subject, outcome: Outcome) -> None:
    outcome.find("unproven", test.question)
    for each in test.evidence:
        evidence = judge(each, subject)
        outcome.comparisons += evidence.comparisons
        outcome.notes += evidence.reasons


def _gap(reading: Reading, outcome: Outcome) -> None:
    if isinstance(reading, Missing | Absent):
        outcome.find("fail" if isinstance(reading, Absent) else "unproven", reading.reason)
    else:
        # A key such as correlation_length takes a number or a word.
        outcome.find("unproven", f"{reading.label} is not given in the form that this rule tests.")


def _bound(test: Bound, subject: Subject, outcome: Outcome) -> None:
    figure = test.limit if isinstance(test.limit, Figure) else None
    limits = (test.limit.value,) if isinstance(test.limit, Figure) else _values(test.limit.read(subject), outcome)
    for reading in test.variable.read(subject):
        if not isinstance(reading, Number):
            _gap(reading, outcome)
            continue
        for limit in limits:
            comparison = _weigh(reading, test.relation, limit, subject, outcome)
            if subject.recording:
                outcome.notes += wording.limit_notes(comparison, figure) if figure else ()
                if comparison.holds and test.relation in "≥>" and test.variable.path.endswith("transit_time"):
                    outcome.notes += wording.diffusion_notes(subject, comparison)


def _values(readings: Iterable[Reading], outcome: Outcome) -> Sequence[Value]:
    values = []
    for reading in readings:
        if isinstance(reading, Number):
            values.append(reading.value)
        else:
            _gap(reading, outcome)
    return values


def _weigh(reading: Number, relation: Relation, limit: Value, subject: Subject, outcome: Outcome) -> Comparison:
    comparison = compare(reading, relation, limit)
    outcome.comparisons.append(comparison)
    if reading.note:
        outcome.notes.append(reading.note)
    if not comparison.holds:
        if reading.doubt:
            outcome.find("unproven", "" if "fail" in outcome.findings else reading.doubt)
        else:
            outcome.find("fail", wording.breach(comparison, subject.sheet.system) if subject.recording else "")
    elif reading.value.cautions or limit.cautions:
        outcome.find("unproven", wording.out_of_range(comparison) if subject.recording else "")
    else:
        outcome.findings.add("pass")
    return comparison


def _equivalence(test: Equivalence, subject: Subject, outcome: Outcome) -> None:
    barriers = subject.barriers[test.barrier]
    if not barriers:
        _gap(NO_SECONDARY[0], outcome)
    for barrier in barriers:
        found = side_by_side(subject, barrier, test.measure, test.layer)
        if isinstance(found, Missing | Absent):
            _gap(found, outcome)
        else:
            _weigh(found[0], test.relation, found[1], subject, outcome)


def _one_of(test: OneOf, subject: Subject, outcome: Outcome) -> None:
    for reading in test.variable.read(subject):
        if not isinstance(reading, Word):
            _gap(reading, outcome)
        elif (reading.word in test.words) == test.wanted:
            outcome.findings.add("pass")
        else:
            outcome.find("fail", f"{reading.label}: {reading.word}.")


def _has(test: Has, subject: Subject, outcome: Outcome) -> None:
    for reading in test.find(subject):
        if not isinstance(reading, Missing) and isinstance(reading, Word) == test.wanted:
            outcome.findings.add("pass")
        elif isinstance(reading, Word):
            outcome.find("fail", f"{reading.label} has {reading.word}.")
        else:
            _gap(reading, outcome)
