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

    x_m: Position = required("From the aft perpendicular")
    y_m: Position = key("To port", 0.0)
    z_m: Position = required("Above the baseline")


class LimitTable(Table):
    """As in `limits = [{ quantity = "roll_deg", statistic = "rms", limit = 4 }]`."""

    quantity: Quantity = required("Its name ends in [its unit](../how-to/operability.md#points)")
    limit: Annotated[float, Field(ge=1e-6, le=1e6)] = required("In that unit")
    statistic: Statistic | None = key("A height is from peak to trough", None, "the standard's, or else required")
    duration_min: Minutes | None = key("For the most probable largest", None, "the standard's, or else required")
    point: str | None = key("Where it applies", None, "that of its set")


class CriteriaTable(Table):
    """One table for each [set of criteria](../how-to/operability.md#criteria).
    The ship can work when all of a set are met.
    """

    name: Annotated[str, Field(min_length=1, max_length=60)] | None = key("For the results", None, "from the standard")
    standard: Literal["olson", "hca"] | None = key("Limits for helicopters")
    point: str | None = key("One of `[points]`", None, "the only one")
    category: Annotated[int, Field(ge=1, le=3)] | None = key("Of the helideck. Required with `hca`")
    aircraft: Literal["heavy", "medium"] | None = key("Likewise")
    light: Literal["day", "night"] | None = key("Likewise")
    table: Literal["ship", "suwandono-2020"] = key(
        "With `hca`, [which limits](../how-to/operability.md#criteria)", "ship"
    )
    peaks_in_min: Minutes | None = key("With `hca`, judge the largest in this time", None, "significant values")
    limits: Annotated[list[LimitTable], Field(max_length=50)] = key(
        "Your own. One replaces the standard's for the same quantity and point", []
    )


class FrequenciesTable(Table):
    """As in `frequencies = { first_rad_s = 0.1, last_rad_s = 2.9, count = 29 }`."""

    first_rad_s: Frequency = required("The lowest")
    last_rad_s: Frequency = required("The highest")
    count: Annotated[int, Field(ge=5, le=limits.FREQUENCIES.most)] = required("An odd number, evenly spaced")


class OperabilityTable(Table):
    """See [Operability](../how-to/operability.md)."""

    criteria: Annotated[list[CriteriaTable], Field(max_length=20)] = Field(default=[])
    tp_s: Annotated[float, Field(ge=1, le=30)] | None = key(
        "The limiting Hs is found at this period", None, "that of the one sea"
    )
    tp_over_root_hs: Annotated[float, Field(ge=2.5, le=15)] | None = key(
        "Or else along Tp = this √Hs, in s and m", None, "5, with `scatter` or `[legs]`"
    )
    highest_hs_m: Annotated[float, Field(ge=0.5, le=25)] = key("Where that search ends", 15.0)
    frequencies: FrequenciesTable | None = key(
        "Integrate by Simpson's rule on these, to match another calculation", None, "400 that span every sea"
    )
