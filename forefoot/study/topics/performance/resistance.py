"""A Series 64 hull's resistance and effective power, at the study's speeds and on a curve up to them."""

import numpy as np

from forefoot.diagnostics import Severity, StudyWarning, WarningKind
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
# Kinematic, at 15 deg C, in m2/s.
SEA_VISCOSITY = 1.18831e-6

RESISTANCE_MISSING = WarningKind(
    "resistance-missing", Severity.SERIOUS, "The tests of Series 64 give no resistance at some of the speeds."
)
RESISTANCE_SCOPE = WarningKind("resistance-scope", Severity.NOTE, "Resistance ignores foils and loading conditions.")


def read_resistance(settings: Settings, ship: Ship) -> TopicAnalysis:
    """The analysis of resistance, which does not depend on the motions. It is empty except for a Series 64 hull."""
    if not is_series(settings):
        if all(table.series64 is None for table in settings.study.hulls.values()):
            settings.refuse("performance", RESISTANCE_KEYS, "is for resistance, which only a Series 64 hull has.")
        return lambda _: TopicResult({"series64": None, "resistance": []})
    hull = series_hull(settings)
    speeds_kn = np.array(settings.get("operation", "speeds_kn"), float)
    scaling = Scaling(
        density=ship.water_density,
        viscosity=settings.get("performance", "viscosity_m2_s", SEA_VISCOSITY, "sea water at 15 °C"),
        correlation_allowance=settings.get("performance", "correlation_allowance"),
        converts_line=settings.get("performance", "convert_friction_line"),
        has_form_factors=settings.get("performance", "form_factors"),
    )
    notes = _scope_warnings(settings, ship)
    return lambda _: _analyse(hull, ship, np.sort(speeds_kn[speeds_kn > 0]), scaling, notes)


def _scope_warnings(settings: Settings, ship: Ship) -> list[StudyWarning]:
    warnings = []
    if ship.foils:
        message = "Resistance is of the bare hulls. The lift and drag of the foils are left out."
        warnings.append(RESISTANCE_SCOPE(message))
    if any(condition.draught_m or condition.trim_m for condition in settings.study.conditions.values()):
        message = "Resistance is at the displacement_t of the series, on an even keel, whatever the condition."
        warnings.append(RESISTANCE_SCOPE(message))
    return warnings


def _analyse(
    hull: SeriesHull, ship: Ship, speeds_kn: Array, scaling: Scaling, scope_warnings: list[StudyWarning]
) -> TopicResult:
    froude = froude_number(hull, speeds_kn * KNOT)
    is_tested = FROUDE_RANGE.holds(froude)
    warnings = RESISTANCE_MISSING.each(FROUDE_RANGE.warnings(froude, "No resistance is given there."))
    for messages in _beyond_tests(hull, ship, froude[is_tested], scaling).values():
        warnings += SERIES_RANGE.each(messages)
    warnings += scope_warnings

    # The curve runs to the first test beyond the study's speeds.
    test_froude = TESTED_FROUDE[: np.searchsorted(TESTED_FROUDE, froude.max(initial=0.0)) + 1]
    test_speeds_kn = test_froude * np.sqrt(GRAVITY * hull.length) / KNOT
    curve = _columns(hull, ship, np.union1d(speeds_kn[is_tested], test_speeds_kn), scaling)
    # Every tested hull has much more resistance than friction alone.
    is_credible = curve["total_kn"] > curve["friction_kn"] + curve["allowance_kn"]
    if not is_credible.all():
        low, high = curve["speed_kn"][~is_credible][[0, -1]]
        message = (
            f"Extrapolation gives less than friction alone from {low:.3g} to {high:.3g} kn. Those speeds are left out."
        )
        warnings.append(RESISTANCE_MISSING(message))
        curve = {key: column[is_credible] for key, column in curve.items()}
    rows = np.flatnonzero(np.isin(curve["speed_kn"], speeds_kn[is_tested]))
    series = {
        "displacement_length_ratio": hull.displacement_length,
        "slenderness": hull.slenderness,
        "wetted_surface_m2": ship.hull_count * hull.wetted_surface,
        "form_factor": form_factor(hull.slenderness, bool(ship.spacing)) if scaling.has_form_factors else None,
    }
    record = {"series64": series, "resistance": [{key: curve[key][row].item() for key in curve} for row in rows]}
    return TopicResult(record, {"resistance": [curve]}, warnings)


def _columns(hull: SeriesHull, ship: Ship, speeds_kn: Array, scaling: Scaling) -> Record:
    """The columns of `resistance.csv`. Forces are in kN, although their keys end like that of the speed in knots."""
    speed = speeds_kn * KNOT
    forces = resistance(hull, ship.spacing, speed, scaling)
    froude = froude_number(hull, speed)
    return {
        "speed_kn": speeds_kn,
        "froude_number": froude,
        # Adding zero turns -0 into 0.
        **{f"{part}_kn": force / 1e3 + 0.0 for part, force in vars(forces).items()},
        "total_kn": forces.total / 1e3,
        "effective_power_kw": forces.total * speed / 1e3,
        "beyond_tests": np.array([", ".join(_beyond_tests(hull, ship, number, scaling)) for number in froude]),
    }


def _beyond_tests(hull: SeriesHull, ship: Ship, froude: Array, scaling: Scaling) -> dict[str, list[str]]:
    """Each quantity that is outside its tested range, with the sentences that say so."""
    by_quantity = {"hull form": range_warnings(hull)}
    fits = []
    if scaling.has_form_factors:
        fits.append("form factor")
    if ship.spacing:
        fits.append("interference")
    if fits:
        consequence = f"Their fit of {' and '.join(fits)} is extrapolated."
        by_quantity["slenderness"] = SLENDERNESS_RANGE.warnings(hull.slenderness, consequence)
    if ship.spacing:
        consequence = "Interference is held at that of the nearest test, so resistance is rough there."
        by_quantity["spacing"] = SPACING_RANGE.warnings(ship.spacing / hull.length, consequence)
        by_quantity["speed"] = TWIN_FROUDE_RANGE.warnings(froude, consequence)
    return {quantity: messages for quantity, messages in by_quantity.items() if messages}
