"""Reads the loading conditions: draught, trim and masses."""

from dataclasses import replace
from math import hypot

from forefoot.errors import InputError
from forefoot.hull.ship import Ship
from forefoot.loads.service.conditions import Condition, Rolling, trim_rise, trimmed
from forefoot.runtime.stages import Stages
from forefoot.study.inputs.settings import Settings
from forefoot.study.schema.likely_units import likely_unit

# The least draught at a perpendicular, as a share of that amidships.
SHALLOWEST_END = 0.1
# The least draught of a condition, as a share of the ship's.
LIGHTEST_DRAUGHT = 0.05


def read_rolling(settings: Settings, ship: Ship) -> Rolling:
    """The radii of gyration and the damping that sway, roll and yaw need."""
    beam = ship.hydrostatics.waterline_beam
    overall_beam = beam + ship.spacing
    usual = round(hypot(0.35 * beam, ship.spacing / 2), 3)
    basis = "0.35 B for each hull, about its own centreline" if ship.spacing else "0.35 B"
    gyradius = _length_within(settings, "ship", "roll_gyradius_m", usual, basis, 0.1 * overall_beam, overall_beam)
    yaw_gyradius = settings.given("ship", "yaw_gyradius_m")
    if yaw_gyradius:
        largest = hypot(ship.lpp, ship.spacing) / 2
        yaw_gyradius = _length_within(settings, "ship", "yaw_gyradius_m", yaw_gyradius, "", 0.1 * ship.lpp, largest)
    return Rolling(gyradius=gyradius, yaw_gyradius=yaw_gyradius, damping=settings.get("ship", "roll_damping"))


def read_conditions(settings: Settings, ship: Ship, stages: Stages) -> tuple[Condition, ...]:
    """The study's loading conditions, or else the one that `[ship]` describes."""
    default = Condition(
        name=None,
        afloat=ship,
        at_bow=ship,
        trim=0.0,
        cargo_share=1.0,
        pitch_gyradius=_pitch_gyradius(settings, "ship", ship, ship.lpp / 4, "L/4"),
        vcg=_vcg(settings, "ship", ship, ship.draught, "at the waterline"),
    )
    _check_weight_curve(settings, "ship", ship)
    return tuple(_condition(settings, name, default, stages) for name in settings.study.conditions) or (default,)


def read_draught_and_trim(settings: Settings, name: str, ship: Ship) -> tuple[float, float]:
    """The draught amidships and the trim of the named condition, in m. The hull must be able to float at them."""
    table = f"conditions.{name}"
    draught = settings.get(table, "draught_m", ship.draught, "the ship's")
    trim = settings.get(table, "trim_m")
    aft = draught + trim / 2
    fore = draught - trim / 2
    submerged = f'puts the deck of hull "{settings.hull}" under water.'
    if draught >= ship.depth:
        advice = likely_unit(draught, "m", ship.draught / 5, ship.depth)
        raise settings.error(table, "draught_m", f"{submerged} {advice}")
    if draught < LIGHTEST_DRAUGHT * ship.draught:
        cause = f"is under {LIGHTEST_DRAUGHT:.0%} of the ship's {ship.draught:g} m, which no empty hull floats at."
        raise settings.error(table, "draught_m", cause)
    if min(aft, fore) < SHALLOWEST_END * draught:
        advice = likely_unit(abs(trim), "m", draught / 20, draught)
        raise settings.error(table, "trim_m", f"leaves draughts of {aft:g} m aft and {fore:g} m forward. {advice}")
    if max(aft, fore) >= ship.depth:
        raise settings.error(table, "draught_m", submerged)
    if ship.hull.section_at(ship.lpp / 2).below(min(draught, fore)).area <= 0:
        raise InputError(f'{settings.path}: [{table}] does not wet hull "{settings.hull}".')
    if settings.given(table, "draught_m") and settings.given(table, "cargo_share") is None:
        raise settings.error(table, "cargo_share", "is missing. It is 0 in ballast, and 1 with a full cargo.")
    return draught, trim


def _condition(settings: Settings, name: str, default: Condition, stages: Stages) -> Condition:
    table = f"conditions.{name}"
    ship = default.afloat
    draught, trim = read_draught_and_trim(settings, name, ship)
    _check_weight_curve(settings, table, ship)
    _check_foils_and_wet_deck(settings, table, ship, draught, trim)
    forward_draught = draught - trim / 2
    at_bow = ship
    if forward_draught != ship.draught:
        at_bow = stages.call("lines", replace(ship, draught=forward_draught).prepared)
    return Condition(
        name=name,
        afloat=stages.call("lines", trimmed, ship, draught, trim) if trim else at_bow,
        at_bow=at_bow,
        trim=trim,
        cargo_share=settings.get(table, "cargo_share", 1.0, "laden"),
        pitch_gyradius=_pitch_gyradius(settings, table, ship, default.pitch_gyradius, "the ship's"),
        vcg=_vcg(settings, table, ship, default.vcg, "the ship's"),
    )


def _check_weight_curve(settings: Settings, table: str, ship: Ship) -> None:
    """Refuse positions far outside the hull. The masses need no check, as they are scaled to the displacement."""
    places = [point.x_m for point in settings.given(table, "weight_curve") or ()]
    furthest = max(places, key=abs, default=0.0)
    if abs(furthest) > 2 * ship.lpp:
        advice = likely_unit(furthest, "m", ship.lpp / 2, 2 * ship.lpp)
        cause = f"has x_m = {furthest:g}, far outside a hull that is {ship.lpp:g} m long. {advice}"
        raise settings.error(table, "weight_curve", cause)


def _check_foils_and_wet_deck(settings: Settings, table: str, ship: Ship, draught: float, trim: float) -> None:
    """Refuse a condition in which a catamaran's foil is dry, or its wet deck is under water."""
    place = f"{settings.path}: [{table}]"
    hull = f'hull "{settings.hull}"'
    for number, foil in enumerate(ship.foils, 1):
        height = foil.z + trim_rise(ship, trim, foil.x) - draught
        if height >= 0:
            raise InputError(f"{place} lifts foil {number} of {hull} out of the water, by {height:.3g} m.")
    deck = ship.wet_deck
    if deck and deck.height + min(trim_rise(ship, trim, x) for x in (0.0, deck.fore_end)) <= draught:
        raise InputError(f"{place} puts the wet deck of {hull} under water.")


def _pitch_gyradius(settings: Settings, table: str, ship: Ship, fallback: float, basis: str) -> float:
    return _length_within(settings, table, "pitch_gyradius_m", fallback, basis, 0.1 * ship.lpp, 0.5 * ship.lpp)


def _vcg(settings: Settings, table: str, ship: Ship, fallback: float, basis: str) -> float:
    return _length_within(settings, table, "vcg_m", fallback, basis, 0.0, 2 * ship.depth)


def _length_within(
    settings: Settings, table: str, key: str, fallback: float, basis: str, low: float, high: float
) -> float:
    """The value of a key in m, which must be from `low` to `high`."""
    value = settings.get(table, key, fallback, basis)
    if not low <= value <= high:
        cause = f"is outside the {low:g} to {high:g} m that this hull could have."
        advice = likely_unit(value, "m", max(low, high / 20), high)
        raise settings.error(table, key, f"{cause} {advice}")
    return float(value)
