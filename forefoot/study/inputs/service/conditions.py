"""The loading conditions that a ship sails in."""

from dataclasses import replace
from math import hypot

from forefoot.errors import InputError
from forefoot.hull.lines import Hull
from forefoot.hull.section import Section
from forefoot.hull.ship import Ship
from forefoot.loads.service.conditions import Condition, Rolling
from forefoot.runtime.stages import Stages
from forefoot.study.inputs.settings import Settings
from forefoot.study.schema.likely_units import likely_unit

# The least draught at a perpendicular, as a share of that amidships.
SHALLOWEST_END = 0.1
# The least draught of a condition, as a share of the ship's.
LIGHTEST_DRAUGHT = 0.05


def read_rolling(settings: Settings, ship: Ship) -> Rolling:
    beam, yaw = ship.hydrostatics.waterline_beam, settings.given("ship", "yaw_gyradius_m")
    usual, overall = round(hypot(0.35 * beam, ship.spacing / 2), 3), beam + ship.spacing
    basis = "0.35 B for each hull, about its own centreline" if ship.spacing else "0.35 B"
    return Rolling(
        _within(settings, "ship", "roll_gyradius_m", usual, basis, 0.1 * overall, overall),
        yaw and _within(settings, "ship", "yaw_gyradius_m", yaw, "", 0.1 * ship.lpp, hypot(ship.lpp, ship.spacing) / 2),
        settings.get("ship", "roll_damping"),
    )


def read_conditions(settings: Settings, ship: Ship, stages: Stages) -> tuple[Condition, ...]:
    gyradius = _within(settings, "ship", "pitch_gyradius_m", ship.lpp / 4, "L/4", 0.1 * ship.lpp, 0.5 * ship.lpp)
    vcg = _within(settings, "ship", "vcg_m", ship.draught, "at the waterline", 0.0, 2 * ship.depth)
    _check_weight_curve(settings, "ship", ship)
    own = Condition(None, ship, ship, 0.0, 1.0, gyradius, vcg)
    return tuple(_condition(settings, name, own, stages) for name in settings.study.conditions) or (own,)


def read_draught_and_trim(settings: Settings, name: str, ship: Ship) -> tuple[float, float]:
    """Of the condition with this name, in m. The hull must float at them."""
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


def _condition(settings: Settings, name: str, own: Condition, stages: Stages) -> Condition:
    table, ship = f"conditions.{name}", own.afloat
    draught, trim = read_draught_and_trim(settings, name, ship)
    fore = draught - trim / 2
    _check_weight_curve(settings, table, ship)
    _check_between_hulls(settings, table, ship, draught, trim)
    at_bow = ship if fore == ship.draught else stages.call("lines", replace(ship, draught=fore).prepared)
    return Condition(
        name,
        stages.call("lines", _trimmed, ship, draught, trim) if trim else at_bow,
        at_bow,
        trim,
        settings.get(table, "cargo_share", 1.0, "laden"),
        _within(settings, table, "pitch_gyradius_m", own.pitch_gyradius, "the ship's", 0.1 * ship.lpp, 0.5 * ship.lpp),
        _within(settings, table, "vcg_m", own.vcg, "the ship's", 0.0, 2 * ship.depth),
    )


def _check_weight_curve(settings: Settings, table: str, ship: Ship) -> None:
    """Its masses may be in any unit, as they are fitted to the displacement. Its places may not."""
    places = [each.x_m for each in settings.given(table, "weight_curve") or ()]
    furthest = max(places, key=abs, default=0.0)
    if abs(furthest) > 2 * ship.lpp:
        advice = likely_unit(furthest, "m", ship.lpp / 2, 2 * ship.lpp)
        cause = f"has x_m = {furthest:g}, far outside a hull that is {ship.lpp:g} m long. {advice}"
        raise settings.error(table, "weight_curve", cause)


def _check_between_hulls(settings: Settings, table: str, ship: Ship, draught: float, trim: float) -> None:
    where, hull = f"{settings.path}: [{table}]", f'hull "{settings.hull}"'
    for number, foil in enumerate(ship.foils, 1):
        if (height := foil.z + _rise(ship, trim, foil.x) - draught) >= 0:
            raise InputError(f"{where} lifts foil {number} of {hull} out of the water, by {height:.3g} m.")
    if (deck := ship.wet_deck) and deck.height + min(_rise(ship, trim, x) for x in (0.0, deck.fore_end)) <= draught:
        raise InputError(f"{where} puts the wet deck of {hull} under water.")


def _rise(ship: Ship, trim: float, x: float) -> float:
    return trim * (x / ship.lpp - 0.5)


def _trimmed(ship: Ship, draught: float, trim: float) -> Ship:
    # Lofting is not linear, so a few stations sheared would give other lines between them.
    lines = ship.close_lines
    rise = [_rise(ship, trim, x) for x in lines.x]
    sections = tuple(Section(each.y, each.z + up) for each, up in zip(lines.sections, rise, strict=True))
    foils = tuple(replace(foil, z=foil.z + _rise(ship, trim, foil.x)) for foil in ship.foils)
    afloat = replace(ship, hull=Hull(lines.x, sections), draught=draught, foils=foils)
    _ = afloat.hydrostatics
    return afloat


def _within(settings: Settings, table: str, key: str, fallback: float, basis: str, low: float, high: float) -> float:
    value = settings.get(table, key, fallback, basis)
    if not low <= value <= high:
        cause = f"is outside the {low:g} to {high:g} m that this hull could have."
        advice = likely_unit(value, "m", max(low, high / 20), high)
        raise settings.error(table, key, f"{cause} {advice}")
    return float(value)
