"""The class checks, and the mapping of imported pressures."""

from typing import Annotated

from pydantic import Field

from forefoot.study.results.models.base import ConditionName, HeadingDeg, SpeedKn, SummaryModel, X, Y, Z

MemberName = Annotated[str, Field(description="Name of the member")]
RuleSetName = Annotated[str, Field(description="Name of the rule set")]
StressKind = Annotated[str, Field(description="The kind of stress that is limited, such as `membrane` or `buckling`")]
Utilisation = Annotated[float, Field(description="Ratio of the stress to the limit")]


class AllowableRecord(SummaryModel):
    """The main allowable stress, which is the first limit of the first rule set."""

    stress_mpa: float = Field(description="The limit with its usage factor, in MPa")
    source: str = Field(description="The origin of the limit")
    stress: StressKind


class CheckRecord(SummaryModel):
    """One member against one limit, in the case and at the point where the utilisation is highest."""

    member: MemberName
    rule_set: RuleSetName
    stress: StressKind
    demand_mpa: float = Field(description="The stress, in MPa")
    limit_mpa: float = Field(description="The limit, in MPa")
    utilisation: Utilisation
    passes: bool = Field(description="Whether the utilisation is at most 1")
    source: str = Field(description="The origin of the limit")
    clause: str = Field(description="The clause of the rule")
    edition: str = Field(description="The edition of the rule")
    verified: bool = Field(description="Whether the limit was verified against the published rule")
    speed_kn: SpeedKn
    heading_deg: HeadingDeg
    condition: ConditionName = None
    x_m: X
    y_m: Y
    z_m: Z


class LimitRecord(CheckRecord):
    """One limit, with the check of its worst member."""

    meaning: str = Field(description="The definition of the stress, in words")
    members_checked: int = Field(description="Number of members to which the limit applies")
    members_failed: int = Field(description="Number of these members that fail")


class ClassChecksRecord(SummaryModel):
    """The [class checks](../theory/class-checks.md) of one hull."""

    passes: bool = Field(description="Whether all checks pass")
    failed: int = Field(description="Number of checks that fail")
    limits: list[LimitRecord] = Field(description="The worst member for each limit")
    checks: list[CheckRecord] = Field(description="Every member against every limit, worst first")


class ImportedPressureRecord(SummaryModel):
    """The force of [imported pressures](../how-to/imports.md#pressures), for one side of the ship."""

    velocity_m_s: float | None = Field(description="The file's impact velocity, in m/s. `null` if none was given")
    source_force_kn: list[list[float]] = Field(
        description="The x, y and z force on the file's own surface at each instant, over the model's length, in kN"
    )
    mapped_force_kn: list[list[float]] = Field(description="The same force on the FE model, in kN")
    greatest_force_kn: float = Field(description="The largest force of any instant, in kN")
    force_error: float = Field(description="The largest difference of the two forces, divided by the largest force")
    force_outside_model: float = Field(description="Fraction of the force that acts aft or forward of the model")
