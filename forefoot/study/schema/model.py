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
    """Properties of some members. NAME is [a member or a kind of member](study-file.md#members)."""

    yield_mpa: Yield | None = key(
        "Yield stress. Rule sizing ignores this key, and uses `[steel]`", None, "as in `[steel]`"
    )
    corrosion_mm: Corrosion | None = key(
        "Corrosion addition, which is subtracted from the thickness", None, "as in `[steel]`"
    )
    weld_curve: str | None = key(
        "S-N curve for welded material. On a beam, it replaces `stiffener_curve`", None, "as in `[fatigue]`"
    )
    base_curve: str | None = key("S-N curve for unwelded material", None, "as in `[fatigue]`")
    allowables: AllowablesTable = key(
        "Allowable stresses. Each key replaces the same key of `[rules]`", AllowablesTable(), "none"
    )
    thickness_mm: Thickness | None = key("Plate thickness. Used only for a bare mesh")
    profile: ProfileName | None = key("Beam profile. Used only for a bare mesh")


class SupportTable(Table):
    """One support of your own model, as in `supports = [{ x_m = 39.0, support = "pinned" }]`."""

    x_m: Position = required("Position of the transverse plane whose nodes are held")
    support: Support = required("The kind of [support](../theory/structure.md#supports)")


class ModelTable(Table):
    """[Your own finite-element model](../how-to/own-model.md). It replaces the generated model."""

    file: str | None = key("An input deck, or a bare mesh")
    units: Literal["m", "mm"] | None = key("Length unit of the file", None, "m")
    circular_section: Literal["radius", "diameter"] | None = key(
        "Whether the size of a circular beam section in the file is its radius or its diameter",
        None,
        "[by the deck's dialect](../how-to/solve.md)",
    )
    origin_m: Point = key("Position of the file's origin in the ship's axes", [0.0, 0.0, 0.0])
    wetted: Annotated[list[str], Field(min_length=1)] | None = key(
        "Names of the sets or members that the sea presses on"
    )
    hold: list[str] = key("Names of the sets or members that the cargo presses on", [])
    supports: list[SupportTable] = key("Supports that are added to the supports in the file", [])


class SteelTable(Table):
    """The steel of all members. A table in `[members]` can override the yield stress and the corrosion addition."""

    youngs_modulus_gpa: Annotated[float, Field(ge=150, le=250)] = key("Young's modulus", 206.0)
    poisson_ratio: Annotated[float, Field(ge=0, lt=0.5)] = key("Poisson's ratio", 0.3)
    density_kg_m3: Annotated[float, Field(ge=7000, le=8500)] = key("Density, for mass and self-weight", 7850.0)
    yield_mpa: Yield = key(
        "Yield stress. It sets the material factor k, which is 1, 0.78, 0.72 and 0.68 at 235, 315, 355 and 390 MPa",
        235.0,
    )
    corrosion_mm: Corrosion = key(
        "Corrosion addition, which is [subtracted from every thickness](../theory/class-checks.md#in-a-study)", 0.0
    )


class MeshTable(Table):
    """The working mesh and the solver."""

    size_m: Annotated[float, Field(ge=0.001, le=10)] | None = key(
        "Element size. A size whose model does not [fit in memory](../validation/speed.md#memory) is refused",
        None,
        "a quarter of the frame spacing",
    )
    solver: str = key(
        'Sparse solver: [`"pardiso"`, `"cholmod"` or `"superlu"`](../validation/speed.md#solvers). `"auto"` '
        "chooses the fastest that is installed",
        "auto",
    )
