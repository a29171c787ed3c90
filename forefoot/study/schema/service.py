"""The keys of the ship's service: speeds, headings, seas, legs of a route and loading conditions."""

from typing import Annotated

from pydantic import Field

from forefoot.seakeeping.sea.scatter import Period
from forefoot.study.schema.base import (
    DECIMAL_MARK,
    FROM_NUMBERS,
    DecimalMark,
    Distinct,
    Fraction,
    Length,
    Ordinary,
    Position,
    Positive,
    Shares,
    Speed,
    Table,
    key,
    required,
)
from forefoot.study.schema.ship import WeightPoints


class RouteTable(Table):
    """A weekly route, as in `route = { miles_per_week = 974, weeks_per_year = 48 }`."""

    miles_per_week: Positive = required("Distance sailed in one week, in nautical miles")
    weeks_per_year: Annotated[float, Field(gt=0, le=52), Ordinary] = required("Weeks in service, in a year of 52 weeks")


class SlowDownTable(Table):
    """One speed limit, as in `slow_down = [{ hs_m = 4, speed_kn = 10 }, { hs_m = 7, speed_kn = 5 }]`."""

    hs_m: Positive = required("The limit applies at this significant wave height and above")
    speed_kn: Speed = required("The highest speed in those seas")


class OperationTable(Table):
    """How the ship is sailed. Each combination of speed, heading and loading condition is one case. See [Finding the
    service life](../how-to/service.md).
    """

    speeds_kn: Annotated[list[Speed], Field(min_length=1), Distinct] = required("Speeds through the water")
    headings_deg: Annotated[list[Annotated[float, Field(ge=0, le=360)]], Field(min_length=1), Distinct] | None = key(
        "Headings relative to the waves: 180 is head seas, and 0 is following seas",
        None,
        "`[180]`; every 30° with `scatter` or `[legs]`",
    )
    speed_shares: Shares | None = key("Time spent at each speed, in any unit", None, "equal")
    heading_shares: Shares | None = key("Time spent at each heading, in any unit", None, "equal")
    slow_down: list[SlowDownTable] | None = key("Speed limits in heavy seas")
    at_sea_fraction: Fraction | None = key(
        "Fraction of the year that the ship spends at sea", None, "1; 0.85 with `scatter` or `[legs]`"
    )
    route: RouteTable | None = key("A route that sets the time at sea. Give this or `at_sea_fraction`")


class SeaStates(Table):
    """The keys that give the sea states, in `[sea]` or in one leg of a route."""

    hs_m: Annotated[float, Field(ge=0.01, le=25)] | None = key(
        "Significant wave height", None, "required without `scatter`"
    )
    tp_s: Annotated[float, Field(ge=1, le=30)] | None = key(
        "Peak period of the wave spectrum", None, "required without `scatter`"
    )
    scatter: str | None = key(
        'Scatter diagram: `"iacs-rec34-rev1"`, `"iacs-rec34-rev2"`, or the name of [your own '
        "file](../how-to/service.md#seas)"
    )
    scatter_period: Period | None = key(
        "The kind of wave period that the scatter diagram uses", None, "as the diagram states"
    )
    decimal_mark: DecimalMark | None = key(DECIMAL_MARK, None, FROM_NUMBERS)


class SeaTable(SeaStates):
    """One sea state, or a scatter diagram. With `[legs]`, this table gives only the spectrum and the spreading."""

    spectrum: str | None = key(
        'Wave spectrum: `"jonswap"`, `"pierson-moskowitz"`, `"ittc"`, or a [plugin](../how-to/plugins.md)',
        None,
        '`"jonswap"`, or the diagram\'s',
    )
    gamma: Annotated[float, Field(ge=1, le=7)] | None = key(
        "Peak enhancement factor of the JONSWAP spectrum", None, "3.3, or the diagram's"
    )
    spreading: Annotated[float, Field(ge=0, le=20)] | None = key(
        "Exponent n of the cos^n directional spreading. 0 gives a long-crested sea", None, "0, or the diagram's"
    )
    spreading_step_deg: Annotated[float, Field(ge=5, le=30)] = key(
        "Angle between the wave directions that are summed in a short-crested sea", 15.0
    )


class LegTable(SeaStates):
    """One table for each [leg of a route](../how-to/service.md#legs). The legs replace the sea states of `[sea]`."""

    share: Positive | None = key("Time spent on this leg, in any unit", None, "equal")
    condition: str | None = key("The loading condition on this leg", None, "all conditions, by their shares")
    speed_shares: Shares | None = key("Time spent at each speed on this leg", None, "as in `[operation]`")
    heading_shares: Shares | None = key("Time spent at each heading on this leg", None, "as in `[operation]`")


class ConditionTable(Table):
    """One table for each [loading condition](../how-to/service.md#loading-conditions). Without these tables, `[ship]`
    gives the only condition.
    """

    draught_m: Length | None = key("Draught amidships", None, "as in `[ship]`")
    trim_m: Position = key("Trim by the stern: the aft draught minus the forward draught", 0.0)
    share: Positive | None = key("Time spent in this condition, in any unit", None, "equal")
    cargo_share: Annotated[float, Field(ge=0, le=1)] | None = key(
        "Fraction of the full pressure of `[cargo]`: 0 in ballast, and 1 when laden",
        None,
        "1; required with `draught_m`",
    )
    pitch_gyradius_m: Positive | None = key("Radius of gyration in pitch", None, "as in `[ship]`")
    vcg_m: Position | None = key("Height of the centre of gravity above the baseline", None, "as in `[ship]`")
    weight_curve: WeightPoints | None = key(
        "Distribution of mass along the ship. It is fitted to this condition", None, "as in `[ship]`"
    )
