"""The summary of `export`."""

from pydantic import Field

from forefoot.study.results.models.base import BeamCount, CaseKey, FreeDof, MeshSize, ShellCount, SummaryModel
from forefoot.study.results.models.summary import HEADING, Summary


class ExportedMeshRecord(SummaryModel):
    """The size of an exported model, as Forefoot meshes it."""

    size_m: MeshSize
    shells: ShellCount
    beams: BeamCount
    dof: FreeDof


class ExportedSlamRecord(CaseKey):
    """The instant of the extreme slam that has the highest panel pressure on the model."""

    FIRST = ("model",)

    model: str = Field(description="Name of the slam model")
    station_x_m: float = Field(description="The x of the station at which the slam is extreme, in m")
    instant: int = Field(description="Number of the exported instant, from 1")
    instants: int = Field(description="Number of instants in the slam")
    velocity_m_s: float | None = Field(description="Impact velocity, in m/s. `null` for a pressure that needs none")
    panel_pressure_kpa: float = Field(description="Panel pressure at the station, in kPa")


class ExportedLoadRecord(SummaryModel):
    """The one static load in a deck: still water, cargo, self-weight and a slam."""

    slam: ExportedSlamRecord | None = Field(description="`null` if no slam reaches the model")
    max_element_pressure_kpa: float = Field(description="Highest pressure on a shell element, in kPa")
    resultant_kn: list[float] = Field(description="The x, y and z force of the whole load, in kN")


class ExportedHullRecord(SummaryModel):
    """The deck of one hull."""

    deck: str = Field(description="Name of the deck's file")
    mesh: ExportedMeshRecord = Field(description="The model")
    load: ExportedLoadRecord = Field(description="The load")


class ExportSummary(Summary):
    """The top level for [`export`](../how-to/export.md)."""

    FIRST = (*HEADING, "to", "order")

    to: str = Field(description="The solver: `calculix`, `abaqus` or `nastran`")
    order: int = Field(description="Order of the elements: 1 or 2")
    hulls: dict[str, ExportedHullRecord] = Field(description="The deck of each hull")
