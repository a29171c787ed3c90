"""The summary of `run`, `motions` and `mesh`: each hull, and the comparison of the hulls."""

from collections.abc import Sequence
from typing import Literal

from pydantic import Field

from forefoot.study.results.models.base import CaseKey, SummaryModel
from forefoot.study.results.models.cases import AssessedCaseRecord, CaseRecord
from forefoot.study.results.models.dynamics import DynamicsRecord, SimulationRecord, WavesRecord
from forefoot.study.results.models.fatigue import LifetimeRecord
from forefoot.study.results.models.inputs import FilesRead, Inputs
from forefoot.study.results.models.operability import OperabilityRecord
from forefoot.study.results.models.performance import PerformanceRecord
from forefoot.study.results.models.ship import HydrostaticsRecord, MeshRecord
from forefoot.study.results.models.strength import AllowableRecord, ClassChecksRecord, ImportedPressureRecord
from forefoot.study.results.models.summary import HEADING, StageRecords, Summary
from forefoot.study.results.models.tank_records import TankRecordsRecord
from forefoot.study.results.models.wetness import WetDeckRecord, WetnessRecord


class HullRecord(SummaryModel):
    """One hull. It has the keys of the stages that the command ran."""

    LAST = ("files_read", "inputs")

    hydrostatics: HydrostaticsRecord = Field(description="The hydrostatics")
    mesh: MeshRecord | None = Field(default=None, description="From `mesh` and a whole run")
    cases: Sequence[CaseRecord] | None = Field(
        default=None, description="One for each loading condition, speed and heading that is sailed. Not from `mesh`"
    )
    performance: PerformanceRecord | None = Field(
        default=None, description="For a Series 64 hull, or if the study has `[performance]`"
    )
    wet_deck: WetDeckRecord | None = Field(default=None, description="For a catamaran with a wet deck")
    wetness: WetnessRecord | None = Field(default=None, description="Not from `mesh`")
    operability: OperabilityRecord | None = Field(default=None, description="If the study has points or criteria")
    tank_records: TankRecordsRecord | None = Field(default=None, description="If the study has records of this hull")
    files_read: FilesRead
    inputs: Inputs


class AssessedHullRecord(HullRecord):
    """One hull after a whole run."""

    mesh: MeshRecord = Field(description="The working mesh")
    cases: Sequence[AssessedCaseRecord] = Field(description="The cases, with stress and life")
    solver: str = Field(description="Name of the linear solver that was used")
    allowable: AllowableRecord = Field(description="The limit to which the `utilisation` of a case refers")
    sn_curves: str = Field(description="The source of the S-N curves")
    read_out: str | None = Field(description="The hot-spot method and its source. `null` if refinement is off")
    lifetime: LifetimeRecord = Field(description="The life over all cases and seas")
    class_checks: ClassChecksRecord = Field(description="Stress against the limits of the rules")
    waves: WavesRecord | None = Field(default=None, description="Unless waves are off")
    dynamics: DynamicsRecord | None = Field(default=None, description="Unless dynamics is off")
    time_domain: SimulationRecord | None = Field(default=None, description="If the study asks for a simulation")
    imported_pressure: ImportedPressureRecord | None = Field(default=None, description="If pressures are imported")


class ComparedStationRecord(SummaryModel):
    """A station at which two hulls are compared. Each list has the value for `hull`, and then for `against`."""

    x_m: float = Field(description="The x of the station on the hull with the shorter life, in m")
    weight: float = Field(description="Its weight in the factors. The weights add up to 1")
    slams_per_year: list[float] = Field(description="Number of slams in a year")
    mean_pressure_kpa: list[float] = Field(description="Mean panel pressure of a slam, in kPa")


class LifeRatioRecord(CaseKey):
    """[Why one hull lasts longer](../how-to/viewer.md#why-one-hull-lasts-longer) than another, in one case.

    The three factors are `null` if they cannot be separated.
    """

    hull: str = Field(description="The hull with the longer life")
    against: str = Field(description="The hull with the shortest life")
    life_ratio: float = Field(description="Ratio of their lives, which is the product of the next three factors")
    how_often: float | None = Field(description="The gain from fewer slams")
    how_hard: float | None = Field(description="The gain from gentler slams")
    structure: float | None = Field(description="The remaining gain, which comes from the structure")
    stations: list[ComparedStationRecord] = Field(description="The stations that govern")
    counted_at: Literal["station", "forefoot"] = Field(
        description="Where slams are counted: at each station, or under a rule's pressure at the forefoot"
    )


class RankingChanceRecord(SummaryModel):
    """[The probability](../how-to/service.md#uncertainty) that one hull lasts longer than another."""

    hull: str = Field(description="The hull with the longer computed life")
    against: str = Field(description="The other hull")
    shared_load_error: float = Field(description="The probability if both hulls have the same load error")
    separate_load_errors: float = Field(description="The probability if their load errors are independent")


class RunSummary(Summary):
    """The top level for `run`, `demo`, `motions` and `mesh`."""

    FIRST = (*HEADING, "verdict", "life_ratios", "ranking_chances")

    life_ratios: list[LifeRatioRecord] | None = Field(
        default=None,
        description="From a whole run: each hull against the hull with the shortest life, in each case. "
        "With a scatter diagram or legs, in the worst case only",
    )
    ranking_chances: list[RankingChanceRecord] | None = Field(
        default=None, description="From a whole run: one for each pair of hulls"
    )
    hulls: dict[str, AssessedHullRecord | HullRecord] = Field(description="The results of each hull")
    stages: StageRecords
