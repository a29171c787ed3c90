"""How a ship's time is shared among conditions, speeds, headings and seas."""

import numpy as np

from forefoot import limits
from forefoot.diagnostics import Severity, WarningKind
from forefoot.errors import suggestion
from forefoot.loads.service.cases import Case
from forefoot.loads.service.conditions import Condition
from forefoot.loads.service.route import HOURS_A_WEEK, at_sea_fraction, weighted_by_distance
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
    """One case for each loading condition, speed and heading that has a share of the time."""
    speeds = settings.get("operation", "speeds_kn")
    usual_headings = (ALL_HEADINGS, "all round") if climate.is_service else ([180.0], "default")
    headings = settings.get("operation", "headings_deg", *usual_headings)
    _warn_of_radians(settings, headings)
    limits.CASES.check(len(conditions) * len(speeds) * len(headings), settings.path)
    time_shares = _time_shares(settings, climate, len(speeds), len(headings))
    speed_limits = _speed_limits(settings, climate)
    cases = []
    for condition, speed, heading in zip(*np.nonzero(time_shares.sum(axis=0)), strict=True):
        by_leg = time_shares[:, condition, speed, heading]
        share = float(by_leg.sum())
        sea_shares = climate.share * by_leg[climate.leg] / share
        sea_speeds = np.minimum(speed_limits, speeds[speed])
        case = Case(
            condition=conditions[condition],
            speed_kn=speeds[speed],
            heading_deg=headings[heading],
            at_sea_fraction=_at_sea_fraction(settings, float(sea_shares @ sea_speeds), climate.is_service),
            share=share,
            weight=share,
            sea_shares=sea_shares,
            sea_speeds_kn=sea_speeds,
            directions=directions(headings[heading], climate.spreading, climate.spreading_step),
        )
        cases.append(case)
        if len(sea_speeds) == 1 and sea_speeds[0] < case.speed_kn:
            message = f"In this sea, slow_down holds the cases of {case.speed_kn:g} kn to {sea_speeds[0]:g} kn."
            settings.warnings.append(SPEED_HELD(message))
    if settings.given("operation", "route") is None:
        return tuple(cases)
    return weighted_by_distance(cases)


def _warn_of_radians(settings: Settings, headings: list[float]) -> None:
    """Head seas that are given in radians would be taken for following seas."""
    if 0 < max(headings) < 2 * np.pi + 0.02 and max(headings) % 1:
        message = (
            f"headings_deg goes no higher than {max(headings):g}, so all the seas are from astern. If these are "
            "radians, give them in degrees: 180 is head seas."
        )
        settings.warnings.append(DOUBTFUL_VALUE(message))


def _speed_limits(settings: Settings, climate: Climate) -> Array:
    """The highest speed in kn that `slow_down` allows in each sea state."""
    speed_limits = np.full(len(climate.height), np.inf)
    if not settings.given("operation", "slow_down"):
        return speed_limits
    for step in settings.get("operation", "slow_down"):
        if step.hs_m > HIGHEST_SEA:
            message = f"slow_down has hs_m = {step.hs_m:g}, which no sea reaches. Check that it is in m."
            settings.warnings.append(DOUBTFUL_VALUE(message))
        applies = climate.height >= step.hs_m
        speed_limits[applies] = np.minimum(speed_limits[applies], step.speed_kn)
    return speed_limits


def _time_shares(settings: Settings, climate: Climate, speed_count: int, heading_count: int) -> Array:
    """The shares of the time at sea, as (legs, conditions, speeds, headings). They add up to 1."""
    shares = np.array([_shares_on_leg(settings, leg, speed_count, heading_count) for leg in climate.legs])
    if settings.study.legs:
        shares *= _shares_of_tables(settings, list(climate.legs))[:, None, None, None]
    shares /= shares.sum()
    for number, name in enumerate(settings.study.conditions):
        if not shares[:, number].any():
            raise settings.error(f"conditions.{name}", "share", "is never used: every leg names another condition.")
    return shares


def _shares_on_leg(settings: Settings, leg: str, speed_count: int, heading_count: int) -> Array:
    """The shares of one leg's time, as (conditions, speeds, headings)."""
    by_condition = _condition_shares(settings, leg)
    by_speed = _listed_shares(settings, leg, "speed_shares", speed_count, "speeds")
    by_heading = _listed_shares(settings, leg, "heading_shares", heading_count, "headings")
    return by_condition[:, None, None] * by_speed[:, None] * by_heading


def _condition_shares(settings: Settings, leg: str) -> Array:
    names = list(settings.study.conditions)
    if leg != "sea" and settings.given(leg, "condition"):
        chosen = settings.get(leg, "condition")
        if chosen not in names:
            cause = f'= "{chosen}" is not among [conditions]. {suggestion(chosen, names)}'
            raise settings.error(leg, "condition", cause)
        return np.array([name == chosen for name in names], float)
    if not names:
        return np.ones(1)
    return _shares_of_tables(settings, [f"conditions.{name}" for name in names])


def _listed_shares(settings: Settings, leg: str, key: str, count: int, noun: str) -> Array:
    """The shares that the leg lists under `key`, or else those of `[operation]`. They add up to 1."""
    table = leg if leg != "sea" and settings.given(leg, key) else "operation"
    shares = np.array(settings.get(table, key, [1.0] * count, "equal") if count > 1 else [1.0])
    if len(settings.given(table, key) or shares) != count:
        raise settings.error(table, key, f"should have one value for each of the {count} {noun}.")
    if not shares.any():
        raise settings.error(table, key, "are all zero.")
    return shares / shares.sum()


def _shares_of_tables(settings: Settings, tables: list[str]) -> Array:
    """The `share` of each table, scaled to add up to 1. Shares have no fixed unit, so all or none must be given."""
    has_share = [settings.given(table, "share") is not None for table in tables]
    if any(has_share) and not all(has_share):
        raise settings.error(tables[has_share.index(False)], "share", "is missing, and the others have one.")
    shares = np.array([settings.get(table, "share", 1.0, "equal") for table in tables])
    return np.asarray(shares / shares.sum())


def _at_sea_fraction(settings: Settings, speed_kn: float, is_service: bool) -> float:
    """The fraction of the year at sea, for a ship with this mean speed."""
    if settings.given("operation", "route") is None:
        usual = (USUALLY_AT_SEA, "as in class rules") if is_service else (1.0, "always in this sea")
        return float(settings.get("operation", "at_sea_fraction", *usual))
    if settings.given("operation", "at_sea_fraction") is not None:
        raise settings.error("operation", "route", "and at_sea_fraction both set the time at sea. Give one.")
    route = settings.get("operation", "route")
    if route.miles_per_week > speed_kn * HOURS_A_WEEK:
        raise settings.error("operation", "route", f"cannot be sailed in a week at {speed_kn:.3g} kn.")
    return at_sea_fraction(route.miles_per_week, route.weeks_per_year, speed_kn)
