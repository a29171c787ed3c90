"""The summary of `converge`."""

from pydantic import Field

from forefoot.study.results.models.base import CaseKey, FreeDof, MeshSize, ShellCount, SummaryModel
from forefoot.study.results.models.summary import Summary


class ConvergenceRowRecord(CaseKey):
    """One case on one mesh. The keys from `life_years` to `z_m` describe the worst hot spot, if there is one."""

    size_m: MeshSize
    shells: ShellCount
    dof: FreeDof
    max_von_mises_mpa: float = Field(description="Highest von Mises stress on the working mesh, in MPa")
    screened_life_years: float | None = Field(description="Shortest life before refinement, in years")
    life_years: float | None = Field(description="Life under slams alone, in years")
    stress_range_mpa: float | None = Field(description="Equivalent constant stress range of the slams, in MPa")
    place: str | None = Field(description="The location in words")
    detail: str | None = Field(description="The kind of structural detail")
    members: list[str] | None = Field(description="The members that meet there")
    x_m: float | None = Field(description="Distance forward of the aft perpendicular, in m")
    y_m: float | None = Field(description="Distance to port of the centreline, in m")
    z_m: float | None = Field(description="Height above the baseline, in m")
    same_place_range_mpa: float | None = Field(
        description="Stress range on this mesh at the worst hot spot of the finest mesh, in MPa"
    )


class ConvergedHullRecord(SummaryModel):
    """One hull on several working meshes."""

    convergence: list[ConvergenceRowRecord] = Field(description="For each case, the meshes from coarse to fine")


class ConvergeSummary(Summary):
    """The top level for [`converge`](../theory/hot-spots.md#convergence)."""

    hulls: dict[str, ConvergedHullRecord] = Field(description="The results of each hull")
