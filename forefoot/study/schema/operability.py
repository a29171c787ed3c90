"""The keys of named points and of operability."""

from typing import Annotated, Literal

from pydantic import Field

from forefoot import limits
from forefoot.seakeeping.operability.point_motions import Quantity, Statistic
from forefoot.study.schema.base import Position, Table, key, required

Minutes = Annotated[float, Field(ge=1, le=1e4)]
Frequency = Annotated[float, Field(ge=0.01, le=30)]


class PointTable(Table):
    """One table for each [named point](../how-to/operability.md#points), in the ship's axes."""

    x_m: Position = required("Distance from the aft perpendicular")
    y_m: Position = key("Distance from the centreline, positive to port", 0.0)
    z_m: Position = required("Height above the baseline")


class LimitTable(Table):
    """One limit on a motion, as in `limits = [{ quantity = "roll_deg", statistic = "rms", limit = 4 }]`."""

    quantity: Quantity = required(
        "The [motion that is limited](../how-to/operability.md#points). Its name ends in its unit"
    )
    limit: Annotated[float, Field(ge=1e-6, le=1e6)] = required("The highest allowed value, in the unit of `quantity`")
    statistic: Statistic | None = key(
        "The statistic that is limited. A height is measured from peak to trough",
        None,
        "as in the standard; otherwise required",
    )
    duration_min: Minutes | None = key(
        "The time in which the most probable largest value is found", None, "as in the standard; otherwise required"
    )
    point: str | None = key("Name of the point where the limit applies", None, "`point` of the set of criteria")


class CriteriaTable(Table):
    """One table for each [set of criteria](../how-to/operability.md#criteria). The ship can work when it meets all
    criteria of the set.
    """

    name: Annotated[str, Field(min_length=1, max_length=60)] | None = key(
        "Name of the set in the results", None, "from the standard"
    )
    standard: Literal["olson", "hca"] | None = key("A standard set of limits for helicopter operations")
    point: str | None = key("Name of the point in `[points]` where the limits apply", None, "the only point")
    category: Annotated[int, Field(ge=1, le=3)] | None = key("Category of the helideck. Required with `hca`")
    aircraft: Literal["heavy", "medium"] | None = key("Weight class of the helicopter. Required with `hca`")
    light: Literal["day", "night"] | None = key("Whether the helicopter lands by day or by night. Required with `hca`")
    table: Literal["ship", "suwandono-2020"] = key(
        "The [source of the limits](../how-to/operability.md#criteria). Used only with `hca`", "ship"
    )
    peaks_in_min: Minutes | None = key(
        "With `hca`, the limits apply to the largest values in this time",
        None,
        "the limits apply to significant values",
    )
    limits: Annotated[list[LimitTable], Field(max_length=50)] = key(
        "Your own limits. Each replaces the standard's limit on the same quantity at the same point", []
    )


class FrequenciesTable(Table):
    """Evenly spaced wave frequencies, as in `frequencies = { first_rad_s = 0.1, last_rad_s = 2.9, count = 29 }`."""

    first_rad_s: Frequency = required("The lowest frequency")
    last_rad_s: Frequency = required("The highest frequency")
    count: Annotated[int, Field(ge=5, le=limits.FREQUENCIES.most)] = required("Number of frequencies. It must be odd")


class OperabilityTable(Table):
    """The criteria for work at sea, and the search for the limiting wave height. See [Finding
    operability](../how-to/operability.md).
    """

    criteria: Annotated[list[CriteriaTable], Field(max_length=20)] = Field(default=[])
    tp_s: Annotated[float, Field(ge=1, le=30)] | None = key(
        "Peak period at which the limiting Hs is found", None, "`tp_s` of `[sea]`"
    )
    tp_over_root_hs: Annotated[float, Field(ge=2.5, le=15)] | None = key(
        "Ratio of Tp in s to the square root of Hs in m, at which the limiting Hs is found. Give this or `tp_s`",
        None,
        "5, with `scatter` or `[legs]`",
    )
    highest_hs_m: Annotated[float, Field(ge=0.5, le=25)] = key("The highest Hs in the search for the limiting Hs", 15.0)
    frequencies: FrequenciesTable | None = key(
        "Frequencies for integration by Simpson's rule. Use them to reproduce another calculation",
        None,
        "400 frequencies that cover every sea",
    )
