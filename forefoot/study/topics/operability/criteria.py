"""The sets of criteria that a study judges its motions by."""

from collections.abc import Collection
from dataclasses import dataclass, replace

from forefoot.diagnostics import Severity, WarningKind
from forefoot.errors import InputError, located, suggestion
from forefoot.seakeeping.operability.criteria import DOUBTFUL_HCA, HCA_SHIP_ANGLES, OLSON, Criterion, hca
from forefoot.seakeeping.operability.point_motions import Measure, Quantity, is_angular
from forefoot.study.inputs.settings import Settings
from forefoot.study.schema.operability import CriteriaTable, LimitTable

MINUTE = 60.0
HCA_KEYS = ("category", "aircraft", "light")
THESIS_TABLE = "suwandono-2020"
STANDARD_NAMES = {"olson": "Olson", "hca": "HCA"}

OPERABILITY_CRITERIA = WarningKind(
    "operability-criteria", Severity.CAUTION, "A set of criteria is not verified, or is met too easily."
)


@dataclass(frozen=True)
class Check:
    """A criterion at a point, which an angle has none of. Its `source` is a standard's name, or "own"."""

    criterion: Criterion
    point: str | None
    source: str

    @property
    def quantity(self) -> Quantity:
        return self.criterion.measure.quantity


def read_criteria(settings: Settings, points: Collection[str]) -> dict[str, list[Check]]:
    """By the name of each set."""
    sets: dict[str, list[Check]] = {}
    tables = settings.get("operability", "criteria") if settings.given("operability", "criteria") else []
    for number, table in enumerate(tables, 1):
        with located(f'{settings.path}: [[operability.criteria]] number {number}, for hull "{settings.hull}":'):
            checks = _checks(table, points)
            if (name := table.name or _name(table)) in sets:
                raise InputError(f'an earlier set is also called "{name}". Give each its own name.')
        sets[name] = checks
        settings.warnings += OPERABILITY_CRITERIA.each(_warnings(table, checks))
    return sets


def _checks(table: CriteriaTable, points: Collection[str]) -> list[Check]:
    def place(quantity: Quantity, named: str | None) -> str | None:
        if (name := named or table.point) is not None and name not in points:
            advice = suggestion(name, points) if points else "It has none."
            raise InputError(f'point = "{name}" is not among its [points]. {advice}')
        if is_angular(quantity):
            return None
        if name is None and len(points) != 1:
            raise InputError(f"{quantity} needs a point. Add a table [points.NAME], and name it if there are several.")
        return name or next(iter(points))

    source = STANDARD_NAMES.get(table.standard or "", "own")
    checks = [Check(each, place(each.measure.quantity, None), source) for each in _standard(table)]
    standard = {(check.quantity, check.point): index for index, check in enumerate(checks)}
    for given in table.limits:
        point = place(given.quantity, given.point)
        index = standard.pop((given.quantity, point), None)
        measure = _measure(given, None if index is None else checks[index].criterion.measure)
        if any((each.criterion.measure, each.point, each.source) == (measure, point, "own") for each in checks):
            raise InputError(f"limits has the {measure.statistic} of {measure.quantity} twice.")
        own = Check(Criterion(measure, given.limit), point, "own")
        if index is None:
            checks.append(own)
        else:
            checks[index] = own
    if not checks:
        raise InputError("it needs a standard, or limits.")
    return checks


def _standard(table: CriteriaTable) -> tuple[Criterion, ...]:
    if table.standard != "hca":
        for key in (*HCA_KEYS, "table", "peaks_in_min"):
            if key in table.model_fields_set:
                raise InputError(f'{key} is only for standard = "hca".')
        return OLSON if table.standard else ()
    if not (table.aircraft and table.light and table.category):
        raise InputError(
            f"{next(key for key in HCA_KEYS if getattr(table, key) is None)} is missing, and HCA needs it."
        )
    duration = table.peaks_in_min and table.peaks_in_min * MINUTE
    return hca(table.aircraft, table.light, table.category, duration, as_thesis=table.table == THESIS_TABLE)


def _measure(given: LimitTable, replaced: Measure | None) -> Measure:
    measure = Measure(given.quantity, given.statistic) if given.statistic else replaced
    if measure is None:
        raise InputError(f"the limit on {given.quantity} needs a statistic.")
    if given.duration_min:
        measure = replace(measure, duration=given.duration_min * MINUTE)
    if measure.statistic.startswith("largest") != bool(measure.duration):
        verb = "has no use for" if measure.duration else "needs"
        raise InputError(f"the {measure.statistic} of {given.quantity} {verb} duration_min.")
    if given.quantity == "inclination_deg" and measure.statistic.endswith("height"):
        raise InputError("inclination_deg is never negative, so it has no height from peak to trough.")
    return measure


def _name(table: CriteriaTable) -> str:
    if table.standard == "hca":
        return f"HCA category {table.category}, {table.aircraft}, {table.light}" + ", peaks" * bool(table.peaks_in_min)
    return STANDARD_NAMES.get(table.standard or "", "Own criteria")


def _warnings(table: CriteriaTable, checks: list[Check]) -> list[str]:
    warnings = [
        f"The {source} limits are as a thesis quotes them, and were not checked against a primary copy."
        for source in {check.source for check in checks} - {"own"}
    ]
    if table.standard == "hca" and not table.peaks_in_min:
        warnings.append(
            "An HCA set without peaks_in_min judges significant angles and heave. In operation they are judged by "
            "their recent peaks, which are about 1.6 times as large, so such a set overstates the uptime."
        )
    has_angle = any(check.source == "HCA" and is_angular(check.quantity) for check in checks)
    if has_angle and (table.aircraft, table.light, table.category) in HCA_SHIP_ANGLES:
        warnings.append(_angles_warning(table))
    return warnings


def _angles_warning(table: CriteriaTable) -> str:
    """For the limits on which the thesis and the table for ships differ."""
    subject = f"HCA's limits on angles in category {table.category}, for a {table.aircraft} aircraft by {table.light},"
    if (table.aircraft, table.light, table.category) == DOUBTFUL_HCA:
        fault = "The thesis's 2 deg of roll and pitch is probably a misprint of 3."
    else:
        fault = "The thesis's are those of a semi-submersible, and are 1 deg too high for a ship."
    if table.table == THESIS_TABLE:
        return f"{subject} are kept as the thesis quotes them. {fault}"
    return f"{subject} are second-hand, from a helideck monitoring program, in place of the thesis's. {fault}"
