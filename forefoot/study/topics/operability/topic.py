"""Motions at named points, and the seas in which the ship can work."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from forefoot.diagnostics import Severity, WarningKind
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
from forefoot.study.topics.operability.criteria import MINUTE, OPERABILITY_CRITERIA, Check, read_criteria
from forefoot.study.topics.operability.responses import M0, M2, PointResponses, UnknownMotion
from forefoot.study.topics.operability.seas import SEARCH_KEYS, OperabilitySeas, read_seas
from forefoot.study.topics.operability.warnings import Cautions
from forefoot.study.topics.result import TopicAnalysis, TopicResult
from forefoot.units import Array

# In the order of the rows of `workable`.
UPTIMES = ("uptime_percent", "uptime_spread_percent", "uptime_least_percent", "uptime_most_percent")
# An angle is the same everywhere.
ANYWHERE = np.zeros(3)

OPERABILITY_RANGE = WarningKind(
    "operability-range", Severity.CAUTION, "Motions at points, or a limiting Hs, are beyond the method."
)


@dataclass(frozen=True, eq=False)
class Asked:
    """`error` words a fault in the criteria."""

    points: dict[str, Array]
    sets: dict[str, list[Check]]
    seas: OperabilitySeas
    error: Callable[[str], InputError]


def read_operability(settings: Settings, ship: Ship, service: Service, stages: Stages) -> TopicAnalysis | None:
    points = read_points(settings, ship)
    if not (sets := read_criteria(settings, points)):
        settings.refuse("operability", SEARCH_KEYS, "has no meaning without [[operability.criteria]].")
    if not (points or sets):
        if not any(hull.points for hull in settings.study.hulls.values()):
            settings.refuse("operability", ["frequencies"], "has no meaning without [points] or criteria.")
        return None
    for case in service.cases if sets and service.imported else ():
        if any((case.speed_kn, direction) not in service.imported for direction in case.directions):
            cause = f"never lets the ship keep {case.speed_kn:g} kn, so the file's motions give no limiting Hs for it."
            raise settings.error("operation", "slow_down", cause)
    is_sideways = any(each.quantity.startswith(("roll", "lateral")) for checks in sets.values() for each in checks)
    if is_sideways and not service.climate.spreading and any(case.heading_deg % 180 == 0 for case in service.cases):
        settings.warnings.append(
            OPERABILITY_CRITERIA(
                "Long-crested head and following seas give no roll or sway, so limits on those are met too easily. "
                "Real seas are short-crested: see [sea] spreading."
            )
        )
    seas = read_seas(settings, ship.lpp, service.climate, bool(sets))
    return partial(_find, Asked(points, sets, seas, partial(settings.error, "operability", "criteria")))


def _find(asked: Asked, motions: Motions) -> TopicResult:
    return _Study(asked, motions).finding()


class _Study:
    def __init__(self, asked: Asked, motions: Motions) -> None:
        self._asked, self._seas, self._climate = asked, asked.seas, motions.service.climate
        self._cases, self._responses = motions.service.cases, PointResponses(motions, asked.seas.frequency)
        self._cautions = Cautions(asked.seas)
        self._tables: dict[str, list[Record]] = {}
        self._classes = np.zeros((2, len(self._climate.height)))
        for leg in np.unique(self._climate.leg):
            self._classes[:, self._climate.leg == leg] = height_classes(self._climate.height[self._climate.leg == leg])

    def finding(self) -> TopicResult:
        record = {
            "has_scatter": self._climate.is_service,
            "search": self._seas.rule or None,
            "points": {name: self._point(name, point) for name, point in self._asked.points.items()},
            "criteria": {name: self._set(name, checks) for name, checks in self._asked.sets.items()},
        }
        return TopicResult(
            record,
            self._tables,
            OPERABILITY_RANGE.each(self._cautions.warnings(self._climate.share, self._responses.borrowed)),
        )

    def _point(self, name: str, point: Array) -> Record:
        """The summary has each case's commonest sea, and the table has them all."""
        cases = []
        for number, case in enumerate(self._cases):
            values = {quantity: self._significant(number, quantity, name) for quantity in QUANTITIES}
            service = int(case.sea_shares.argmax())
            amplitudes = {quantity: None if each is None else float(each[service]) for quantity, each in values.items()}
            state = {"hs_m": float(self._climate.height[service]), "tp_s": float(self._climate.peak_period[service])}
            kept = {"speed_kept_kn": float(case.sea_speeds_kn[service])}
            cases.append(case.key | state | kept | {"significant_amplitudes": amplitudes})
            columns = {f"significant_{quantity}": each for quantity, each in values.items()}
            self._add("point_motions", {"point": name} | self._by_sea(case, columns))
        return dict(zip(("x_m", "y_m", "z_m"), point.tolist(), strict=True)) | {"cases": cases}

    def _significant(self, number: int, quantity: Quantity, name: str) -> Array | None:
        try:
            moments = self._responses.in_own_seas(number, quantity, self._asked.points[name], self._seas.own.energy)
        except UnknownMotion as cause:
            self._cautions.note_unknown(str(cause))
            return None
        case = self._cases[number]
        self._cautions.note_shown(case, quantity, moments[:, case.sea_shares.argmax()])
        return Measure(quantity, "significant-amplitude").of(moments[M0], moments[M2])

    def _set(self, name: str, checks: list[Check]) -> Record:
        try:
            cases = [
                case.key | self._limit(name, checks, number) | self._judged(name, checks, number)
                for number, case in enumerate(self._cases)
            ]
        except UnknownMotion as cause:
            raise self._asked.error(f'has "{name}", which needs a motion that is not known. {cause}') from None
        for case in cases:
            row = {key: value for key, value in case.items() if key not in ("governing", "by_criterion")}
            governing = None if case["governing"] is None else _label(checks[case["governing"]])
            self._add("operability", {"criteria": name, **row, "governing": governing})
        record = {"limits": [_described(check) for check in checks], "cases": cases}
        if not self._climate.is_service:
            return record
        shares, headings = np.transpose([(case.share, case.heading_deg) for case in self._cases])
        uptimes = np.array([[case[key] for key in UPTIMES] for case in cases])

        def mean(rows: Array) -> Record:
            return dict(zip(UPTIMES, np.average(uptimes[rows], 0, shares[rows]).tolist(), strict=True))

        overall = mean(np.ones(len(cases), bool))
        by_heading = [
            {"heading_deg": each, "time_share": float(shares[headings == each].sum()), **mean(headings == each)}
            for each in np.unique(headings).tolist()
        ]
        for row in (*by_heading, {"heading_deg": "all", "time_share": 1.0, **overall}):
            self._add("uptime", {"criteria": name, **row})
        return record | overall | {"by_heading": by_heading}

    def _limit(self, name: str, checks: list[Check], number: int) -> Record:
        """At the case's own speed, however high the sea."""
        case, ladder = self._cases[number], self._seas.ladder
        moments = [
            self._responses.gains(number, case.speed_kn, check.quantity, self._place(check)) @ ladder.energy.T
            for check in checks
        ]
        heights = [first_crossing(ladder.height, _utilisation(*each)) for each in zip(checks, moments, strict=True)]
        for check, height in zip(checks, heights, strict=True):
            self._add("limiting_hs", {"criteria": name, **case.key, **_described(check), "limiting_hs_m": height})
        height, index = min(((each, i) for i, each in enumerate(heights) if each is not None), default=(None, None))
        period = None
        if height is not None and index is not None:
            period, step = (
                float(np.interp(height, ladder.height, ladder.peak_period)),
                ladder.height.searchsorted(height),
            )
            self._cautions.note_limit(case, checks[index].quantity, moments[index][:, step], int(step))
        return {"limiting_hs_m": height, "limiting_tp_s": period, "governing": index, "by_criterion": heights}

    def _judged(self, name: str, checks: list[Check], number: int) -> Record:
        """In the study's own seas."""
        case, energy = self._cases[number], self._seas.own.energy
        moments = [self._responses.in_own_seas(number, each.quantity, self._place(each), energy) for each in checks]
        by_check = np.array([_utilisation(*each) for each in zip(checks, moments, strict=True)])
        utilisation, governing = by_check.max(axis=0), np.array([_label(each) for each in checks])[by_check.argmax(0)]
        columns = {"utilisation": utilisation, "governing": governing}
        self._add("operability_seas", {"criteria": name} | self._by_sea(case, columns))
        if not self._climate.is_service:
            return {"utilisation": float(utilisation[0])}
        shares = workable(utilisation, self._climate.height, self._classes) @ case.sea_shares
        return dict(zip(UPTIMES, np.minimum(100 * shares, 100).tolist(), strict=True))

    def _by_sea(self, case: Case, columns: Record) -> Record:
        """A block of the seas that the case meets."""
        climate = self._climate
        seas = {"hs_m": climate.height, "tp_s": climate.peak_period, "sea_share": case.sea_shares}
        whole = seas | {"speed_kept_kn": case.sea_speeds_kn} | columns
        return case.key | {key: None if each is None else each[case.sea_shares > 0] for key, each in whole.items()}

    def _place(self, check: Check) -> Array:
        return ANYWHERE if check.point is None else self._asked.points[check.point]

    def _add(self, table: str, block: Record) -> None:
        self._tables.setdefault(table, []).append({key: np.atleast_1d(each) for key, each in block.items()})


def _utilisation(check: Check, moments: Array) -> Array:
    return check.criterion.measure.of(moments[M0], moments[M2]) / check.criterion.limit


def _label(check: Check) -> str:
    return check.quantity + (f" at {check.point}" if check.point else "")


def _described(check: Check) -> Record:
    measure = check.criterion.measure
    return {
        "quantity": measure.quantity,
        "point": check.point,
        "statistic": measure.statistic,
        "duration_min": measure.duration and measure.duration / MINUTE,
        "limit": check.criterion.limit,
        "source": check.source,
    }
