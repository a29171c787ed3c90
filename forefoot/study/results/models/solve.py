"""The summary of `solve`."""

from typing import Annotated

from pydantic import Field

from forefoot.study.results.models.base import BeamCount, FreeDof, NodeCount, ShellCount, SummaryModel
from forefoot.study.results.models.summary import HEADING, Summary

LargestDisplacement = Annotated[float, Field(description="Largest magnitude of displacement, in m")]
HighestStress = Annotated[float, Field(description="Highest von Mises stress, in MPa")]


class DeckMeshRecord(SummaryModel):
    """The model in a deck."""

    nodes: NodeCount
    shells: ShellCount
    beams: BeamCount
    dof: FreeDof
    mass_t: float = Field(description="Mass of the model, in t")
    equilibrium_error: float = Field(description="Worst relative imbalance of force or moment")


class DeckNodeRecord(SummaryModel):
    """A node of a deck."""

    LAST = ("step",)

    node: int = Field(description="Its number in the deck")
    x_m: float = Field(description="Its x in the deck's axes, in m")
    y_m: float = Field(description="Its y, in m")
    z_m: float = Field(description="Its z, in m")
    step: str | None = Field(default=None, description="At the top level only: name of the step")


class DeckStressPointRecord(DeckNodeRecord):
    """A point of a deck at which stress is read."""

    member: str = Field(description="Name of the element set or property")
    surface: str = Field(description="`top`, `middle` or `bottom` for a plate, or `beam`")


class StepRecord(SummaryModel):
    """The result of one step or subcase. Forces and moments have x, y and z parts, and moments are about the origin."""

    name: str = Field(description="Name of the step")
    max_displacement_m: LargestDisplacement
    max_displacement_at: DeckNodeRecord = Field(description="The place of that displacement")
    max_von_mises_mpa: HighestStress
    max_von_mises_at: DeckStressPointRecord = Field(description="The place of that stress")
    max_membrane_von_mises_mpa: float | None = Field(
        description="Highest von Mises stress in a plate's mid-surface, in MPa. `null` without plates"
    )
    max_beam_stress_mpa: float | None = Field(description="Highest stress in a beam, in MPa. `null` without beams")
    load_kn: list[float] = Field(description="Sum of the applied forces, in kN")
    load_moment_knm: list[float] = Field(description="Moment of the loads, in kNm")
    reaction_kn: list[float] = Field(description="Sum of the reaction forces, in kN")
    reaction_moment_knm: list[float] = Field(description="Moment of the reactions, in kNm")


class SolveSummary(Summary):
    """The top level for [`solve`](../how-to/solve.md). The largest values are over all steps."""

    FIRST = (*HEADING, "deck_units")

    deck_units: str = Field(description="The deck's unit of length: `m` or `mm`")
    notes: list[str] = Field(description="Sentences on how the deck was read, and on what was ignored")
    solver: str = Field(description="Name of the linear solver that was used")
    mesh: DeckMeshRecord = Field(description="The model")
    max_displacement_m: LargestDisplacement
    max_displacement_at: DeckNodeRecord = Field(description="The place and step of that displacement")
    max_von_mises_mpa: HighestStress
    max_von_mises_at: DeckStressPointRecord = Field(description="The place and step of that stress")
    steps: list[StepRecord] = Field(description="One for each step")
