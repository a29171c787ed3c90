"""Motions at named points, and the seas in which the ship can work."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from forefoot.errors import InputError
from forefoot.hull.ship import Ship
from forefoot.loads.motions import Motions
from forefoot.loads.service.cases import Case
from forefoot.loads.service.service import Service
from forefoot.records import Record
from forefoot.runtime.stages import Stages
from forefoot.seakeeping.operability.criteria import first_crossing, height_classes, workable
from forefoot.seakeeping.operability.point_motions import QUANTITIES, Measure, Quantity
from forefoot.study.inputs.points import read_points
from forefoot.study.inputs.settings import Settings
from forefoot.study.topics.operability.criteria import CRITERIA_LENIENT, MINUTE, AppliedCriterion, read_criteria
from forefoot.study.topics.operability.responses import M0, M2, PointResponses, UnknownMotion
from forefoot.study.topics.operability.seas import SEARCH_KEYS, OperabilitySeas, read_seas
from forefoot.study.topics.operability.warnings import WarningCollector
from forefoot.study.topics.result import TopicAnalysis, TopicResult
from forefoot.units import Array

# In the order of the rows of `workable`.
UPTIMES = ("uptime_percent", "uptime_spread_percent", "uptime_least_percent", "uptime_most_percent")
# An angle is the same everywhere.
ANYWHERE = np.zeros(3)


@dataclass(frozen=True, eq=False)
class OperabilityInput:
    """The named `points`, the sets of `criteria` by name, and the `seas`.

    `criteria_error` makes an input error that points at the criteria in the study file.
    """

    points: dict[str, Array]
    criteria: dict[str, list[AppliedCriterion]]
    seas: OperabilitySeas
    criteria_error: Callable[[str], InputError]


def read_operability(settings: Settings, ship: Ship, service: Service, stages: Stages) -> TopicAnalysis | None:
    """The analysis of operability. None if the hull has neither points nor criteria."""
    points = read_points(settings, ship)
    criteria = read_criteria(settings, points)
    if criteria:
        _check_imported_speeds(settings, service)
        _warn_of_long_crested_seas(settings, service, criteria)
    else:
        settings.refuse("operability", SEARCH_KEYS, "has no meaning without [[operability.criteria]].")
    if not (points or criteria):
        if not any(hull.points for hull in settings.study.hulls.values()):
            settings.refuse("operability", ["frequencies"], "has no meaning without [points] or criteria.")
        return None
    inputs = OperabilityInput(
        points=points,
        criteria=criteria,
        seas=read_seas(settings, ship.lpp, service.climate, bool(criteria)),
        criteria_error=partial(settings.error, "operability", "criteria"),
    )
    return lambda motions: _Operability(inputs, motions).result()


def _check_imported_speeds(settings: Settings, service: Service) -> None:
    """The limiting Hs is found at each case's nominal speed, so imported motions must include that speed."""
    if not service.imported:
        return
    for case in service.cases:
        if any((case.speed_kn, direction) not in service.imported for direction in case.directions):
            cause = f"never lets the ship keep {case.speed_kn:g} kn, so the file's motions give no limiting Hs for it."
            raise settings.error("operation", "slow_down", cause)


def _warn_of_long_crested_seas(
    settings: Settings, service: Service, criteria: dict[str, list[AppliedCriterion]]
) -> None:
    quantities = {applied.quantity for in_set in criteria.values() for applied in in_set}
    limits_lateral_motion = any(quantity.startswith(("roll", "lateral")) for quantity in quantities)
    has_no_roll = not service.climate.spreading and any(case.heading_deg % 180 == 0 for case in service.cases)
    if limits_lateral_motion and has_no_roll:
        message = (
            "Long-crested head and following seas give no roll or sway, so limits on those are met too easily. "
            "Real seas are short-crested: see [sea] spreading."
        )
        settings.warnings.append(CRITERIA_LENIENT(message))


