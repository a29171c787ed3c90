"""Hot spots, and the fatigue life over the whole service."""

from typing import Annotated, Literal

from pydantic import Field

from forefoot.study.results.models.base import DetailName, MemberNames, Place, SummaryModel, X, Y, Z

LifeRange = Annotated[
    list[float | None],
    Field(description="The 5 % and 95 % points of [the uncertain life](../how-to/service.md#uncertainty), in years"),
]
MedianLife = Annotated[float | None, Field(description="The median of the uncertain life, in years")]
DamageGroup = Literal["hs_m", "tp_s", "speed_kn", "heading_deg", "condition", "leg"]


class LocationRecord(SummaryModel):
    """A point on a member at which stress is read."""

    x_m: X
    y_m: Y
    z_m: Z
    place: Place
    members: MemberNames
    surface: str = Field(description="`top`, `middle` or `bottom` for a plate, or `beam`")
    thickness_mm: float = Field(description="Net thickness of the plate, or of a beam's web, in mm")


class HotSpotRecord(LocationRecord):
    """A place where a fatigue crack may start. The stress ranges are those of slams."""

    detail: DetailName
    curve: str = Field(description="Name of the S-N curve")
    stress_range_mpa: float = Field(
        description="The constant stress range that would do the same damage in as many slams, in MPa"
    )
    extreme_stress_range_mpa: float = Field(description="Static stress range in the extreme slam, in MPa")
    slams_per_year: float = Field(description="Number of slams in a year at this station")
    life_years: float | None = Field(description="Fatigue life on the design S-N curve, in years")
    screened_life_years: float | None = Field(description="Life from the working mesh, before refinement, in years")
    read_out: str = Field(
        description="Source of the stress: the name of a hot-spot method, `nominal` or `working mesh`"
    )
    mesh_size_mm: float | None = Field(description="Element size of the fine mesh, in mm. `null` if there is none")
    read_out_points_m: list[list[float]] = Field(
        description="The x, y and z of each point at which the hot-spot methods read the stress, in m"
    )
    by_read_out_mpa: dict[str, float] = Field(description="The extreme stress range by each hot-spot method, in MPa")
    entry_factor: float | None = Field(
        description="Factor on the stress range for [the angle of entry](../theory/dynamics.md). `null` if not computed"
    )
    dynamic_factor: float | None = Field(description="Factor on the stress range for dynamics. `null` if not computed")
    has_own_factors: bool | None = Field(
        description="Whether the factors were computed at or near this place, and not taken from a distant hot spot. "
        "`null` if there are no factors"
    )


class LifetimeHotSpotRecord(HotSpotRecord):
    """A hot spot over all cases and seas. Its life includes the waves."""

    slam_damage_per_year: float = Field(description="Miner's sum from slams in a year, while the coating lasts")
    wave_damage_per_year: float | None = Field(description="The same from waves. `null` if waves are off")
    damage_by_source: dict[str, float] | None = Field(
        default=None, description="The same for every source of damage, by name. Absent in results of the first release"
    )
    wave_damage_by_method: dict[str, float] | None = Field(
        default=None, description="With waves: their damage in a year by each spectral method"
    )
    side: str | None = Field(default=None, description="With waves: `port`, `starboard` or `both`")


class DesignCheckRecord(SummaryModel):
    """[The check of the design life](../how-to/service.md#the-design-check)."""

    design_life_years: float = Field(description="The required life, in years")
    design_factor: float = Field(description="The design fatigue factor")
    usage: float = Field(description="The design factor times Miner's sum over the design life")
    passes: bool = Field(description="Whether the usage is at most 1")


class DamageShareRecord(SummaryModel):
    """One part of the service. Of the first six keys, it has only the key that its list is named after."""

    hs_m: float | None = Field(default=None, description="Significant wave height, in m")
    tp_s: float | None = Field(default=None, description="Peak period, in s")
    speed_kn: float | None = Field(default=None, description="The speed that the ship keeps, in kn")
    heading_deg: float | None = Field(default=None, description="Heading of the waves, in deg")
    condition: str | None = Field(default=None, description="Name of the loading condition")
    leg: str | None = Field(default=None, description="Name of the leg")
    time_share: float = Field(description="Fraction of the time at sea")
    damage_share: float = Field(description="Fraction of the damage at the worst hot spot")


class LifetimeRecord(SummaryModel):
    """Fatigue [over all cases and seas](../how-to/service.md#results), each weighted by its share of the time."""

    life_years: float | None = Field(description="The shortest life under slams and waves, in years. Quote this life")
    slam_damage_per_year: float = Field(
        description="Miner's sum from slams in a year at the worst hot spot, while the coating lasts"
    )
    wave_damage_per_year: float | None = Field(description="The same from waves. `null` if waves are off")
    life_range_years: LifeRange
    median_life_years: MedianLife
    hot_spots: list[LifetimeHotSpotRecord] = Field(description="The hot spots, worst first")
    corroding_damage_per_year: float | None = Field(
        default=None, description="With `coating_years`: Miner's sum from all sources in a year after the coating fails"
    )
    design_check: DesignCheckRecord | None = Field(default=None, description="Present if the study has a design life")
    damage_by: dict[DamageGroup, list[DamageShareRecord]] | None = Field(
        default=None,
        description="With a scatter diagram or legs: the damage split by `hs_m`, `tp_s`, `speed_kn` and `heading_deg`, "
        "and by `condition` and `leg` if the study has any",
    )
