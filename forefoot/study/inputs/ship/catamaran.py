"""Reads the keys that make a catamaran from one hull: the spacing, the wet deck and the foils."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from forefoot.hull.ship import Foil, Ship, WetDeck
from forefoot.study.inputs.settings import DOUBTFUL_VALUE, Settings
from forefoot.study.schema.likely_units import likely_unit
from forefoot.study.schema.ship import WetDeckTable

# The default clearance over the least freeboard.
CLEARANCE = 0.6
# The default fore end of the wet deck, in ship lengths.
FORE_END = 0.85
# In ship lengths. A spacing above the first gets a warning, and one above the second is refused.
WIDE_SPACING = 1.0
WIDEST_SPACING = 50.0
NEEDS_SPACING = "has no meaning without hull_spacing_m."


def has_catamaran(settings: Settings) -> bool:
    """Whether any hull of the study is a catamaran."""
    return any(table.hull_spacing_m for table in (settings.study.ship, *settings.study.hulls.values()))


def read_catamaran(settings: Settings, ship: Ship, frame_spacing: Callable[[], float]) -> Ship:
    """A catamaran with `ship` as its demihull, or `ship` itself if the study gives no hull spacing."""
    if settings.given("ship", "hull_spacing_m") is None:
        _refuse_catamaran_keys(settings)
        return ship
    return replace(
        ship,
        spacing=_hull_spacing(settings, ship),
        wet_deck=_wet_deck(settings, ship, frame_spacing()),
        foils=_foils(settings, ship),
    )


def _refuse_catamaran_keys(settings: Settings) -> None:
    """Refuse foils and a wet deck on a monohull. The common keys are allowed if another hull is a catamaran."""
    hull = settings.study.hulls[settings.hull]
    is_mixed = has_catamaran(settings)
    if hull.foils or not is_mixed:
        settings.refuse("ship", ["foils"], NEEDS_SPACING)
    wet_deck_keys = hull.wet_deck.model_fields_set if is_mixed else WetDeckTable.model_fields
    settings.refuse("wet_deck", wet_deck_keys, NEEDS_SPACING)


def _hull_spacing(settings: Settings, ship: Ship) -> float:
    spacing: float = settings.get("ship", "hull_spacing_m")
    beam = ship.hull.beam
    if spacing <= beam:
        cause = f"leaves no gap between hulls that are {beam:.4g} m wide. It is from centreline to centreline."
        raise settings.error("ship", "hull_spacing_m", cause)
    if spacing > WIDEST_SPACING * ship.lpp:
        advice = likely_unit(spacing, "m", beam, ship.lpp)
        raise settings.error("ship", "hull_spacing_m", f"is over {WIDEST_SPACING:g} ship lengths. {advice}")
    if spacing > WIDE_SPACING * ship.lpp:
        message = f"hull_spacing_m = {spacing:g} is more than the ship's length. Check that it is in m."
        settings.warnings.append(DOUBTFUL_VALUE(message))
    return spacing


def _foils(settings: Settings, ship: Ship) -> tuple[Foil, ...]:
    foils = settings.given("ship", "foils") or ()
    for number, foil in enumerate(foils, 1):
        for key in ("depth_m", "span_m", "chord_m"):
            size = getattr(foil, key)
            if size > ship.lpp:
                advice = likely_unit(size, "m", ship.lpp / 500, ship.lpp / 2)
                cause = f"has foil {number} with {key} = {size:g}, which is more than the ship's length. {advice}"
                raise settings.error("ship", "foils", cause)
        if not ship.hull.x[0] - foil.chord_m <= foil.x_m <= ship.hull.x[-1] + foil.chord_m:
            raise settings.error("ship", "foils", f"has foil {number} at x = {foil.x_m:g} m, beyond the hull's ends.")
    return tuple(Foil(foil.x_m, ship.draught - foil.depth_m, foil.span_m, foil.chord_m) for foil in foils)


def _wet_deck(settings: Settings, ship: Ship, frame_spacing: float) -> WetDeck:
    """The wet deck, with its fore end rounded to the nearest frame that is not ahead of the stem."""
    wanted_end = settings.get("wet_deck", "fore_end_m", round(FORE_END * ship.lpp, 3), f"{FORE_END} L")
    stem = float(ship.hull.x[-1])
    if not ship.lpp / 2 + frame_spacing < wanted_end <= stem:
        raise settings.error("wet_deck", "fore_end_m", f"should be between midships and the stem, at {stem:.4g} m.")
    fore_end = frame_spacing * min(round(wanted_end / frame_spacing), np.floor(stem / frame_spacing + 1e-9))
    tops = [ship.hull.section_at(x).top for x in np.linspace(ship.lpp / 2, fore_end, 20)]
    freeboard = min(tops) - ship.draught
    if freeboard <= 0:
        raise settings.error("wet_deck", "fore_end_m", "is ahead of the hulls' deck.")
    basis = f"{CLEARANCE} of the least freeboard"
    clearance = settings.get("wet_deck", "clearance_m", float(f"{CLEARANCE * freeboard:.3g}"), basis)
    if clearance >= freeboard:
        raise settings.error("wet_deck", "clearance_m", f"is not below the deck, whose freeboard is {freeboard:.3g} m.")
    highest = max(settings.given("wet_deck", "clearances_m") or [0.0])
    if highest > ship.lpp:
        advice = likely_unit(highest, "m", 0.0, ship.lpp / 4)
        raise settings.error("wet_deck", "clearances_m", f"has {highest:g}, more than the ship's length. {advice}")
    return WetDeck(ship.draught + clearance, float(fore_end))
