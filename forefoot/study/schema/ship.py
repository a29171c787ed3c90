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
    """As in `weight_curve = [{ x_m = 0, mass_t_m = 12 }, { x_m = 30, mass_t_m = 26 }, { x_m = 60, mass_t_m = 9 }]`."""

    x_m: Position = required("From the aft perpendicular. Two alike make a step")
    mass_t_m: Annotated[float, Field(gt=0, le=1e5), Ordinary] = required("Of ship and cargo; linear in between")


WeightPoints = Annotated[list[WeightTable], Field(min_length=2)]


class FoilTable(Table):
    """As in `foils = [{ x_m = 3, depth_m = 1.5, span_m = 4, chord_m = 0.8 }]`.
    See [Foils](../theory/twin-hulls.md#foils).
    """

    x_m: Position = required("Of its quarter chord, from the aft perpendicular")
    depth_m: Length = required("Below the still waterline at `draught_m`")
    span_m: Length = required("Across the ship")
    chord_m: Length = required("The mean")


class ShipTable(Table):
    """The ship floats on an even keel."""

    lpp_m: Annotated[float, Field(ge=5, le=500)] | None = key(
        "Length between perpendiculars", None, "required, but for `series64`"
    )
    draught_m: Length | None = key("Above the baseline", None, "required, but for `series64`")
    hull_spacing_m: Positive | None = key(
        "Makes a [catamaran](../theory/twin-hulls.md) of two such hulls, this far apart from centreline to centreline"
    )
    foils: list[FoilTable] = key("Fixed, on a catamaran", [])
    pitch_gyradius_m: Positive | None = key("Radius of gyration in pitch", None, "L/4")
    vcg_m: Position | None = key("Centre of gravity above the baseline", None, "the draught")
    roll_gyradius_m: Positive | None = key(
        "Radius of gyration in [roll](../theory/motions.md)",
        None,
        "0.35 B; [a catamaran's](../theory/twin-hulls.md) is more",
    )
    yaw_gyradius_m: Positive | None = key("Radius of gyration in yaw", None, "that in pitch; a catamaran's is more")
    roll_damping: Annotated[float, Field(ge=0, le=1)] = key("Viscous, as a share of critical damping", 0.05)
    weight_curve: WeightPoints | None = key(
        "For [hull-girder loads](../theory/waves.md#loads)", None, "fitted to the gyradius"
    )
    girder_inertia_m4: Annotated[float, Field(ge=1e-4, le=1e4)] | None = key(
        "Of the midship section, for [whipping](../theory/dynamics.md#whipping)", None, "from the model"
    )
    water_density_kg_m3: Density = key("Of the sea", 1025.0)
    beam_m: Length | None = key("Required with `shape`, and for a table of fractions")
    depth_m: Length | None = key(
        "Required with `shape`. Places the deck of lines that have none", None, "none; L/14 for `series64`"
    )
    design_draught_m: Length | None = key(
        "Shapes a family hull or a table of fractions, and sizes the structure",
        otherwise="the deepest draught among hulls with the same lines",
    )
    block_coefficient: Annotated[float, Field(gt=0, lt=1), Ordinary] | None = key("Required with `shape`")
    midship_coefficient: Annotated[float, Field(ge=0.7, le=0.995)] | None = key("Only with `shape`", None, "0.98")
    lcb_m: Positive | None = key("From the aft perpendicular. Only with `shape`", None, "L/2")


class WetDeckTable(Table):
    """The level underside of a catamaran's [cross structure](../theory/wet-deck.md)."""

    clearance_m: Length | None = key("Above the still waterline at `draught_m`", None, "0.6 of the least freeboard")
    fore_end_m: Positive | None = key("From the aft perpendicular, to the nearest frame", None, "0.85 L")
    assess: Literal["wet-deck", "keels"] = key("Whose slams give the stress and the life", "wet-deck")
    clearances_m: Annotated[list[Length], Field(min_length=1, max_length=20), Distinct] | None = key(
        "For `wet_deck.csv` and its chart", None, "0.5 to 1.5 times its own"
    )


class WetnessTable(Table):
    """See [Deck wetness](../theory/wet-deck.md#deck-wetness)."""

    x_m: Position | None = key("Where it is counted", None, "the wettest station ahead of midships")
    freeboard_m: Length | None = key(
        "Above the still waterline at `draught_m`, such as to the top of a bulwark. It needs `x_m`",
        None,
        "to the deck edge",
    )
