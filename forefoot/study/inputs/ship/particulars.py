"""Reads the ship: its lines, main dimensions and draught."""

from functools import partial

from forefoot.errors import InputError
from forefoot.hull.forms.uv_family import FamilyHull, family_hull
from forefoot.hull.lines import Hull
from forefoot.hull.preparation.topsides import NO_FREEBOARD, stops_afloat
from forefoot.hull.ship import Ship
from forefoot.runtime.stages import Stages
from forefoot.study.inputs.settings import Settings
from forefoot.study.inputs.ship.catamaran import read_catamaran
from forefoot.study.inputs.ship.hull_file import FILE_KEYS, hull_of_file
from forefoot.study.inputs.ship.series64 import is_series, series_hull, series_ship

SOURCES = ("file", "shape", "series64")
FAMILY_KEYS = ("beam_m", "depth_m", "block_coefficient", "midship_coefficient", "lcb_m")


def read_ship(settings: Settings, stages: Stages) -> Ship:
    """The ship of one hull of the study, from a file, the U-V family or Series 64."""
    if sum(settings.given("ship", source) is not None for source in SOURCES) != 1:
        raise InputError(f"{settings.path}: [hulls.{settings.hull}] needs either file or shape or series64: just one.")
    if settings.given("ship", "file") is None:
        settings.refuse("ship", FILE_KEYS, "is only for a hull that comes from a file.")
    ship = series_ship(settings, stages) if is_series(settings) else _ship_from_lines(settings, stages)
    ship = read_catamaran(settings, ship, partial(frame_spacing, settings, ship))
    return stages.call("lines", ship.prepared)


def _ship_from_lines(settings: Settings, stages: Stages) -> Ship:
    lpp = settings.get("ship", "lpp_m")
    draught = settings.get("ship", "draught_m")
    if settings.given("ship", "file") is None:
        hull = _from_family(settings, lpp, stages)
    else:
        deepest = settings.given("ship", "design_draught_m") or max(draughts_of_ship(settings))
        hull = hull_of_file(settings, deepest, stages)
    ship = Ship(hull, lpp, draught, settings.get("ship", "water_density_kg_m3"))
    _check_draught(settings, ship)
    return ship


def _check_draught(settings: Settings, ship: Ship) -> None:
    """Refuse a draught that puts the deck under water, or leaves the keel dry."""
    hull = ship.hull
    lpp = ship.lpp
    draught = ship.draught
    # Towards the ends a section may be only a bulb or a boss, whose top is under water.
    decks = [section.top for x, section in zip(hull.x, hull.sections, strict=True) if 0.05 * lpp < x < 0.95 * lpp]
    deck = min([ship.depth, *decks])
    if draught >= deck or stops_afloat(hull, draught):
        relation = "above" if draught > deck else "level with"
        cause = f'is {relation} the deck of hull "{settings.hull}" ({deck:.1f} m).'
        if draught < (1 + NO_FREEBOARD) * deck:
            cause += " If the lines stop at the waterline, give depth_m."
        raise settings.error("ship", "draught_m", cause)
    midships = hull.section_at(lpp / 2)
    if midships.keel < -draught / 4 and settings.given("ship", "baseline_m") is None:
        cause = (
            f'is measured from z = 0, but the keel of hull "{settings.hull}" is at z = {midships.keel:g} m amidships.'
        )
        raise settings.error("ship", "draught_m", f"{cause} Give z up from the baseline.")
    if midships.below(draught).area <= 0:
        raise settings.error(
            "ship", "draught_m", f'does not wet hull "{settings.hull}", whose keel is at {midships.keel:g} m.'
        )


def frame_spacing(settings: Settings, ship: Ship) -> float:
    """The distance between transverse frames, in m."""
    usual = round(min(ship.lpp / 500 + 0.48, 1.0), 2)
    return float(settings.get("structure", "frame_spacing_m", usual, "L/500 + 0.48"))


def panel_width(settings: Settings, ship: Ship) -> float:
    """The short span of a shell panel, in m. With transverse framing it is the frame spacing."""
    return frame_spacing(settings, ship)


def draughts_of_ship(settings: Settings) -> list[float]:
    """The draughts of all hulls of the study that have these lines. Such hulls are one ship in several conditions."""

    def lines(hull: Settings) -> list[object]:
        return [hull.given("ship", key) for key in (*SOURCES, "lpp_m", *FAMILY_KEYS)]

    if is_series(settings):
        return [_hull_draught(settings)]
    hulls = [Settings(settings.path, settings.study, name) for name in settings.study.hulls]
    return [hull.get("ship", "draught_m") for hull in hulls if lines(hull) == lines(settings)]


def lightest_forward_draught(settings: Settings) -> float:
    """The least draught at the forward perpendicular in m, over all loading conditions and hulls with these lines."""
    draught = _hull_draught(settings)
    conditions = settings.study.conditions.values()
    forward = [(condition.draught_m or draught) - condition.trim_m / 2 for condition in conditions]
    return float(min(draughts_of_ship(settings) + forward))


def design_draught(settings: Settings, depth: float) -> float:
    """The draught that shapes a family hull and sizes the structure, so that a lighter condition changes neither."""
    if is_series(settings):
        return _hull_draught(settings)
    deepest = max((draught for draught in draughts_of_ship(settings) if draught < depth), default=depth)
    draught = settings.get("ship", "design_draught_m", deepest, "the deepest draught of these lines")
    if draught >= depth:
        key = "design_draught_m" if settings.given("ship", "design_draught_m") else "draught_m"
        raise settings.error("ship", key, f'is at or above the deck of hull "{settings.hull}" ({depth:.1f} m).')
    return float(draught)


def _hull_draught(settings: Settings) -> float:
    return series_hull(settings).draught if is_series(settings) else float(settings.get("ship", "draught_m"))


def _from_family(settings: Settings, lpp: float, stages: Stages) -> Hull:
    form = FamilyHull(
        lpp=lpp,
        beam=settings.get("ship", "beam_m"),
        depth=settings.get("ship", "depth_m"),
        design_draught=design_draught(settings, settings.get("ship", "depth_m")),
        block_coefficient=settings.get("ship", "block_coefficient"),
        midship_coefficient=settings.get("ship", "midship_coefficient", 0.98),
        lcb=settings.get("ship", "lcb_m", lpp / 2, "amidships"),
        shape=settings.get("ship", "shape"),
    )
    with settings.add_error_context():
        return stages.call("lines", family_hull, form)
