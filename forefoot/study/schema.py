"""The keys of a study file. A default of None is worked out from the ship; docs/study-file.md says how."""

from typing import Annotated, Literal

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field

from forefoot.errors import InputError
from forefoot.structure.profiles import parse_profile
from forefoot.structure.scantlings import Support

FORMAT = 1


def _distinct(values: list[float]) -> list[float]:
    if len({f"{value:g}" for value in values}) < len(values):
        raise ValueError("has a value twice")
    return values


def _names(value: object) -> object:
    if isinstance(value, str) or (isinstance(value, list) and value and all(isinstance(name, str) for name in value)):
        return value
    raise ValueError("should be a name, or a list of names")


def _profile(name: str) -> str:
    try:
        parse_profile(name)
    except InputError as error:
        raise ValueError(str(error).removeprefix(f'"{name}" ').rstrip(".")) from None
    return name


Positive = Annotated[float, Field(gt=0)]
Thickness = Annotated[float, Field(ge=2, le=200)]
Yield = Annotated[float, Field(ge=235, le=390)]
Corrosion = Annotated[float, Field(ge=0, le=20)]
ProfileName = Annotated[str, AfterValidator(_profile)]
Distinct = AfterValidator(_distinct)


class Table(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, strict=True, allow_inf_nan=False)


class ShipTable(Table):
    lpp_m: Annotated[float, Field(ge=5, le=500)] | None = None
    draught_m: Positive | None = None
    pitch_gyradius_m: Positive | None = None
    vcg_m: float | None = None
    water_density_kg_m3: Annotated[float, Field(ge=950, le=1300)] = 1025.0
    beam_m: Positive | None = None
    depth_m: Positive | None = None
    design_draught_m: Positive | None = None
    block_coefficient: Annotated[float, Field(gt=0, lt=1)] | None = None
    midship_coefficient: Annotated[float, Field(ge=0.7, le=0.995)] | None = None
    lcb_m: Positive | None = None


class BulkheadTable(Table):
    frame: int
    support: Support


class StructureTable(Table):
    frame_spacing_m: Annotated[float, Field(ge=0.2, le=2.5)] | None = None
    web_frame_every: Annotated[int, Field(ge=1)] | None = None
    bulkheads: Annotated[list[BulkheadTable], Field(min_length=1)] | None = None
    double_bottom_height_m: Positive | None = None
    girder_spacing_m: Positive | None = None
    stringer_heights_m: list[float] | None = None
    bracket_leg_m: Positive | None = None
    pillars: bool = True


class PlatesTable(Table):
    bottom_mm: Thickness | None = None
    bottom_forward_mm: Thickness | None = None
    side_mm: Thickness | None = None
    inner_bottom_mm: Thickness | None = None
    deck_mm: Thickness | None = None
    bulkhead_mm: Thickness | None = None
    centre_girder_mm: Thickness | None = None
    side_girder_mm: Thickness | None = None
    floor_mm: Thickness | None = None
    bracket_mm: Thickness | None = None


class ProfilesTable(Table):
    frame: ProfileName | None = None
    web_frame: ProfileName | None = None
    stringer: ProfileName | None = None
    deck_beam: ProfileName | None = None
    strong_beam: ProfileName | None = None
    deck_girder: ProfileName | None = None
    bulkhead_stiffener: ProfileName | None = None
    bulkhead_girder: ProfileName | None = None
    pillar: ProfileName | None = None


class AllowablesTable(Table):
    surface_mpa: Positive | None = None
    membrane_mpa: Positive | None = None
    shear_mpa: Positive | None = None
    axial_mpa: Positive | None = None
    fibre_mpa: Positive | None = None
    fine_weld_mpa: Positive | None = None
    fine_plate_mpa: Positive | None = None


class MemberTable(Table):
    yield_mpa: Yield | None = None
    corrosion_mm: Corrosion | None = None
    weld_curve: str | None = None
    base_curve: str | None = None
    allowables: AllowablesTable = AllowablesTable()
    thickness_mm: Thickness | None = None
    profile: ProfileName | None = None


class SupportTable(Table):
    x_m: float
    support: Support


class ModelTable(Table):
    file: str | None = None
    units: Literal["m", "mm"] | None = None
    origin_m: Annotated[list[float], Field(min_length=3, max_length=3)] = [0.0, 0.0, 0.0]
    wetted: Annotated[list[str], Field(min_length=1)] | None = None
    hold: list[str] = []
    supports: list[SupportTable] = []


