"""A Series 64 hull's resistance and effective power, at the study's speeds and on a curve up to them."""

from itertools import chain

import numpy as np

from forefoot.hull.forms.series64 import SeriesHull, range_warnings
from forefoot.hull.performance.interference import SLENDERNESS_RANGE, SPACING_RANGE, TWIN_FROUDE_RANGE, form_factor
from forefoot.hull.performance.resistance import FROUDE_RANGE, TESTED_FROUDE, Scaling, froude_number, resistance
from forefoot.hull.ship import Ship
from forefoot.records import Record
from forefoot.study.inputs.settings import Settings
from forefoot.study.inputs.ship.series64 import SERIES_RANGE, is_series, series_hull
from forefoot.study.topics.result import TopicAnalysis, TopicResult
from forefoot.units import GRAVITY, KNOT, Array

RESISTANCE_KEYS = ("viscosity_m2_s", "correlation_allowance", "convert_friction_line", "form_factors")
SEA_VISCOSITY = 1.18831e-6


def read_powering(settings: Settings, ship: Ship) -> TopicAnalysis:
    if not is_series(settings):
        if all(each.series64 is None for each in settings.study.hulls.values()):
            settings.refuse("performance", RESISTANCE_KEYS, "is for resistance, which only a Series 64 hull has.")
        return lambda _: TopicResult({"series64": None, "resistance": []})
    hull, speeds = series_hull(settings), np.array(settings.get("operation", "speeds_kn"), float)
    scaling = Scaling(
        ship.water_density,
        settings.get("performance", "viscosity_m2_s", SEA_VISCOSITY, "sea water at 15 °C"),
        settings.get("performance", "correlation_allowance"),
        settings.get("performance", "convert_friction_line"),
        settings.get("performance", "form_factors"),
    )
    is_loaded_otherwise = any(each.draught_m or each.trim_m for each in settings.study.conditions.values())
    return lambda _: _powering(hull, ship, np.sort(speeds[speeds > 0]), scaling, is_loaded_otherwise)


def _powering(
    hull: SeriesHull, ship: Ship, speeds_kn: Array, scaling: Scaling, is_loaded_otherwise: bool
) -> TopicResult:
    froude = froude_number(hull, speeds_kn * KNOT)
    warnings = FROUDE_RANGE.warnings(froude, "No resistance is given there.")
    warnings += chain(*_doubts(hull, ship, froude[FROUDE_RANGE.holds(froude)], scaling).values())
    if ship.foils:
        warnings.append("Resistance is of the bare hulls. The lift and drag of the foils are left out.")
    if is_loaded_otherwise:
        warnings.append("Resistance is at the displacement_t of the series, on an even keel, whatever the condition.")

    # The curve runs to the first test beyond the study's speeds.
    tests = TESTED_FROUDE[: np.searchsorted(TESTED_FROUDE, froude.max(initial=0.0)) + 1]
    given = speeds_kn[FROUDE_RANGE.holds(froude)]
    curve = _columns(hull, ship, np.union1d(given, tests * np.sqrt(GRAVITY * hull.length) / KNOT), scaling)
    # No tested hull comes near this.
    if not (is_credible := curve["total_kn"] > curve["friction_kn"] + curve["allowance_kn"]).all():
        low, high = curve["speed_kn"][~is_credible][[0, -1]]
        warnings.append(
            f"Extrapolation gives less than friction alone from {low:.3g} to {high:.3g} kn. Those speeds are left out."
        )
        curve = {key: column[is_credible] for key, column in curve.items()}
    rows = np.flatnonzero(np.isin(curve["speed_kn"], given))
    series = {
        "displacement_length_ratio": hull.displacement_length,
        "slenderness": hull.slenderness,
        "wetted_surface_m2": ship.hull_count * hull.wetted_surface,
        "form_factor": form_factor(hull.slenderness, bool(ship.spacing)) if scaling.has_form_factors else None,
    }
    record = {"series64": series, "resistance": [{key: curve[key][row].item() for key in curve} for row in rows]}
    return TopicResult(record, {"resistance": [curve]}, SERIES_RANGE.each(warnings))


def _columns(hull: SeriesHull, ship: Ship, speeds_kn: Array, scaling: Scaling) -> Record:
    speed = speeds_kn * KNOT
    found, froude = resistance(hull, ship.spacing, speed, scaling), froude_number(hull, speed)
    return {
        "speed_kn": speeds_kn,
        "froude_number": froude,
        # Adding zero turns -0 into 0.
        **{f"{part}_kn": force / 1e3 + 0.0 for part, force in vars(found).items()},
        "total_kn": found.total / 1e3,
        "effective_power_kw": found.total * speed / 1e3,
        "beyond_tests": np.array([", ".join(_doubts(hull, ship, each, scaling)) for each in froude]),
    }


def _doubts(hull: SeriesHull, ship: Ship, froude: Array, scaling: Scaling) -> dict[str, list[str]]:
    """The warnings, by the quantity that is beyond its tests."""
    doubts = {"hull form": range_warnings(hull)}
    if fits := ["form factor"] * scaling.has_form_factors + ["interference"] * bool(ship.spacing):
        extended = f"Their fit of {' and '.join(fits)} is extrapolated."
        doubts["slenderness"] = SLENDERNESS_RANGE.warnings(hull.slenderness, extended)
    if ship.spacing:
        held = "Interference is held at that of the nearest test, so resistance is rough there."
        doubts["spacing"] = SPACING_RANGE.warnings(ship.spacing / hull.length, held)
        doubts["speed"] = TWIN_FROUDE_RANGE.warnings(froude, held)
    return {quantity: warnings for quantity, warnings in doubts.items() if warnings}
