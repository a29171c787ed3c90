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
    """[Pressures from CFD or a tank test](../how-to/imports.md#pressures), in place of a slamming model."""

    file: Names | None = key("A table of points or a VTU surface; or one for each instant")
    array: Names | None = key("The arrays or columns to read, one for each instant", None, "`pressure` or `p`")
    unit: Literal["Pa", "kPa", "MPa", "bar", "psi"] | None = key("Of pressure", None, "the file's, or else required")
    units: LengthUnit | None = key("Of length", None, "the file's, or else m")
    decimal_mark: DecimalMark | None = key(DECIMAL_MARK, None, FROM_NUMBERS)
    scale: Annotated[float, Field(ge=0.01, le=1000)] = key("Ship length over model length", 1.0)
    water_density_kg_m3: Density | None = key("In the test or computation", None, "the ship's")
    bow: Literal["+x", "-x"] = key("The way to the bow in the file", "+x")
    origin_m: Point = key("Where the file's origin is in the ship's axes, at full scale", [0.0, 0.0, 0.0])
    velocity_m_s: Annotated[float, Field(ge=0.01, le=100)] | None = key(
        "The impact velocity, at the file's scale. Without it, these are design pressures"
    )


class SlammingTable(Table):
    """See [Motions and slamming](../theory/slamming.md)."""

    model: str | None = key(
        'Or `"ochi"`, `"bki"`, or a [plugin](../how-to/plugins.md)',
        None,
        '`"wagner"`; `"lr-ssc"` with the simple method',
    )
    min_deadrise_deg: Annotated[float, Field(ge=1, le=30)] = key(
        "Flatter bottom is loaded as if it were this steep", 5.0
    )
    instants: Annotated[int, Field(ge=5, le=limits.INSTANTS.most)] = key("Pressure fields in one Wagner slam", 20)
    threshold_m_s: Annotated[float, Field(ge=0, le=100)] | None = key(
        "The least re-entry velocity that counts as a slam", None, "3.66 √(L/158.5)"
    )
    exposure_h: Positive | None = key(
        "The extreme slam is exceeded in this time", None, "3; the time at sea in 25 years with `scatter` or `[legs]`"
    )
    risk: Annotated[float, Field(gt=0, lt=1), Ordinary] | None = key(
        "The probability that it is", None, "0.01; 0.63 with `scatter` or `[legs]`"
    )
    heights_m: (
        Annotated[list[Annotated[float, Field(ge=0.05, le=25)]], Field(min_length=1, max_length=50), Distinct] | None
    ) = key(
        "The Hs of `wet_deck.csv` and `wetness.csv`",
        None,
        "eight, up to twice the sea's, or what a diagram exceeds 1 % of the time",
    )
    decay_length_m: Positive | None = key("How fast one slam fades aft", None, "L/10; L/2 on a wet deck")
    station_x_m: Position | None = key("Where `slams_per_year` is counted", None, "the forefoot")
    ochi_k: Positive = key("The coefficient of Ochi's pressure", 9.0)


class CargoTable(Table):
    """Presses on the inner bottom of the hold."""

    density_kg_m3: Annotated[float, Field(ge=0)] = key("As stowed", 600.0)
    height_m: Annotated[float, Field(ge=0)] | None = key("Of the stow", None, "inner bottom to deck")
    acceleration_g: Annotated[float, Field(ge=0, le=2)] = key("Added to gravity, for the cargo alone", 0.0)
