"""The keys of the ship's particulars and masses, and of its wet deck and freeboard."""

from typing import Annotated, Literal

from pydantic import Field

from forefoot.study.schema.base import (
    Density,
    Distinct,
    Length,
    Ordinary,
    Position,
    Positive,
    Table,
    key,
    required,
)


class WeightTable(Table):
    """One point of a weight curve, as in `weight_curve = [{ x_m = 0, mass_t_m = 12 }, { x_m = 30, mass_t_m = 26 }, {
    x_m = 60, mass_t_m = 9 }]`.
    """

    x_m: Position = required("Distance from the aft perpendicular. Two points at the same `x_m` make a step")
    mass_t_m: Annotated[float, Field(gt=0, le=1e5), Ordinary] = required(
        "Mass of ship and cargo per metre of length. It varies linearly between points"
    )


WeightPoints = Annotated[list[WeightTable], Field(min_length=2)]


class FoilTable(Table):
    """One fixed [foil](../theory/twin-hulls.md#foils), as in `foils = [{ x_m = 3, depth_m = 1.5, span_m = 4, chord_m =
    0.8 }]`.
    """

    x_m: Position = required("Distance of the foil's quarter chord from the aft perpendicular")
    depth_m: Length = required("Depth of the foil below the still waterline at `draught_m`")
    span_m: Length = required("Span of the foil, across the ship")
    chord_m: Length = required("Mean chord of the foil")


class ShipTable(Table):
    """The main dimensions and the masses. The ship floats on an even keel."""

    lpp_m: Annotated[float, Field(ge=5, le=500)] | None = key(
        "Length between perpendiculars", None, "required, except with `series64`"
    )
    draught_m: Length | None = key(
        "Height of the still waterline above the baseline", None, "required, except with `series64`"
    )
    hull_spacing_m: Positive | None = key(
        "Distance between the centrelines of two hulls. This key makes the ship a [catamaran](../theory/twin-hulls.md)"
    )
    foils: list[FoilTable] = key("Fixed foils of a catamaran", [])
    pitch_gyradius_m: Positive | None = key("Radius of gyration in pitch", None, "L/4")
    vcg_m: Position | None = key("Height of the centre of gravity above the baseline", None, "the draught")
    roll_gyradius_m: Positive | None = key(
        "Radius of gyration in [roll](../theory/motions.md)",
        None,
        "0.35 B; larger for [a catamaran](../theory/twin-hulls.md)",
    )
    yaw_gyradius_m: Positive | None = key(
        "Radius of gyration in yaw", None, "`pitch_gyradius_m`; larger for a catamaran"
    )
    roll_damping: Annotated[float, Field(ge=0, le=1)] = key(
        "Viscous roll damping, as a fraction of critical damping", 0.05
    )
    weight_curve: WeightPoints | None = key(
        "Distribution of mass along the ship, for [hull-girder loads](../theory/waves.md#loads)",
        None,
        "fitted to `pitch_gyradius_m`",
    )
    girder_inertia_m4: Annotated[float, Field(ge=1e-4, le=1e4)] | None = key(
        "Second moment of area of the midship section, for [whipping](../theory/dynamics.md#whipping)",
        None,
        "from the model",
    )
    water_density_kg_m3: Density = key("Density of the sea water", 1025.0)
    beam_m: Length | None = key("Beam of the hull. Required with `shape`, and for offsets that are given as fractions")
    depth_m: Length | None = key(
        "Height of the deck above the baseline. Required with `shape`. It also sets the deck of lines that have "
        "no deck",
        None,
        "none; L/14 for `series64`",
    )
    design_draught_m: Length | None = key(
        "The draught that is used to size the structure, to shape a hull of the U-V family, and to scale offsets "
        "that are given as fractions",
        otherwise="the deepest draught among hulls with the same lines",
    )
    block_coefficient: Annotated[float, Field(gt=0, lt=1), Ordinary] | None = key(
        "Block coefficient. Required with `shape`"
    )
    midship_coefficient: Annotated[float, Field(ge=0.7, le=0.995)] | None = key(
        "Midship section coefficient. Used only with `shape`", None, "0.98"
    )
    lcb_m: Positive | None = key(
        "Distance of the centre of buoyancy from the aft perpendicular. Used only with `shape`", None, "L/2"
    )


class WetDeckTable(Table):
    """The [wet deck](../theory/wet-deck.md): the level underside of a catamaran's cross structure."""

    clearance_m: Length | None = key(
        "Height of the wet deck above the still waterline at `draught_m`", None, "0.6 of the least freeboard"
    )
    fore_end_m: Positive | None = key(
        "Distance of the wet deck's fore end from the aft perpendicular. It is rounded to the nearest frame",
        None,
        "0.85 L",
    )
    assess: Literal["wet-deck", "keels"] = key(
        "The surface whose slams are used for stress and fatigue life", "wet-deck"
    )
    clearances_m: Annotated[list[Length], Field(min_length=1, max_length=20), Distinct] | None = key(
        "The clearances that `wet_deck.csv` and its chart compare", None, "0.5 to 1.5 times `clearance_m`"
    )


class WetnessTable(Table):
    """The place where [deck wetness](../theory/wet-deck.md#deck-wetness) is counted."""

    x_m: Position | None = key(
        "Distance of the place from the aft perpendicular", None, "the wettest station ahead of midships"
    )
    freeboard_m: Length | None = key(
        "Height of the place above the still waterline at `draught_m`, for example the top of a bulwark. Needs `x_m`",
        None,
        "to the deck edge",
    )
