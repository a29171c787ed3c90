"""The cargo in the modelled holds, which the ship must be able to carry."""

from dataclasses import dataclass
from math import floor, inf

import numpy as np

from forefoot.diagnostics import Severity, WarningKind
from forefoot.errors import InputError
from forefoot.hull.hydrostatics import hydrostatics
from forefoot.hull.ship import Ship
from forefoot.loads.steady import cargo_pressure
from forefoot.study.inputs.service.conditions import read_draught_and_trim
from forefoot.study.inputs.settings import DOUBTFUL_VALUE, Settings
from forefoot.study.inputs.ship.particulars import design_draught
from forefoot.study.schema.likely_units import likely_unit
from forefoot.units import MM

TONNE = 1000.0
STEEL_DENSITY = 7850.0
# In kg/m3. Foam is heavier than the first, and no material is as heavy as the second.
LIGHTEST_CARGO = 12.0
HEAVIEST_CARGO = 25_000.0
# In depths of the hull. Containers on deck stay under the first.
HIGH_STOW = 3.0
HIGHEST_STOW = 10.0

OVERLOADED = WarningKind(
    "overloaded", Severity.CAUTION, "The cargo is over the deadweight at the draught that is analysed."
)


@dataclass(frozen=True)
class Lightship:
    """An estimate of the empty ship's mass: a multiple of its plating's, but at most a share of the displacement.

    That share holds for a light craft, of which the steel model is only a stand-in.
    """

    times_plating: float
    greatest_share: float

    def mass(self, plating: float, displacement: float) -> float:
        return min(self.times_plating * plating, self.greatest_share * displacement)


# The first has machinery and outfit. The second is the bare structure, which no ship weighs less than.
USUAL_LIGHTSHIP = Lightship(3.0, 0.75)
LEAST_LIGHTSHIP = Lightship(1.5, 0.5)


@dataclass(frozen=True)
class FloatingCondition:
    """A displacement in kg, and the share of the cargo that is aboard. `words` name the condition in a message."""

    words: str
    displacement: float
    cargo_share: float


def read_cargo(settings: Settings, ship: Ship, floor_height: float, hold_area: float) -> float:
    """The pressure on the inner bottom, in Pa. `hold_area` is that of the modelled holds, on both sides, in m2.

    Holds that are not modelled may be empty, so only the modelled ones are set against the deadweight.
    """
    density = _density(settings)
    to_deck = round(ship.depth - floor_height, 3)
    height = _height(settings, ship, to_deck)
    per_metre = density * hold_area
    design = _floating_condition(ship, "at the design draught", design_draught(settings, ship.depth), 1.0)
    sailing = _sailing_conditions(settings, ship)
    plating = plating_mass(ship, floor_height)

    def highest_stow(condition: FloatingCondition, lightship: Lightship) -> float:
        deadweight = max(condition.displacement - lightship.mass(plating, design.displacement), 0.0)
        loaded = condition.cargo_share * per_metre
        return deadweight / loaded if loaded else inf

    def excess(condition: FloatingCondition) -> str:
        lightship = LEAST_LIGHTSHIP.mass(plating, design.displacement)
        cargo = condition.cargo_share * per_metre * height
        return (
            f"[cargo] density_kg_m3 = {density:g} and height_m = {height:g} put "
            f"{cargo / TONNE:,.0f} t in the modelled holds {condition.words}. That is "
            f"over the deadweight: the ship displaces {condition.displacement / TONNE:,.0f} t, of which its structure "
            f"is at least {lightship / TONNE:,.0f} t. Give a lower density, or a height_m of at most "
            f"{_to_millimetres(highest_stow(condition, LEAST_LIGHTSHIP)):g}."
        )

    if settings.given("cargo", "density_kg_m3") is None and settings.given("cargo", "height_m") is None:
        highest = min(highest_stow(condition, USUAL_LIGHTSHIP) for condition in sailing)
        if highest < height:
            height = settings.get("cargo", "height_m", _to_millimetres(highest), "what the deadweight allows")
    for condition in sailing:
        if height <= highest_stow(condition, LEAST_LIGHTSHIP):
            continue
        # The hulls of a study share one [cargo], and a lighter draught of the same lines has no key for less of it.
        if not settings.study.conditions and height <= highest_stow(design, LEAST_LIGHTSHIP):
            settings.warnings.append(OVERLOADED(excess(condition)))
        else:
            raise InputError(f'{settings.path}, hull "{settings.hull}": {excess(condition)}')
    return cargo_pressure(density, height, settings.get("cargo", "acceleration_g"))


def plating_mass(ship: Ship, floor_height: float) -> float:
    """The mass of the shell, deck and inner bottom at BKI's least shell thickness, in kg, from the lines alone."""
    thickness = min(max(1.5 - 0.01 * ship.lpp, 1.0) * ship.lpp**0.5, 16.0) * MM
    half_girths = [
        section.girth[-1] + section.y[-1] + section.half_breadth(floor_height) for section in ship.hull.sections
    ]
    area = 2 * ship.hull_count * float(np.trapezoid(half_girths, ship.hull.x))
    return STEEL_DENSITY * thickness * area


def _density(settings: Settings) -> float:
    density = float(settings.get("cargo", "density_kg_m3"))
    if density and not LIGHTEST_CARGO <= density <= HEAVIEST_CARGO:
        advice = likely_unit(density, "kg/m3", LIGHTEST_CARGO, HEAVIEST_CARGO)
        raise settings.error("cargo", "density_kg_m3", f"is not the density of any cargo. {advice} For none, give 0.")
    return density


def _height(settings: Settings, ship: Ship, to_deck: float) -> float:
    height = float(settings.get("cargo", "height_m", to_deck, "inner bottom to deck"))
    advice = likely_unit(height, "m", ship.depth / 10, HIGH_STOW * ship.depth)
    cause = f"is {height / ship.depth:.3g} times the hull's depth of {ship.depth:.3g} m. {advice}"
    if height > HIGHEST_STOW * ship.depth:
        raise settings.error("cargo", "height_m", cause)
    if height > HIGH_STOW * ship.depth:
        settings.warnings.append(DOUBTFUL_VALUE(f"[cargo] height_m = {height:g} {cause}"))
    return height


def _sailing_conditions(settings: Settings, ship: Ship) -> list[FloatingCondition]:
    """The study's loading conditions, or else the ship's own. Trim changes a displacement too little to count."""
    conditions = []
    for name, table in settings.study.conditions.items():
        draught, _ = read_draught_and_trim(settings, name, ship)
        share = 1.0 if table.cargo_share is None else table.cargo_share
        conditions.append(
            _floating_condition(ship, f"in [conditions.{name}], with its cargo_share of {share:g}", draught, share)
        )
    return conditions or [_floating_condition(ship, f"at a draught of {ship.draught:g} m", ship.draught, 1.0)]


def _floating_condition(ship: Ship, words: str, draught: float, cargo_share: float) -> FloatingCondition:
    volume = ship.hydrostatics.volume
    if draught != ship.draught:
        volume = ship.hull_count * hydrostatics(ship.hull, draught).volume
    return FloatingCondition(words, ship.water_density * volume, cargo_share)


def _to_millimetres(height: float) -> float:
    """A height in m, rounded down to a whole millimetre."""
    return floor(height * 1000) / 1000
