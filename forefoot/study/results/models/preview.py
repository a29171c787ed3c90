"""The summary of `hull`."""

from pydantic import Field

from forefoot.study.results.models.base import SummaryModel
from forefoot.study.results.models.inputs import FilesRead, Inputs
from forefoot.study.results.models.ship import HydrostaticsRecord
from forefoot.study.results.models.summary import Summary


class ParticularsRecord(HydrostaticsRecord):
    """The main dimensions of a hull, with its hydrostatics."""

    FIRST = ("lpp_m", "beam_m", "depth_m", "draught_m")

    lpp_m: int | float = Field(description="Length between perpendiculars, in m")
    beam_m: float = Field(description="Greatest beam of one hull, in m")
    depth_m: float = Field(description="Depth amidships, in m")
    draught_m: float = Field(description="Draught, in m")


class PreviewedHullRecord(SummaryModel):
    """One hull as it was read, before any analysis."""

    hydrostatics: ParticularsRecord = Field(description="The dimensions and hydrostatics")
    files_read: FilesRead
    inputs: Inputs


class PreviewSummary(Summary):
    """The top level for [`hull`](../how-to/hull.md)."""

    hulls: dict[str, PreviewedHullRecord] = Field(description="Each hull of the study, or the hull of the file")
