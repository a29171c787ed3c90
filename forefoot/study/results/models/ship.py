"""A hull's hydrostatics and its finite-element mesh."""

from pydantic import Field

from forefoot.study.results.models.base import (
    BeamCount,
    FreeDof,
    MeshSize,
    NodeCount,
    ShellCount,
    SteelMass,
    SummaryModel,
)


class HydrostaticsRecord(SummaryModel):
    """The ship in still water, at the draught of `[ship]` and on an even keel."""

    volume_m3: float = Field(description="Displaced volume, in m³")
    displacement_t: float = Field(description="Displacement, in t")
    waterplane_area_m2: float = Field(description="Waterplane area, in m²")
    wetted_surface_m2: float = Field(description="Wetted surface, in m²")
    largest_section_area_m2: float = Field(description="Largest immersed area of a section of one hull, in m²")
    lcb_m: float = Field(description="Centre of buoyancy, forward of the aft perpendicular, in m")
    lcf_m: float = Field(description="Centre of flotation, forward of the aft perpendicular, in m")
    kb_m: float = Field(description="Centre of buoyancy, above the baseline, in m")
    bmt_m: float = Field(description="Transverse metacentric radius, in m")
    bml_m: float = Field(description="Longitudinal metacentric radius, in m")
    waterline_length_m: float = Field(description="Length of the waterline, in m")
    waterline_beam_m: float = Field(description="Greatest beam of one hull at the waterline, in m")
    block_coefficient: float = Field(description="Block coefficient")


class MeshRecord(SummaryModel):
    """The working mesh. The last three keys need a solution, so `mesh` does not write them."""

    size_m: MeshSize
    nodes: NodeCount
    shells: ShellCount
    beams: BeamCount
    dof: FreeDof
    triangles: int = Field(description="Number of the shell elements that are triangles")
    smallest_angle_deg: float = Field(description="Smallest corner angle of a shell element, in deg")
    largest_angle_deg: float = Field(description="Largest corner angle of a shell element, in deg")
    aft_end_m: float = Field(description="The x of the model's aft end, in m")
    fore_end_m: float = Field(description="The x of the model's forward end, in m")
    steel_mass_t: SteelMass
    equilibrium_error: float | None = Field(
        default=None, description="Worst relative imbalance of force or moment between loads and reactions"
    )
    steady_reaction_kn: list[float] | None = Field(
        default=None,
        description="Sum of the x, y and z reactions to the steady loads of the first loading condition, in kN. "
        "It is for the model, which may be half the ship",
    )
    refined_details: int | None = Field(default=None, description="Number of details that were given a fine mesh")
