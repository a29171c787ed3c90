"""The keys of the loads: slamming, imported pressures and cargo."""

from typing import Annotated, Literal

from pydantic import Field

from forefoot import limits
from forefoot.study.schema.base import (
    DECIMAL_MARK,
    FROM_NUMBERS,
    DecimalMark,
    Density,
    Distinct,
    LengthUnit,
    Names,
    Ordinary,
    Point,
    Position,
    Positive,
    Table,
    key,
)


class PressureTable(Table):
    """[Slam pressures from CFD or a tank test](../how-to/imports.md#pressures). They replace the slamming model."""

    file: Names | None = key("A table of points or a VTU surface, or a list with one file for each instant")
    array: Names | None = key(
        "Name of the array or column that has the pressure, or a list with one name for each instant",
        None,
        "`pressure` or `p`",
    )
    unit: Literal["Pa", "kPa", "MPa", "bar", "psi"] | None = key(
        "Unit of pressure in the file", None, "as the file states; otherwise required"
    )
    units: LengthUnit | None = key("Unit of length in the file", None, "as the file states; otherwise m")
    decimal_mark: DecimalMark | None = key(DECIMAL_MARK, None, FROM_NUMBERS)
    scale: Annotated[float, Field(ge=0.01, le=1000)] = key("Ship length divided by model length", 1.0)
    water_density_kg_m3: Density | None = key("Density of the water in the test or computation", None, "as in `[ship]`")
    bow: Literal["+x", "-x"] = key("The axis of the file that points to the bow", "+x")
    origin_m: Point = key("Position of the file's origin in the ship's axes, at full scale", [0.0, 0.0, 0.0])
    velocity_m_s: Annotated[float, Field(ge=0.01, le=100)] | None = key(
        "Impact velocity, at the scale of the file. Without this key, the pressures are used as design pressures"
    )


class SlammingTable(Table):
    """How slams are counted, and the model of their pressure. See [Slamming](../theory/slamming.md)."""

    model: str | None = key(
        'Pressure model: `"wagner"`, `"ochi"`, `"lr-ssc"`, `"bki"`, or a [plugin](../how-to/plugins.md)',
        None,
        '`"wagner"`; `"lr-ssc"` with the simple method',
    )
    min_deadrise_deg: Annotated[float, Field(ge=1, le=30)] = key(
        "Smallest deadrise angle in the Wagner model. A flatter bottom is loaded as if it had this angle", 5.0
    )
    instants: Annotated[int, Field(ge=5, le=limits.INSTANTS.most)] = key(
        "Number of pressure fields that describe one Wagner slam", 20
    )
    threshold_m_s: Annotated[float, Field(ge=0, le=100)] | None = key(
        "The lowest impact velocity that counts as a slam", None, "3.66 √(L/158.5)"
    )
    exposure_h: Positive | None = key(
        "Time at sea that defines the extreme slam, together with `risk`",
        None,
        "3; the time at sea in 25 years with `scatter` or `[legs]`",
    )
    risk: Annotated[float, Field(gt=0, lt=1), Ordinary] | None = key(
        "Probability that the extreme slam is exceeded within `exposure_h`",
        None,
        "0.01; 0.63 with `scatter` or `[legs]`",
    )
    heights_m: (
        Annotated[list[Annotated[float, Field(ge=0.05, le=25)]], Field(min_length=1, max_length=50), Distinct] | None
    ) = key(
        "The significant wave heights that `wet_deck.csv` and `wetness.csv` list",
        None,
        "eight heights, up to twice `hs_m`, or up to the height that a scatter diagram exceeds 1 % of the time",
    )
    decay_length_m: Positive | None = key(
        "Distance over which the square of the impact velocity falls aft by the factor e, within one slam",
        None,
        "L/10; L/2 on a wet deck",
    )
    station_x_m: Position | None = key(
        "Distance from the aft perpendicular at which `slams_per_year` is counted", None, "the forefoot"
    )
    ochi_k: Positive = key("Coefficient k in Ochi's pressure: k times the water density times v²/2", 9.0)


class CargoTable(Table):
    """The cargo, which presses on the inner bottom of the hold."""

    density_kg_m3: Annotated[float, Field(ge=0)] = key("Density of the cargo as stowed", 600.0)
    height_m: Annotated[float, Field(ge=0)] | None = key("Height of the stowed cargo", None, "inner bottom to deck")
    acceleration_g: Annotated[float, Field(ge=0, le=2)] = key(
        "Vertical acceleration that is added to gravity, for the cargo only", 0.0
    )
