"""The keys of the FE model: its steel, members and mesh, and a model that the user supplies."""

from typing import Annotated, Literal

from pydantic import Field

from forefoot.structure.design.scantlings import Support
from forefoot.study.schema.assessment import AllowablesTable
from forefoot.study.schema.base import (
    Corrosion,
    Point,
    Position,
    Table,
    Thickness,
    Yield,
    key,
    required,
)
from forefoot.study.schema.structure import ProfileName


class MemberTable(Table):
    """NAME is [a member or a kind of member](study-file.md#members)."""

    yield_mpa: Yield | None = key("Rule sizing still uses the general steel", None, "that of `[steel]`")
    corrosion_mm: Corrosion | None = key("Taken off its thickness", None, "that of `[steel]`")
    weld_curve: str | None = key("On a beam, this replaces `stiffener_curve`", None, "that of `[fatigue]`")
    base_curve: str | None = key("For its unwelded material", None, "that of `[fatigue]`")
    allowables: AllowablesTable = key("Replace those of `[rules]`, key by key", AllowablesTable(), "none")
    thickness_mm: Thickness | None = key("Only for a bare mesh")
    profile: ProfileName | None = key("Only for a bare mesh")


class SupportTable(Table):
    """As in `supports = [{ x_m = 39.0, support = "pinned" }]`."""

    x_m: Position = required("The plane of the nodes to hold")
    support: Support = required("See [Supports](../theory/structure.md#supports)")


class ModelTable(Table):
    """[Your own model](../how-to/own-model.md), in place of the generated one."""

    file: str | None = key("A deck or a bare mesh")
    units: Literal["m", "mm"] | None = key("Of the file", None, "m")
    circular_section: Literal["radius", "diameter"] | None = key(
        "What the one size of a circular beam section is", None, "[by the deck's dialect](../how-to/solve.md)"
    )
    origin_m: Point = key("Where the file's origin is in the ship's axes", [0.0, 0.0, 0.0])
    wetted: Annotated[list[str], Field(min_length=1)] | None = key("The shells that the sea presses on")
    hold: list[str] = key("The shells that cargo presses on", [])
    supports: list[SupportTable] = key("Added to the file's own", [])


class SteelTable(Table):
    """For every member that has no table of its own."""

    youngs_modulus_gpa: Annotated[float, Field(ge=150, le=250)] = key("Young's modulus", 206.0)
    poisson_ratio: Annotated[float, Field(ge=0, lt=0.5)] = key("Poisson's ratio", 0.3)
    density_kg_m3: Annotated[float, Field(ge=7000, le=8500)] = key("For mass and self-weight", 7850.0)
    yield_mpa: Yield = key("Sets the material factor k: 1, 0.78, 0.72, 0.68 at 235, 315, 355, 390", 235.0)
    corrosion_mm: Corrosion = key("[Taken off](../theory/class-checks.md#in-a-study) every thickness", 0.0)


class MeshTable(Table):
    """The working mesh, and its solution."""

    size_m: Annotated[float, Field(ge=0.001, le=10)] | None = key(
        "Refused if the model cannot [fit in memory](../validation/speed.md#memory)",
        None,
        "a quarter of the frame spacing",
    )
    solver: str = key(
        'The quickest installed, or [`"pardiso"`, `"cholmod"`, `"superlu"`](../validation/speed.md#solvers)', "auto"
    )
