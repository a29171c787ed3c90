"""The ship that a study describes."""

import numpy as np

from forefoot import plugins
from forefoot.errors import InputError, located
from forefoot.formats.offsets import HullReader
from forefoot.hull.family import FamilyHull, family_hull
from forefoot.hull.lines import Hull
from forefoot.hull.ship import Ship
from forefoot.study.settings import Settings
from forefoot.study.stages import Stages

FAMILY_KEYS = ("beam_m", "depth_m", "block_coefficient", "midship_coefficient", "lcb_m")
# How far the ends of the offsets may lie from the perpendiculars, as a share of Lpp.
END_ALLOWANCE = 0.2


def read_ship(settings: Settings, stages: Stages) -> Ship:
    lpp, draught = settings.get("ship", "lpp_m"), settings.get("ship", "draught_m")
    if (settings.given("ship", "file") is None) == (settings.given("ship", "shape") is None):
        raise InputError(f"{settings.path}: [hulls.{settings.hull}] needs either file or shape, and not both.")
    hull = (
        _from_file(settings, lpp) if settings.given("ship", "file") is not None else _from_family(settings, lpp, stages)
    )
    ship = Ship(hull, lpp, draught, settings.get("ship", "water_density_kg_m3"))

    # Towards the ends a section may be only a bulb or a boss, whose top is under water.
    decks = [section.top for x, section in zip(hull.x, hull.sections, strict=True) if 0.05 * lpp < x < 0.95 * lpp]
    deck = min([ship.depth, *decks])
    if draught >= deck:
        relation = "above" if draught > deck else "level with"
        raise settings.error("ship", "draught_m", f'is {relation} the deck of hull "{settings.hull}" ({deck:.1f} m).')
    midships = hull.section_at(lpp / 2)
    if midships.keel < -draught / 4:
        cause = (
            f'is measured from z = 0, but the keel of hull "{settings.hull}" is at z = {midships.keel:g} m amidships.'
        )
        raise settings.error("ship", "draught_m", f"{cause} Give z up from the baseline.")
    if midships.below(draught).area <= 0:
        raise settings.error(
            "ship", "draught_m", f'does not wet hull "{settings.hull}", whose keel is at {midships.keel:g} m.'
        )
    return stages.call("lines", ship.prepared)


def draughts_of_ship(settings: Settings) -> list[float]:
    """Hulls of a study that have the same lines are one ship in several conditions."""

    def lines(hull: Settings) -> list[object]:
        return [hull.given("ship", key) for key in ("file", "shape", "lpp_m", *FAMILY_KEYS)]

    hulls = [Settings(settings.path, settings.study, name) for name in settings.study.hulls]
    return [hull.get("ship", "draught_m") for hull in hulls if lines(hull) == lines(settings)]


def design_draught(settings: Settings, depth: float) -> float:
    """The draught that shapes a family hull and sizes the structure, so that a lighter condition changes neither."""
    deepest = max((draught for draught in draughts_of_ship(settings) if draught < depth), default=depth)
    draught = settings.get("ship", "design_draught_m", deepest, "the deepest draught of these lines")
    if draught >= depth:
        key = "design_draught_m" if settings.given("ship", "design_draught_m") else "draught_m"
        raise settings.error("ship", key, f'is at or above the deck of hull "{settings.hull}" ({depth:.1f} m).')
    return float(draught)


def _from_file(settings: Settings, lpp: float) -> Hull:
    path = settings.path.parent / settings.get("ship", "file")
    if not path.is_file():
        raise settings.error("ship", "file", f"names {path}, and there is no such file.")
    with located(f"{path}: the extension"):
        reader: HullReader = plugins.load("hull_readers", path.suffix.lower().lstrip("."))
    hull = reader(path)
    if np.abs(hull.x[[0, -1]] - [0, lpp]).max() > END_ALLOWANCE * lpp:
        raise settings.error(
            "ship",
            "lpp_m",
            f"does not fit {path}, whose x runs from {hull.x[0]:g} to {hull.x[-1]:g}. "
            "x must be in metres, forward from the aft perpendicular.",
        )
    if not 0.02 * lpp < hull.beam < lpp:
        raise settings.error(
            "ship", "lpp_m", f"does not fit {path}, whose beam is {hull.beam:g} m. Check the units of y."
        )
    return hull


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
    with settings.blamed():
        return stages.call("lines", family_hull, form)
