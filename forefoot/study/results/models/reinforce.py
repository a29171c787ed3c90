"""The summary of `reinforce`."""

from typing import Annotated, Literal

from pydantic import Field

from forefoot.study.results.models.base import DetailName, MemberNames, Place, SteelMass, SummaryModel, X, Y, Z
from forefoot.study.results.models.strength import MemberName, RuleSetName, StressKind, Utilisation
from forefoot.study.results.models.summary import HEADING, Summary

AddedSteel = Annotated[float, Field(description="Steel that is added to the study's own structure, in t")]
FromFrame = Annotated[int, Field(description="The frame at the aft end of the zone")]
ToFrame = Annotated[int, Field(description="The frame at the forward end of the zone")]
Group = Annotated[str, Field(description="The group of members")]
SizeKey = Annotated[str, Field(description="The key of the study that sets the size")]
Size = int | float | str


class WorstHotSpotRecord(SummaryModel):
    """The place that limits the life of a design."""

    place: Place
    members: MemberNames
    detail: DetailName
    x_m: X
    y_m: Y
    z_m: Z


class WorstCheckRecord(SummaryModel):
    """The class check with the highest utilisation."""

    member: MemberName
    rule_set: RuleSetName
    stress: StressKind
    utilisation: Utilisation
    x_m: X
    y_m: Y
    z_m: Z


class AnalysedDesignRecord(SummaryModel):
    """One set of sizes after a full analysis."""

    steel_mass_t: SteelMass
    added_steel_t: AddedSteel
    life_years: float | None = Field(description="The life over all cases, in years")
    usage: float = Field(description="The design factor times Miner's sum over the target life. At most 1 passes")
    failed_checks: int = Field(description="Number of class checks that fail")
    worst_hot_spot: WorstHotSpotRecord | None = Field(description="`null` if there is no hot spot")
    worst_check: WorstCheckRecord = Field(description="The worst class check")


class UniformDesignRecord(AnalysedDesignRecord):
    """A design for comparison, in which every plate is thickened alike."""

    FIRST = ("extra_mm", "with_profiles", "with_checks", "reached", "beam_governs_life")

    extra_mm: int = Field(description="Thickness that is added to every plate, in mm")
    with_profiles: bool = Field(description="Whether the design also has the reinforced profiles")
    with_checks: bool = Field(description="Whether it must also pass the class checks")
    reached: bool = Field(description="Whether it meets its target")
    beam_governs_life: bool = Field(description="Whether its worst hot spot is in a stiffener")


class ObstacleRecord(SummaryModel):
    """The place that keeps the nearest design from passing."""

    limit: Literal["life", "class check"] = Field(description="The requirement that is missed")
    kind: str = Field(description="The kind of detail, or of checked stress")
    group: Group
    from_frame: FromFrame
    to_frame: ToFrame
    key: SizeKey
    size: Size = Field(description="The size in the nearest design, as a study gives it")
    is_last_in_stock: bool = Field(description="Whether no larger stock size remains")


class ChangeRecord(SummaryModel):
    """A new size for one group of members in one zone."""

    from_frame: FromFrame
    to_frame: ToFrame
    group: Group
    key: SizeKey
    was: Size = Field(description="The old size, in the unit of the key, or the name of a profile")
    becomes: Size = Field(description="The new size")
    added_steel_t: AddedSteel


class TrialRecord(SummaryModel):
    """One analysis of the search."""

    purpose: str = Field(description="The reason for the analysis")
    analysis: Literal["quick", "full"] = Field(description="A quick analysis is static, and uses the working mesh only")
    steel_mass_t: SteelMass
    added_steel_t: AddedSteel
    stress_ratio: float = Field(description="Highest ratio of a stress to the stress that would just pass")


class ReinforcedHullRecord(SummaryModel):
    """The search for one hull."""

    reached: bool = Field(description="Whether a design reaches the life and passes the class checks")
    as_given: AnalysedDesignRecord = Field(description="The study's own structure")
    reinforced: AnalysedDesignRecord | None = Field(default=None, description="If reached: the lightest design found")
    nearest: AnalysedDesignRecord | None = Field(default=None, description="If not reached: the nearest design")
    governs: ObstacleRecord | None = Field(default=None, description="If not reached: the cause")
    changes: list[ChangeRecord] = Field(description="The new sizes. Empty if not reached")
    uniform: list[UniformDesignRecord] = Field(description="The designs for comparison, if they were asked for")
    analyses: list[TrialRecord] = Field(description="The analyses of the search, in order")


class ReinforceSummary(Summary):
    """The top level for [`reinforce`](../how-to/reinforce.md)."""

    FIRST = (*HEADING, "target_life_years", "design_factor")

    target_life_years: int | float = Field(description="The life to reach, in years")
    design_factor: float = Field(description="The design fatigue factor")
    study: str | None = Field(description="Name of the new study file. `null` if no hull reaches the target")
    confirmation: str | None = Field(description="The subfolder with a run of the new study. `null` likewise")
    hulls: dict[str, ReinforcedHullRecord] = Field(description="The search for each hull")