class _Operability:
    """The analysis of one hull. Its methods return parts of the summary, and add rows to the CSV tables as they go.

    A `number` is the index of a case of the service.
    """

    def __init__(self, inputs: OperabilityInput, motions: Motions) -> None:
        self._inputs = inputs
        self._seas = inputs.seas
        self._climate = motions.service.climate
        self._cases = motions.service.cases
        self._responses = PointResponses(motions, inputs.seas.frequency)
        self._warnings = WarningCollector(inputs.seas)
        self._tables: dict[str, list[Record]] = {}
        self._height_classes = np.zeros((2, len(self._climate.height)))
        for leg in np.unique(self._climate.leg):
            on_leg = self._climate.leg == leg
            self._height_classes[:, on_leg] = height_classes(self._climate.height[on_leg])

    def result(self) -> TopicResult:
        record = {
            "has_scatter": self._climate.is_service,
            "search": self._seas.search_keys or None,
            "points": {name: self._point_record(name, point) for name, point in self._inputs.points.items()},
            "criteria": {name: self._set_record(name, criteria) for name, criteria in self._inputs.criteria.items()},
        }
        warnings = self._warnings.warnings(self._climate.share, self._responses.substituted)
        return TopicResult(record, self._tables, warnings)

    def _point_record(self, name: str, point: Array) -> Record:
        """The significant amplitudes at a point. The summary has each case's commonest sea, and the table all seas."""
        cases = []
        for number, case in enumerate(self._cases):
            by_sea = {quantity: self._significant_amplitudes(number, quantity, point) for quantity in QUANTITIES}
            sea = int(case.sea_shares.argmax())
            amplitudes = {key: None if values is None else float(values[sea]) for key, values in by_sea.items()}
            row = {
                "hs_m": float(self._climate.height[sea]),
                "tp_s": float(self._climate.peak_period[sea]),
                "speed_kept_kn": float(case.sea_speeds_kn[sea]),
                "significant_amplitudes": amplitudes,
            }
            cases.append(case.key | row)
            columns = {f"significant_{quantity}": values for quantity, values in by_sea.items()}
            self._add_block("point_motions", {"point": name} | self._block_by_sea(case, columns))
        x, y, z = point.tolist()
        return {"x_m": x, "y_m": y, "z_m": z, "cases": cases}

    def _significant_amplitudes(self, number: int, quantity: Quantity, point: Array) -> Array | None:
        """One value for each sea of the study, or None if the motion is not known."""
        try:
            moments = self._responses.moments_by_sea(number, quantity, point, self._seas.study.energy)
        except UnknownMotion as cause:
            self._warnings.add_unknown_motion(str(cause))
            return None
        case = self._cases[number]
        self._warnings.add_point_motion(case, quantity, moments[:, case.sea_shares.argmax()])
        return Measure(quantity, "significant-amplitude").of(moments[M0], moments[M2])

    def _set_record(self, name: str, criteria: list[AppliedCriterion]) -> Record:
        """The results of one set of criteria, in every case."""
        try:
            cases = [
                case.key | self._limiting_sea(name, criteria, number) | self._in_study_seas(name, criteria, number)
                for number, case in enumerate(self._cases)
            ]
        except UnknownMotion as cause:
            message = f'has "{name}", which needs a motion that is not known. {cause}'
            raise self._inputs.criteria_error(message) from None
        for case in cases:
            row = {key: value for key, value in case.items() if key not in ("governing", "by_criterion")}
            governing = None if case["governing"] is None else _label(criteria[case["governing"]])
            self._add_block("operability", {"criteria": name, **row, "governing": governing})
        record: Record = {"limits": [_criterion_record(applied) for applied in criteria], "cases": cases}
        if self._climate.is_service:
            record |= self._mean_uptime(name, cases)
        return record

    def _mean_uptime(self, name: str, case_records: list[Record]) -> Record:
        """The uptime over all cases and at each heading, weighted by time."""
        shares = np.array([case.share for case in self._cases])
        headings = np.array([case.heading_deg for case in self._cases], float)
        uptimes = np.array([[record[key] for key in UPTIMES] for record in case_records])

        def mean(rows: Array) -> Record:
            return dict(zip(UPTIMES, np.average(uptimes[rows], axis=0, weights=shares[rows]).tolist(), strict=True))

        by_heading = []
        for heading in np.unique(headings).tolist():
            rows = headings == heading
            by_heading.append({"heading_deg": heading, "time_share": float(shares[rows].sum()), **mean(rows)})
        overall = mean(np.ones(len(shares), bool))
        for row in (*by_heading, {"heading_deg": "all", "time_share": 1.0, **overall}):
            self._add_block("uptime", {"criteria": name, **row})
        return overall | {"by_heading": by_heading}

    def _limiting_sea(self, name: str, criteria: list[AppliedCriterion], number: int) -> Record:
        """The lowest Hs at which a criterion fails. The ship keeps the case's nominal speed, however high the sea."""
        case = self._cases[number]
        search = self._seas.search
        moments = []
        heights = []
        for applied in criteria:
            gains = self._responses.gains(number, case.speed_kn, applied.quantity, self._position(applied))
            moments.append(gains @ search.energy.T)
            heights.append(first_crossing(search.height, _utilisation(applied, moments[-1])))
            row = {"criteria": name, **case.key, **_criterion_record(applied), "limiting_hs_m": heights[-1]}
            self._add_block("limiting_hs", row)
        reached = [(height, index) for index, height in enumerate(heights) if height is not None]
        if not reached:
            return {"limiting_hs_m": None, "limiting_tp_s": None, "governing": None, "by_criterion": heights}
        height, governing = min(reached)
        sea = int(search.height.searchsorted(height))
        self._warnings.add_limit(case, criteria[governing].quantity, moments[governing][:, sea], sea)
        return {
            "limiting_hs_m": height,
            "limiting_tp_s": float(np.interp(height, search.height, search.peak_period)),
            "governing": governing,
            "by_criterion": heights,
        }

    def _in_study_seas(self, name: str, criteria: list[AppliedCriterion], number: int) -> Record:
        """The utilisation in the study's one sea, or the uptime in its scatter diagram."""
        case = self._cases[number]
        energy = self._seas.study.energy
        by_criterion = np.zeros((len(criteria), len(energy)))
        for row, applied in enumerate(criteria):
            moments = self._responses.moments_by_sea(number, applied.quantity, self._position(applied), energy)
            by_criterion[row] = _utilisation(applied, moments)
        utilisation = by_criterion.max(axis=0)
        labels = np.array([_label(applied) for applied in criteria])
        columns = {"utilisation": utilisation, "governing": labels[by_criterion.argmax(axis=0)]}
        self._add_block("operability_seas", {"criteria": name} | self._block_by_sea(case, columns))
        if not self._climate.is_service:
            return {"utilisation": float(utilisation[0])}
        shares = workable(utilisation, self._climate.height, self._height_classes) @ case.sea_shares
        return dict(zip(UPTIMES, np.minimum(100 * shares, 100).tolist(), strict=True))

    def _block_by_sea(self, case: Case, columns: Record) -> Record:
        """A block with one row for each sea that the case meets. `columns` have values for all seas, or None."""
        all_seas = {
            "hs_m": self._climate.height,
            "tp_s": self._climate.peak_period,
            "sea_share": case.sea_shares,
            "speed_kept_kn": case.sea_speeds_kn,
            **columns,
        }
        is_met = case.sea_shares > 0
        return case.key | {key: None if values is None else values[is_met] for key, values in all_seas.items()}

    def _position(self, applied: AppliedCriterion) -> Array:
        return ANYWHERE if applied.point is None else self._inputs.points[applied.point]

    def _add_block(self, table: str, block: Record) -> None:
        self._tables.setdefault(table, []).append({key: np.atleast_1d(values) for key, values in block.items()})


def _utilisation(applied: AppliedCriterion, moments: Array) -> Array:
    return applied.criterion.measure.of(moments[M0], moments[M2]) / applied.criterion.limit


def _label(applied: AppliedCriterion) -> str:
    return applied.quantity + (f" at {applied.point}" if applied.point else "")


def _criterion_record(applied: AppliedCriterion) -> Record:
    measure = applied.criterion.measure
    return {
        "quantity": measure.quantity,
        "point": applied.point,
        "statistic": measure.statistic,
        "duration_min": measure.duration and measure.duration / MINUTE,
        "limit": applied.criterion.limit,
        "source": applied.source,
    }
