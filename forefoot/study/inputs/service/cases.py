"""How a ship's time is shared among conditions, speeds, headings and seas."""

from dataclasses import replace

import numpy as np

from forefoot import limits
from forefoot.diagnostics import Severity, WarningKind
from forefoot.errors import suggestion
from forefoot.loads.service.cases import Case
from forefoot.loads.service.conditions import Condition
from forefoot.loads.service.route import HOURS_A_WEEK, at_sea_fraction
from forefoot.seakeeping.sea.climate import Climate
from forefoot.seakeeping.sea.spreading import directions
from forefoot.study.inputs.settings import DOUBTFUL_VALUE, Settings
from forefoot.units import Array

ALL_HEADINGS = [float(heading) for heading in range(0, 360, 30)]
# The share of a year that the class rules take a ship to be at sea.
USUALLY_AT_SEA = 0.85
# The most that a study can give as Hs, in m.
HIGHEST_SEA = 25.0

SPEED_HELD = WarningKind("speed-held", Severity.NOTE, "The study's slow_down lowers a case's speed in its only sea.")


def read_cases(settings: Settings, climate: Climate, conditions: tuple[Condition, ...]) -> tuple[Case, ...]:
    """Those that are sailed at all."""
    speeds = settings.get("operation", "speeds_kn")
    usual = (ALL_HEADINGS, "all round") if climate.is_service else ([180.0], "default")
    headings = settings.get("operation", "headings_deg", *usual)
    _doubt_radians(settings, headings)
    limits.CASES.check(len(conditions) * len(speeds) * len(headings), settings.path)
    # (legs, conditions, speeds, headings)
    time = np.array([_time_on_leg(settings, leg, len(speeds), len(headings)) for leg in climate.legs])
    if settings.study.legs:
        time *= _relative(settings, list(climate.legs))[:, None, None, None]
    time /= time.sum()
    for number, name in enumerate(settings.study.conditions):
        if not time[:, number].any():
            raise settings.error(f"conditions.{name}", "share", "is never used: every leg names another condition.")
    fastest = np.full(len(climate.height), np.inf)
    for step in (settings.given("operation", "slow_down") and settings.get("operation", "slow_down")) or ():
        if step.hs_m > HIGHEST_SEA:
            settings.warnings.append(
                DOUBTFUL_VALUE(f"slow_down has hs_m = {step.hs_m:g}, which no sea reaches. Check that it is in m.")
            )
        fastest[climate.height >= step.hs_m] = np.minimum(fastest, step.speed_kn)[climate.height >= step.hs_m]
    cases, mean_speeds = [], []
    for condition, speed, heading in zip(*np.nonzero(time.sum(axis=0)), strict=True):
        by_leg, kept = time[:, condition, speed, heading], np.minimum(fastest, speeds[speed])
        share = float(by_leg.sum())
        sea_shares = climate.share * by_leg[climate.leg] / share
        mean_speeds.append(float(sea_shares @ kept))
        at_sea = _at_sea(settings, mean_speeds[-1], climate.is_service)
        spread = directions(headings[heading], climate.spreading, climate.spreading_step)
        course = conditions[condition], speeds[speed], headings[heading]
        cases.append(Case(*course, at_sea, share, share, sea_shares, kept, spread))
        if len(kept) == 1 and kept[0] < speeds[speed]:
            settings.warnings.append(
                SPEED_HELD(f"In this sea, slow_down holds the cases of {speeds[speed]:g} kn to {kept[0]:g} kn.")
            )
    if settings.given("operation", "route") is None:
        return tuple(cases)
    miles = np.array([case.share for case in cases]) * mean_speeds
    return tuple(replace(case, weight=float(own / miles.sum())) for case, own in zip(cases, miles, strict=True))


def _doubt_radians(settings: Settings, headings: list[float]) -> None:
    """Head seas in radians would be taken for following seas."""
    if 0 < max(headings) < 2 * np.pi + 0.02 and max(headings) % 1:
        settings.warnings.append(
            DOUBTFUL_VALUE(
                f"headings_deg goes no higher than {max(headings):g}, so all the seas are from astern. If these are "
                "radians, give them in degrees: 180 is head seas."
            )
        )


def _time_on_leg(settings: Settings, leg: str, speeds: int, headings: int) -> Array:
    def shares(key: str, count: int, of: str) -> Array:
        table = leg if leg != "sea" and settings.given(leg, key) else "operation"
        given = np.array(settings.get(table, key, [1.0] * count, "equal") if count > 1 else [1.0])
        if len(settings.given(table, key) or given) != count:
            raise settings.error(table, key, f"should have one value for each of the {count} {of}.")
        if not given.any():
            raise settings.error(table, key, "are all zero.")
        return given / given.sum()

    names = list(settings.study.conditions)
    if leg != "sea" and (name := settings.given(leg, "condition")):
        if settings.get(leg, "condition") not in names:
            raise settings.error(leg, "condition", f'= "{name}" is not among [conditions]. {suggestion(name, names)}')
        loaded = np.array([each == name for each in names], float)
    else:
        loaded = _relative(settings, [f"conditions.{name}" for name in names]) if names else np.ones(1)
    by_speed, by_heading = shares("speed_shares", speeds, "speeds"), shares("heading_shares", headings, "headings")
    return loaded[:, None, None] * by_speed[:, None] * by_heading


def _relative(settings: Settings, tables: list[str]) -> Array:
    """Shares are in any unit, so one that is left out beside others would mean nothing."""
    given = [settings.given(table, "share") is not None for table in tables]
    if any(given) and not all(given):
        raise settings.error(tables[given.index(False)], "share", "is missing, and the others have one.")
    shares = np.array([settings.get(table, "share", 1.0, "equal") for table in tables])
    return np.asarray(shares / shares.sum())


def _at_sea(settings: Settings, speed: float, is_service: bool) -> float:
    if settings.given("operation", "route") is None:
        usual = (USUALLY_AT_SEA, "as in class rules") if is_service else (1.0, "always in this sea")
        return float(settings.get("operation", "at_sea_fraction", *usual))
    if settings.given("operation", "at_sea_fraction") is not None:
        raise settings.error("operation", "route", "and at_sea_fraction both set the time at sea. Give one.")
    route = settings.get("operation", "route")
    if route.miles_per_week > speed * HOURS_A_WEEK:
        raise settings.error("operation", "route", f"cannot be sailed in a week at {speed:.3g} kn.")
    return at_sea_fraction(route.miles_per_week, route.weeks_per_year, speed)
