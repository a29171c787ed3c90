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
    """As in `route = { miles_per_week = 974, weeks_per_year = 48 }`."""

    miles_per_week: Positive = required("Nautical miles")
    weeks_per_year: Annotated[float, Field(gt=0, le=52), Ordinary] = required("In a 52-week year")


class SlowDownTable(Table):
    """As in `slow_down = [{ hs_m = 4, speed_kn = 10 }, { hs_m = 7, speed_kn = 5 }]`."""

    hs_m: Positive = required("In seas of this height or more")
    speed_kn: Speed = required("The ship goes no faster than this")


class OperationTable(Table):
    """Each speed at each heading, in each loading condition, is one case. See [Service life](../how-to/service.md)."""

    speeds_kn: Annotated[list[Speed], Field(min_length=1), Distinct] = required("Through the water")
    headings_deg: Annotated[list[Annotated[float, Field(ge=0, le=360)]], Field(min_length=1), Distinct] | None = key(
        "180 is head seas, 0 following", None, "`[180]`; every 30° with `scatter` or `[legs]`"
    )
    speed_shares: Shares | None = key("The time at each speed, in any unit", None, "equal")
    heading_shares: Shares | None = key("The time at each heading, in any unit", None, "equal")
    slow_down: list[SlowDownTable] | None = key("Speed limits in heavy seas")
    at_sea_fraction: Fraction | None = key(
        "The share of the year spent at sea", None, "1; 0.85 with `scatter` or `[legs]`"
    )
    route: RouteTable | None = key("In place of `at_sea_fraction`")


class SeaStates(Table):
    hs_m: Annotated[float, Field(ge=0.01, le=25)] | None = key("Significant height", None, "this or `scatter`")
    tp_s: Annotated[float, Field(ge=1, le=30)] | None = key("Peak period", None, "this or `scatter`")
    scatter: str | None = key(
        '`"iacs-rec34-rev1"`, `"iacs-rec34-rev2"`, or [a table](../how-to/service.md#seas) of your own'
    )
    scatter_period: Period | None = key("The period that the table is kept in", None, "as it states")
    decimal_mark: DecimalMark | None = key(DECIMAL_MARK, None, FROM_NUMBERS)


class SeaTable(SeaStates):
    """One sea, or a scatter diagram. With `[legs]`, only the spectrum and its spreading."""

    spectrum: str | None = key(
        'Or `"pierson-moskowitz"`, `"ittc"`, or a [plugin](../how-to/plugins.md)',
        None,
        '`"jonswap"`, or the diagram\'s',
    )
    gamma: Annotated[float, Field(ge=1, le=7)] | None = key("JONSWAP's peak enhancement", None, "3.3, or the diagram's")
    spreading: Annotated[float, Field(ge=0, le=20)] | None = key(
        "The exponent n of cos^n spreading; 0 is long-crested", None, "0, or the diagram's"
    )
    spreading_step_deg: Annotated[float, Field(ge=5, le=30)] = key("Between the directions that are summed", 15.0)


class LegTable(SeaStates):
    """One table for each [leg of a route](../how-to/service.md#legs), in place of the seas of `[sea]`."""

    share: Positive | None = key("The time on this leg, in any unit", None, "equal")
    condition: str | None = key("The one loading condition that it is sailed in", None, "all, by their shares")
    speed_shares: Shares | None = key("The time at each speed on this leg", None, "those of `[operation]`")
    heading_shares: Shares | None = key("The time at each heading on this leg", None, "those of `[operation]`")


class ConditionTable(Table):
    """One table for each [loading condition](../how-to/service.md#loading-conditions).
    With none, the ship has its own.
    """

    draught_m: Length | None = key("Amidships", None, "the ship's")
    trim_m: Position = key("By the stern: the draught aft less that forward", 0.0)
    share: Positive | None = key("The time in this condition, in any unit", None, "equal")
    cargo_share: Annotated[float, Field(ge=0, le=1)] | None = key(
        "Of the pressure of `[cargo]`", None, "1; required with `draught_m`"
    )
    pitch_gyradius_m: Positive | None = key("Radius of gyration in pitch", None, "the ship's")
    vcg_m: Position | None = key("Centre of gravity above the baseline", None, "the ship's")
    weight_curve: WeightPoints | None = key("Fitted to this condition", None, "the ship's")
