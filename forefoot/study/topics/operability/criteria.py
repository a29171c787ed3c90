"""Reads the sets of criteria that limit the motions."""

from collections.abc import Collection
from dataclasses import dataclass, replace

from forefoot.diagnostics import Severity, StudyWarning, WarningKind
from forefoot.errors import InputError, located, suggestion
from forefoot.seakeeping.operability.criteria import DOUBTFUL_HCA, HCA_SHIP_ANGLES, OLSON, Criterion, hca
from forefoot.seakeeping.operability.point_motions import Measure, Quantity, is_angular
from forefoot.study.inputs.settings import Settings
from forefoot.study.schema.operability import CriteriaTable, LimitTable

MINUTE = 60.0
HCA_KEYS = ("category", "aircraft", "light")
THESIS_TABLE = "suwandono-2020"
STANDARD_NAMES = {"olson": "Olson", "hca": "HCA"}

CRITERIA_UNVERIFIED = WarningKind(
    "criteria-unverified", Severity.CAUTION, "A standard's limits on motion are not verified against the standard."
)
CRITERIA_LENIENT = WarningKind(
    "criteria-lenient", Severity.CAUTION, "A set of criteria is met too easily, so operability is overstated."
)


@dataclass(frozen=True)
class AppliedCriterion:
    """A criterion at a named `point`, which is None for an angle. `source` is the name of a standard, or "own"."""

    criterion: Criterion
    point: str | None
    source: str

    @property
    def quantity(self) -> Quantity:
        return self.criterion.measure.quantity


def read_criteria(settings: Settings, points: Collection[str]) -> dict[str, list[AppliedCriterion]]:
    """The criteria of each set, by the set's name. `points` are the names of the hull's points."""
    sets: dict[str, list[AppliedCriterion]] = {}
    tables = settings.get("operability", "criteria") if settings.given("operability", "criteria") else []
    for number, table in enumerate(tables, 1):
        with located(f'{settings.path}: [[operability.criteria]] number {number}, for hull "{settings.hull}":'):
            criteria = _applied_criteria(table, points)
            name = table.name or _default_name(table)
            if name in sets:
                raise InputError(f'an earlier set is also called "{name}". Give each its own name.')
        sets[name] = criteria
        settings.warnings += _warnings(table, criteria)
    return sets


def _applied_criteria(table: CriteriaTable, points: Collection[str]) -> list[AppliedCriterion]:
    """The standard's criteria, followed by the study's own. An own limit on the same quantity replaces a standard's."""
    source = STANDARD_NAMES.get(table.standard or "", "own")
    criteria = [
        AppliedCriterion(criterion, _point_for(criterion.measure.quantity, table.point, points), source)
        for criterion in _standard_criteria(table)
    ]
    replaceable = {(applied.quantity, applied.point): index for index, applied in enumerate(criteria)}
    own_measures = []
    for limit in table.limits:
        point = _point_for(limit.quantity, limit.point or table.point, points)
        index = replaceable.pop((limit.quantity, point), None)
        measure = _measure(limit, None if index is None else criteria[index].criterion.measure)
        if (measure, point) in own_measures:
            raise InputError(f"limits has the {measure.statistic} of {measure.quantity} twice.")
        own_measures.append((measure, point))
        applied = AppliedCriterion(Criterion(measure, limit.limit), point, "own")
        if index is None:
            criteria.append(applied)
        else:
            criteria[index] = applied
    if not criteria:
        raise InputError("it needs a standard, or limits.")
    return criteria


def _point_for(quantity: Quantity, name: str | None, points: Collection[str]) -> str | None:
    """The point at which a quantity is judged: the named one, or else the only one. An angle has none."""
    if name is not None and name not in points:
        advice = suggestion(name, points) if points else "It has none."
        raise InputError(f'point = "{name}" is not among its [points]. {advice}')
    if is_angular(quantity):
        return None
    if name is None and len(points) != 1:
        raise InputError(f"{quantity} needs a point. Add a table [points.NAME], and name it if there are several.")
    return name or next(iter(points))


def _standard_criteria(table: CriteriaTable) -> tuple[Criterion, ...]:
    if table.standard != "hca":
        for key in (*HCA_KEYS, "table", "peaks_in_min"):
            if key in table.model_fields_set:
                raise InputError(f'{key} is only for standard = "hca".')
        return OLSON if table.standard else ()
    if not (table.aircraft and table.light and table.category):
        missing = next(key for key in HCA_KEYS if getattr(table, key) is None)
        raise InputError(f"{missing} is missing, and HCA needs it.")
    duration = table.peaks_in_min and table.peaks_in_min * MINUTE
    return hca(table.aircraft, table.light, table.category, duration, as_thesis=table.table == THESIS_TABLE)


def _measure(limit: LimitTable, replaced: Measure | None) -> Measure:
    """The statistic that a `limit` applies to. By default, it is that of the standard's limit that is `replaced`."""
    measure = Measure(limit.quantity, limit.statistic) if limit.statistic else replaced
    if measure is None:
        raise InputError(f"the limit on {limit.quantity} needs a statistic.")
    if limit.duration_min:
        measure = replace(measure, duration=limit.duration_min * MINUTE)
    if measure.statistic.startswith("largest") != bool(measure.duration):
        verb = "has no use for" if measure.duration else "needs"
        raise InputError(f"the {measure.statistic} of {limit.quantity} {verb} duration_min.")
    if limit.quantity == "inclination_deg" and measure.statistic.endswith("height"):
        raise InputError("inclination_deg is never negative, so it has no height from peak to trough.")
    return measure


def _default_name(table: CriteriaTable) -> str:
    if table.standard == "hca":
        name = f"HCA category {table.category}, {table.aircraft}, {table.light}"
        return f"{name}, peaks" if table.peaks_in_min else name
    return STANDARD_NAMES.get(table.standard or "", "Own criteria")


def _warnings(table: CriteriaTable, criteria: list[AppliedCriterion]) -> list[StudyWarning]:
    warnings = []
    for source in {applied.source for applied in criteria} - {"own"}:
        message = f"The {source} limits are as a thesis quotes them, and were not verified against a primary copy."
        warnings.append(CRITERIA_UNVERIFIED(message))
    if table.standard == "hca" and not table.peaks_in_min:
        message = (
            "An HCA set without peaks_in_min judges significant angles and heave. In operation they are judged by "
            "their recent peaks, which are about 1.6 times as large, so such a set overstates the uptime."
        )
        warnings.append(CRITERIA_LENIENT(message))
    has_hca_angle = any(applied.source == "HCA" and is_angular(applied.quantity) for applied in criteria)
    if has_hca_angle and (table.aircraft, table.light, table.category) in HCA_SHIP_ANGLES:
        warnings.append(CRITERIA_UNVERIFIED(_angles_message(table)))
    return warnings


def _angles_message(table: CriteriaTable) -> str:
    """Says which angles were used, in a category where the thesis differs from HCA's table for ships."""
    subject = f"HCA's limits on angles in category {table.category}, for a {table.aircraft} aircraft by {table.light},"
    if (table.aircraft, table.light, table.category) == DOUBTFUL_HCA:
        fault = "The thesis's 2 deg of roll and pitch is probably a misprint of 3."
    else:
        fault = "The thesis's are those of a semi-submersible, and are 1 deg too high for a ship."
    if table.table == THESIS_TABLE:
        return f"{subject} are kept as the thesis quotes them. {fault}"
    return f"{subject} are second-hand, from a helideck monitoring program, in place of the thesis's. {fault}"
