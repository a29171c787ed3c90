"""Motions at named points, and the seas in which the ship can work."""

from pydantic import Field

from forefoot.study.results.models.base import CaseKey, HeadingDeg, PeakPeriod, SummaryModel, WaveHeight, X, Y, Z


class PointCaseRecord(CaseKey):
    """The motions at a point in one case, in the most common sea of that case."""

    hs_m: WaveHeight
    tp_s: PeakPeriod
    speed_kept_kn: float = Field(description="The speed that the ship keeps in this sea, in kn")
    significant_amplitudes: dict[str, float | None] = Field(
        description="By quantity, whose name ends in its unit. `null` where it needs a lateral motion that is not known"
    )


class PointRecord(SummaryModel):
    """One of the study's `[points]`."""

    x_m: X
    y_m: Y
    z_m: Z
    cases: list[PointCaseRecord] = Field(description="One for each case")


class HeightSearchRecord(SummaryModel):
    """The seas in which the limiting wave height is searched for. It has one of the two keys for the period."""

    highest_hs_m: float = Field(description="The highest significant wave height that is tried, in m")
    tp_over_root_hs: float | None = Field(default=None, description="Peak period in s, over the root of Hs in m")
    tp_s: float | None = Field(default=None, description="A constant peak period, in s")


class CriterionRecord(SummaryModel):
    """A limit on one motion."""

    quantity: str = Field(description="The motion. Its name ends in its unit")
    point: str | None = Field(description="Name of the point. `null` for an angle")
    statistic: str = Field(description="The statistic that is limited, such as `rms`")
    duration_min: float | None = Field(description="The time in which a largest value is taken, in min")
    limit: float = Field(description="The limit, in the unit of the quantity")
    source: str = Field(description="Name of the standard, or `own`")


class Uptimes(SummaryModel):
    """The uptime under four assumptions about the seas within a class of wave height."""

    uptime_percent: float | None = Field(
        default=None, description="With a scatter diagram: uptime if every sea has the stated Hs of its class, in %"
    )
    uptime_spread_percent: float | None = Field(
        default=None, description="The same if the seas are spread evenly over each class, in %"
    )
    uptime_least_percent: float | None = Field(
        default=None, description="The same if every sea is at the top of its class, in %"
    )
    uptime_most_percent: float | None = Field(
        default=None, description="The same if every sea is at the bottom of its class, in %"
    )


class CriteriaCaseRecord(Uptimes, CaseKey):
    """One set of criteria in one case."""

    FIRST = tuple(CaseKey.model_fields)
    LAST = tuple(Uptimes.model_fields)

    limiting_hs_m: float | None = Field(
        description="Lowest significant wave height at which a limit is reached, in m. `null` if none is reached"
    )
    limiting_tp_s: float | None = Field(description="Peak period of that sea, in s")
    governing: int | None = Field(description="Index of that limit in `limits`, from 0")
    by_criterion: list[float | None] = Field(description="The limiting Hs for each of the `limits`, in m")
    utilisation: float | None = Field(default=None, description="With one sea: the largest ratio of value to limit")


class HeadingUptimeRecord(Uptimes):
    """The uptime at one heading."""

    LAST = tuple(Uptimes.model_fields)

    heading_deg: HeadingDeg
    time_share: float = Field(description="Fraction of the time at sea that is spent at this heading")


class CriteriaSetRecord(Uptimes):
    """One set of criteria. Its uptimes are over all cases."""

    FIRST = ("limits", "cases")

    limits: list[CriterionRecord] = Field(description="The criteria")
    cases: list[CriteriaCaseRecord] = Field(description="One for each case")
    by_heading: list[HeadingUptimeRecord] | None = Field(default=None, description="Present with a scatter diagram")


class OperabilityRecord(SummaryModel):
    """[Operability](../how-to/operability.md)."""

    has_scatter: bool = Field(description="Whether the study has a scatter diagram or legs")
    search: HeightSearchRecord | None = Field(description="`null` if the study has no criteria")
    points: dict[str, PointRecord] = Field(description="The motions at each point")
    criteria: dict[str, CriteriaSetRecord] = Field(description="The result of each set of criteria")
