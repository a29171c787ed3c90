"""A hull of Series 64, sized from its displacement."""

from forefoot.diagnostics import Severity, WarningKind
from forefoot.hull.forms.series64 import SeriesHull, range_warnings
from forefoot.hull.forms.series64_lines import series_lines
from forefoot.hull.ship import Ship
from forefoot.runtime.stages import Stages
from forefoot.study.inputs.settings import Settings

SIZED_KEYS = ("lpp_m", "draught_m", "beam_m", "design_draught_m", "block_coefficient", "midship_coefficient", "lcb_m")
LENGTH_DEPTH = 14
# The range of lpp_m.
SHORTEST = 5.0
LONGEST = 500.0

SERIES_RANGE = WarningKind("series-range", Severity.CAUTION, "The hull or its speed is outside what Series 64 tested.")


def is_series(settings: Settings) -> bool:
    return settings.given("ship", "series64") is not None


def series_hull(settings: Settings) -> SeriesHull:
    """The size and form of the monohull, or of one demihull."""
    hull_count = 2 if settings.given("ship", "hull_spacing_m") else 1
    mass = 1e3 * settings.get("series64", "displacement_t") / hull_count
    return SeriesHull(
        volume=mass / settings.get("ship", "water_density_kg_m3"),
        block_coefficient=settings.get("series64", "block_coefficient"),
        length_beam=settings.get("series64", "length_beam_ratio"),
        beam_draught=settings.get("series64", "beam_draught_ratio"),
    )


def series_ship(settings: Settings, stages: Stages) -> Ship:
    """The ship with Series 64 lines. Keys that would also set its size or form are refused."""
    # Keys that are common to the study are for its other hulls, if it has any.
    hulls = settings.study.hulls
    is_mixed = any(table.series64 is None for table in hulls.values())
    unwanted = [key for key in SIZED_KEYS if not is_mixed or key in hulls[settings.hull].model_fields_set]
    settings.refuse(
        "ship", unwanted, f"cannot go with [hulls.{settings.hull}.series64], which sets the hull's size and form."
    )

    hull = series_hull(settings)
    if not SHORTEST <= hull.length <= LONGEST:
        cause = f"gives a length of {hull.length:.4g} m, which should be from {SHORTEST:g} to {LONGEST:g} m."
        raise settings.error("series64", "displacement_t", cause)
    depth = settings.get("ship", "depth_m", hull.length / LENGTH_DEPTH, f"L/{LENGTH_DEPTH}")
    if not hull.draught < depth <= hull.length / 2:
        cause = f'of hull "{settings.hull}" should be between its draught, {hull.draught:.4g} m, and half its length.'
        raise settings.error("ship", "depth_m", f"{cause} Unless it is given, it is L/{LENGTH_DEPTH}.")
    settings.warnings += SERIES_RANGE.each(range_warnings(hull))
    lines = stages.call("lines", series_lines, hull, depth)
    return Ship(lines, hull.length, hull.draught, settings.get("ship", "water_density_kg_m3"))