class HullTable(ShipTable):
    file: str | None = None
    shape: Annotated[float, Field(ge=0, le=1)] | None = None
    structure: StructureTable = StructureTable()
    plates: PlatesTable = PlatesTable()
    profiles: ProfilesTable = ProfilesTable()
    members: dict[str, MemberTable] = {}
    model: ModelTable = ModelTable()


class RouteTable(Table):
    miles_per_week: Positive
    weeks_per_year: Annotated[float, Field(gt=0, le=52)]


class OperationTable(Table):
    speeds_kn: Annotated[list[Annotated[float, Field(ge=0, le=80)]], Field(min_length=1), Distinct]
    headings_deg: Annotated[list[Annotated[float, Field(ge=0, le=360)]], Field(min_length=1), Distinct] = [180.0]
    at_sea_fraction: Annotated[float, Field(gt=0, le=1)] | None = None
    route: RouteTable | None = None


class SeaTable(Table):
    spectrum: str = "jonswap"
    hs_m: Annotated[float, Field(ge=0.01, le=25)]
    tp_s: Annotated[float, Field(ge=1, le=30)]
    gamma: Annotated[float, Field(ge=1, le=7)] = 3.3


class MotionsTable(Table):
    omega_rad_s: Annotated[list[Annotated[float, Field(ge=0.01, le=30)]], Field(min_length=1)] | None = None
    cutoff_rad_s: Annotated[float, Field(gt=0, le=40)] | None = None


class SlammingTable(Table):
    model: str | None = None
    min_deadrise_deg: Annotated[float, Field(ge=1, le=30)] = 5.0
    instants: Annotated[int, Field(ge=5, le=200)] = 20
    threshold_m_s: Annotated[float, Field(ge=0)] | None = None
    exposure_h: Positive = 3.0
    risk: Annotated[float, Field(gt=0, lt=1)] = 0.01
    decay_length_m: Positive | None = None
    station_x_m: float | None = None
    ochi_k: Positive = 9.0


class CargoTable(Table):
    density_kg_m3: Annotated[float, Field(ge=0)] = 600.0
    height_m: Annotated[float, Field(ge=0)] | None = None
    acceleration_g: Annotated[float, Field(ge=0, le=2)] = 0.0


class SteelTable(Table):
    youngs_modulus_gpa: Annotated[float, Field(ge=150, le=250)] = 206.0
    poisson_ratio: Annotated[float, Field(ge=0, lt=0.5)] = 0.3
    density_kg_m3: Annotated[float, Field(ge=7000, le=8500)] = 7850.0
    yield_mpa: Yield = 235.0
    corrosion_mm: Corrosion = 0.0


class MeshTable(Table):
    size_m: Positive | None = None
    solver: str = "auto"


class RulesTable(Table):
    set: Annotated[str | list[str], BeforeValidator(_names)] = ["bki", "csr"]
    allowables: AllowablesTable = AllowablesTable()
    buckling_usage: Annotated[float, Field(gt=0, le=1)] = 1.0
    service_range: Annotated[float, Field(ge=0.6, le=1)] = 1.0


class FatigueTable(Table):
    method: Literal["distribution", "simple"] = "distribution"
    standard: str = "dnv-air"
    weld_curve: str | None = None
    base_curve: str | None = None
    stiffener_curve: str | None = None
    refine: bool = True
    read_out: Literal["dnv-a", "dnv-b", "csr"] = "dnv-a"
    scf: Annotated[float, Field(ge=1)] = 1.0
    stress: Literal["rule", "von-mises", "principal"] = "rule"
    thin_plate_credit: bool = False
    hot_spots: Annotated[int, Field(ge=1)] = 10


class StudyFile(Table):
    format: int
    title: str | None = None
    ship: ShipTable = ShipTable()
    hulls: Annotated[dict[str, HullTable], Field(min_length=1)]
    operation: OperationTable
    sea: SeaTable
    motions: MotionsTable = MotionsTable()
    slamming: SlammingTable = SlammingTable()
    structure: StructureTable = StructureTable()
    plates: PlatesTable = PlatesTable()
    profiles: ProfilesTable = ProfilesTable()
    members: dict[str, MemberTable] = {}
    model: ModelTable = ModelTable()
    cargo: CargoTable = CargoTable()
    steel: SteelTable = SteelTable()
    mesh: MeshTable = MeshTable()
    rules: RulesTable = RulesTable()
    fatigue: FatigueTable = FatigueTable()
