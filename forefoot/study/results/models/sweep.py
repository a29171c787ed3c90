"""The summary of `sweep`."""

from typing import Any

from pydantic import Field, model_validator

from forefoot.records import Record
from forefoot.study.results.models.base import SteelMass, SummaryModel
from forefoot.study.results.models.summary import StageRecords, Summary


class VariantLabel(SummaryModel):
    """The keys that identify one hull of one variant."""

    variant: int = Field(description="Number of the variant, from 1")
    varied: dict[str, Any] = Field(
        description="Each varied key under its own name, such as `sea.hs_m`, with its value in this variant",
        # The file has the entries of this field in its place, so the reference page gives it no name.
        title="*each of `keys`*",
    )
    hull: str = Field(description="Name of the hull")

    def dump(self) -> Record:
        record = super().dump()
        return {"variant": self.variant, **record.pop("varied"), **record}


class FailedDesignRecord(VariantLabel):
    """One hull of one variant whose analysis failed."""

    error: str = Field(description="The cause")


class Design(VariantLabel):
    """The keys that every analysed design has."""

    slams_per_year: float = Field(description="Number of slams in a year, in the case that has most")
    slam_pressure_kpa: float = Field(description="Highest extreme panel pressure of any case, in kPa")


class SeakeepingDesignRecord(Design):
    """One hull of one variant, in a study of seakeeping alone."""

    wettings_per_hour: float = Field(description="Number of deck wettings in an hour, in the case that has most")


class StructuralDesignRecord(Design):
    """One hull of one variant, in a study with a structure."""

    utilisation: float = Field(description="Highest utilisation of any case")
    steel_mass_t: SteelMass
    lifetime_years: float | None = Field(description="The life over all cases, waves included, in years")
    lifetime_place: str = Field(description="The location that cracks first. Empty if there is none")
    is_unbeaten: bool | None = Field(
        description="Whether no design of equal or lower mass lasts longer in the same service. "
        "`null` if no other design has that service"
    )


class SweepRecord(SummaryModel):
    """The variants of a study."""

    keys: list[str] = Field(description="The varied keys")
    samples: int | None = Field(description="Size of the Latin hypercube. `null` for a grid")
    seed: int | None = Field(description="Seed of the Latin hypercube. `null` for a grid")
    analyses_resumed: int = Field(description="Number of analyses that an earlier sweep had finished")
    analyses_run: int = Field(description="Number of analyses that this command ran")
    most_at_once: int = Field(description="Greatest number of analyses that ran together on this machine")
    designs: list[StructuralDesignRecord | SeakeepingDesignRecord] = Field(
        default=[], description="Each hull of each variant, over all its cases"
    )
    failed: list[FailedDesignRecord] = Field(default=[], description="The designs whose analysis failed")

    @model_validator(mode="before")
    @classmethod
    def _gather_varied_keys(cls, sweep: Any) -> Any:
        """Undoes `VariantLabel.dump`, for a summary that is read from a file."""
        if not isinstance(sweep, dict):
            return sweep
        keys = sweep.get("keys", [])
        lists = [name for name in ("designs", "failed") if name in sweep]
        return sweep | {name: [_with_varied(design, keys) for design in sweep[name]] for name in lists}


def _with_varied(design: Any, keys: list[str]) -> Any:
    if not isinstance(design, dict):
        return design
    varied = {key: value for key, value in design.items() if key in keys}
    others = {key: value for key, value in design.items() if key not in keys}
    return {"varied": varied, **others}


class SweepSummary(Summary):
    """The top level for [`sweep`](../how-to/sweep.md)."""

    sweep: SweepRecord = Field(description="The variants and their results")
    stages: StageRecords
