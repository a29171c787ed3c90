"""The keys of a study file, from which `reference` writes docs/reference/study-keys.md."""

from typing import Annotated, Literal

from pydantic import Field

from forefoot import limits
from forefoot.seakeeping.sea.scatter import Period
from forefoot.structure.design.scantlings import Support
from forefoot.study.schema.base import (
    DECIMAL_MARK,
    FROM_NUMBERS,
    Allowable,
    Axis,
    Corrosion,
    DecimalMark,
    Density,
    Distinct,
    Fraction,
    Length,
    LengthUnit,
    Names,
    Ordinary,
    Point,
    Position,
    Positive,
    Shares,
    Spacing,
    Speed,
    Table,
    Thickness,
    Yield,
    key,
    required,
)
from forefoot.study.schema.motions import MotionsTable
from forefoot.study.schema.operability import OperabilityTable, PointTable
from forefoot.study.schema.series64 import PerformanceTable, SeriesTable
from forefoot.study.schema.structure import PlatesTable, ProfileName, ProfilesTable, StructureTable, ZoneTable
from forefoot.study.schema.tank_records import RecordTable

FORMAT = 1
OF_FILE = "[from the file](../how-to/hull.md#what-is-assumed)"


class WeightTable(Table):
    """As in `weight_curve = [{ x_m = 0, mass_t_m = 12 }, { x_m = 30, mass_t_m = 26 }, { x_m = 60, mass_t_m = 9 }]`."""

    x_m: Position = required("From the aft perpendicular. Two alike make a step")
    mass_t_m: Annotated[float, Field(gt=0, le=1e5), Ordinary] = required("Of ship and cargo; linear in between")


WeightCurve = Annotated[list[WeightTable], Field(min_length=2)]


class FoilTable(Table):
    """As in `foils = [{ x_m = 3, depth_m = 1.5, span_m = 4, chord_m = 0.8 }]`.
    See [Foils](../theory/twin-hulls.md#foils).
    """

    x_m: Position = required("Of its quarter chord, from the aft perpendicular")
    depth_m: Length = required("Below the still waterline at `draught_m`")
    span_m: Length = required("Across the ship")
    chord_m: Length = required("The mean")


class ShipTable(Table):
    """The ship floats on an even keel."""

    lpp_m: Annotated[float, Field(ge=5, le=500)] | None = key(
        "Length between perpendiculars", None, "required, but for `series64`"
    )
    draught_m: Length | None = key("Above the baseline", None, "required, but for `series64`")
    hull_spacing_m: Positive | None = key(
        "Makes a [catamaran](../theory/twin-hulls.md) of two such hulls, this far apart from centreline to centreline"
    )
    foils: list[FoilTable] = key("Fixed, on a catamaran", [])
    pitch_gyradius_m: Positive | None = key("Radius of gyration in pitch", None, "L/4")
    vcg_m: Position | None = key("Centre of gravity above the baseline", None, "the draught")
    roll_gyradius_m: Positive | None = key(
        "Radius of gyration in [roll](../theory/motions.md)",
        None,
        "0.35 B; [a catamaran's](../theory/twin-hulls.md) is more",
    )
    yaw_gyradius_m: Positive | None = key("Radius of gyration in yaw", None, "that in pitch; a catamaran's is more")
    roll_damping: Annotated[float, Field(ge=0, le=1)] = key("Viscous, as a share of critical damping", 0.05)
    weight_curve: WeightCurve | None = key(
        "For [hull-girder loads](../theory/waves.md#loads)", None, "fitted to the gyradius"
    )
    girder_inertia_m4: Annotated[float, Field(ge=1e-4, le=1e4)] | None = key(
        "Of the midship section, for [whipping](../theory/dynamics.md#whipping)", None, "from the model"
    )
    water_density_kg_m3: Density = key("Of the sea", 1025.0)
    beam_m: Length | None = key("Required with `shape`, and for a table of fractions")
    depth_m: Length | None = key(
        "Required with `shape`. Places the deck of lines that have none", None, "none; L/14 for `series64`"
    )
    design_draught_m: Length | None = key(
        "Shapes a family hull or a table of fractions, and sizes the structure",
        otherwise="the deepest draught among hulls with the same lines",
    )
    block_coefficient: Annotated[float, Field(gt=0, lt=1), Ordinary] | None = key("Required with `shape`")
    midship_coefficient: Annotated[float, Field(ge=0.7, le=0.995)] | None = key("Only with `shape`", None, "0.98")
    lcb_m: Positive | None = key("From the aft perpendicular. Only with `shape`", None, "L/2")


class AllowablesTable(Table):
    """Your own limits, by [kind of stress](../theory/class-checks.md)."""

    surface_mpa: Allowable | None = key("Nodal von Mises stress on a plate surface or beam fibre")
    membrane_mpa: Allowable | None = key("Averaged membrane von Mises stress")
    shear_mpa: Allowable | None = key("Averaged in-plane shear")
    axial_mpa: Allowable | None = key("Axial stress in a beam")
    fibre_mpa: Allowable | None = key("Axial plus bending stress in a beam")
    fine_weld_mpa: Allowable | None = key("On a 50 mm mesh, next to a weld")
    fine_plate_mpa: Allowable | None = key("On a 50 mm mesh, clear of welds")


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


class PressureTable(Table):
    """[Pressures from CFD or a tank test](../how-to/imports.md#pressures), in place of a slamming model."""

    file: Names | None = key("A table of points or a VTU surface; or one for each instant")
    array: Names | None = key("The arrays or columns to read, one for each instant", None, "`pressure` or `p`")
    unit: Literal["Pa", "kPa", "MPa", "bar", "psi"] | None = key("Of pressure", None, "the file's, or else required")
    units: LengthUnit | None = key("Of length", None, "the file's, or else m")
    decimal_mark: DecimalMark | None = key(DECIMAL_MARK, None, FROM_NUMBERS)
    scale: Annotated[float, Field(ge=0.01, le=1000)] = key("Ship length over model length", 1.0)
    water_density_kg_m3: Density | None = key("In the test or computation", None, "the ship's")
    bow: Literal["+x", "-x"] = key("The way to the bow in the file", "+x")
    origin_m: Point = key("Where the file's origin is in the ship's axes, at full scale", [0.0, 0.0, 0.0])
    velocity_m_s: Annotated[float, Field(ge=0.01, le=100)] | None = key(
        "The impact velocity, at the file's scale. Without it, these are design pressures"
    )


class WetDeckTable(Table):
    """The level underside of a catamaran's [cross structure](../theory/wet-deck.md)."""

    clearance_m: Length | None = key("Above the still waterline at `draught_m`", None, "0.6 of the least freeboard")
    fore_end_m: Positive | None = key("From the aft perpendicular, to the nearest frame", None, "0.85 L")
    assess: Literal["wet-deck", "keels"] = key("Whose slams give the stress and the life", "wet-deck")
    clearances_m: Annotated[list[Length], Field(min_length=1, max_length=20), Distinct] | None = key(
        "For `wet_deck.csv` and its chart", None, "0.5 to 1.5 times its own"
    )


class WetnessTable(Table):
    """See [Deck wetness](../theory/wet-deck.md#deck-wetness)."""

    x_m: Position | None = key("Where it is counted", None, "the wettest station ahead of midships")
    freeboard_m: Length | None = key(
        "Above the still waterline at `draught_m`, such as to the top of a bulwark. It needs `x_m`",
        None,
        "to the deck edge",
    )


class HullTable(ShipTable):
    """One table for each hull, whose name becomes a folder. It can also override any key of `[ship]`, and of
    `[wet_deck]`, `[wetness]`, `[motions]`, `[pressure]`, `[structure]`, `[plates]`, `[profiles]`, `[members]` and
    `[model]`. Its own `points` are added to those of the study, and replace any of the same name. So are its
    `zones`, which come last.
    """

    file: str | None = key(
        "[Its lines](hull-files.md), relative to the study file", None, "this, `shape` or `series64`"
    )
    shape: Annotated[float, Field(ge=0, le=1)] | None = key(
        "In the [family](../how-to/hull.md#the-u-v-family), from 0 (V) to 1 (U)", None, "none"
    )
    series64: SeriesTable | None = None
    units: LengthUnit | None = key(
        "Of the file, whatever it states. A column in another unit than x keeps that", None, OF_FILE
    )
    scale: Annotated[float, Field(ge=0.01, le=1000)] | None = key(
        "The ship's length over the drawing's, for the lines of a model", None, "1"
    )
    sides: Literal["one", "both"] | None = key("How many sides of the hull the file has", None, OF_FILE)
    breadths: Literal["half", "full"] | None = key("What the breadths of a table are", None, OF_FILE)
    decimal_mark: DecimalMark | None = key(DECIMAL_MARK, None, FROM_NUMBERS)
    bow: Axis | None = key("The way to the bow in the file", None, OF_FILE)
    up: Axis | None = key("The way up in the file", None, OF_FILE)
    aft_perpendicular_m: Position | None = key("Its place along the file's own axis, in m", None, OF_FILE)
    baseline_m: Position | None = key("Its height above the file's origin, in m", None, OF_FILE)
    deck_height_m: Length | None = key("Cuts the lines off here, or carries the sides straight up", None, OF_FILE)
    station_spacing_m: Spacing | None = key("For a table with numbered stations", None, "L/10 or L/20")
    waterline_spacing_m: Spacing | None = key("For a table with numbered waterlines")
    fair: bool | None = key("Join the offsets of a section by a curve", None, "only in a waterline table")
    trust: bool | None = key(
        "Only warn of a shape that [looks like a mistake](../how-to/hull.md#slips)", None, "`false`"
    )
    wet_deck: WetDeckTable = WetDeckTable()
    wetness: WetnessTable = WetnessTable()
    points: dict[str, PointTable] = Field(default={})
    motions: MotionsTable = MotionsTable()
    pressure: PressureTable = PressureTable()
    structure: StructureTable = StructureTable()
    plates: PlatesTable = PlatesTable()
    profiles: ProfilesTable = ProfilesTable()
    zones: list[ZoneTable] = Field(default=[])
    members: dict[str, MemberTable] = Field(default={})
    model: ModelTable = ModelTable()


class RouteTable(Table):
    """As in `route = { miles_per_week = 974, weeks_per_year = 48 }`."""

    miles_per_week: Positive = required("Nautical miles")
    weeks_per_year: Annotated[float, Field(gt=0, le=52), Ordinary] = required("In a 52-week year")


class SlowDownTable(Table):
    """As in `slow_down = [{ hs_m = 4, speed_kn = 10 }, { hs_m = 7, speed_kn = 5 }]`."""

    hs_m: Positive = required("In seas of this height or more")
    speed_kn: Speed = required("The ship goes no faster than this")


class OperationTable(Table):
    """Each speed at each heading, in each loading condition, is one case. See [Service life](../how-to/service.md)."""

    speeds_kn: Annotated[list[Speed], Field(min_length=1), Distinct] = required("Through the water")
    headings_deg: Annotated[list[Annotated[float, Field(ge=0, le=360)]], Field(min_length=1), Distinct] | None = key(
        "180 is head seas, 0 following", None, "`[180]`; every 30° with `scatter` or `[legs]`"
    )
    speed_shares: Shares | None = key("The time at each speed, in any unit", None, "equal")
    heading_shares: Shares | None = key("The time at each heading, in any unit", None, "equal")
    slow_down: list[SlowDownTable] | None = key("Speed limits in heavy seas")
    at_sea_fraction: Fraction | None = key(
        "The share of the year spent at sea", None, "1; 0.85 with `scatter` or `[legs]`"
    )
    route: RouteTable | None = key("In place of `at_sea_fraction`")


class SeaStates(Table):
    hs_m: Annotated[float, Field(ge=0.01, le=25)] | None = key("Significant height", None, "this or `scatter`")
    tp_s: Annotated[float, Field(ge=1, le=30)] | None = key("Peak period", None, "this or `scatter`")
    scatter: str | None = key(
        '`"iacs-rec34-rev1"`, `"iacs-rec34-rev2"`, or [a table](../how-to/service.md#seas) of your own'
    )
    scatter_period: Period | None = key("The period that the table is kept in", None, "as it states")
    decimal_mark: DecimalMark | None = key(DECIMAL_MARK, None, FROM_NUMBERS)


class SeaTable(SeaStates):
    """One sea, or a scatter diagram. With `[legs]`, only the spectrum and its spreading."""

    spectrum: str | None = key(
        'Or `"pierson-moskowitz"`, `"ittc"`, or a [plugin](../how-to/plugins.md)',
        None,
        '`"jonswap"`, or the diagram\'s',
    )
    gamma: Annotated[float, Field(ge=1, le=7)] | None = key("JONSWAP's peak enhancement", None, "3.3, or the diagram's")
    spreading: Annotated[float, Field(ge=0, le=20)] | None = key(
        "The exponent n of cos^n spreading; 0 is long-crested", None, "0, or the diagram's"
    )
    spreading_step_deg: Annotated[float, Field(ge=5, le=30)] = key("Between the directions that are summed", 15.0)


class LegTable(SeaStates):
    """One table for each [leg of a route](../how-to/service.md#legs), in place of the seas of `[sea]`."""

    share: Positive | None = key("The time on this leg, in any unit", None, "equal")
    condition: str | None = key("The one loading condition that it is sailed in", None, "all, by their shares")
    speed_shares: Shares | None = key("The time at each speed on this leg", None, "those of `[operation]`")
    heading_shares: Shares | None = key("The time at each heading on this leg", None, "those of `[operation]`")


class ConditionTable(Table):
    """One table for each [loading condition](../how-to/service.md#loading-conditions).
    With none, the ship has its own.
    """

    draught_m: Length | None = key("Amidships", None, "the ship's")
    trim_m: Position = key("By the stern: the draught aft less that forward", 0.0)
    share: Positive | None = key("The time in this condition, in any unit", None, "equal")
    cargo_share: Annotated[float, Field(ge=0, le=1)] | None = key(
        "Of the pressure of `[cargo]`", None, "1; required with `draught_m`"
    )
    pitch_gyradius_m: Positive | None = key("Radius of gyration in pitch", None, "the ship's")
    vcg_m: Position | None = key("Centre of gravity above the baseline", None, "the ship's")
    weight_curve: WeightCurve | None = key("Fitted to this condition", None, "the ship's")


class SlammingTable(Table):
    """See [Motions and slamming](../theory/slamming.md)."""

    model: str | None = key(
        'Or `"ochi"`, `"bki"`, or a [plugin](../how-to/plugins.md)',
        None,
        '`"wagner"`; `"lr-ssc"` with the simple method',
    )
    min_deadrise_deg: Annotated[float, Field(ge=1, le=30)] = key(
        "Flatter bottom is loaded as if it were this steep", 5.0
    )
    instants: Annotated[int, Field(ge=5, le=limits.INSTANTS.most)] = key("Pressure fields in one Wagner slam", 20)
    threshold_m_s: Annotated[float, Field(ge=0, le=100)] | None = key(
        "The least re-entry velocity that counts as a slam", None, "3.66 √(L/158.5)"
    )
    exposure_h: Positive | None = key(
        "The extreme slam is exceeded in this time", None, "3; the time at sea in 25 years with `scatter` or `[legs]`"
    )
    risk: Annotated[float, Field(gt=0, lt=1), Ordinary] | None = key(
        "The probability that it is", None, "0.01; 0.63 with `scatter` or `[legs]`"
    )
    heights_m: (
        Annotated[list[Annotated[float, Field(ge=0.05, le=25)]], Field(min_length=1, max_length=50), Distinct] | None
    ) = key(
        "The Hs of `wet_deck.csv` and `wetness.csv`",
        None,
        "eight, up to twice the sea's, or what a diagram exceeds 1 % of the time",
    )
    decay_length_m: Positive | None = key("How fast one slam fades aft", None, "L/10; L/2 on a wet deck")
    station_x_m: Position | None = key("Where `slams_per_year` is counted", None, "the forefoot")
    ochi_k: Positive = key("The coefficient of Ochi's pressure", 9.0)


class CargoTable(Table):
    """Presses on the inner bottom of the hold."""

    density_kg_m3: Annotated[float, Field(ge=0)] = key("As stowed", 600.0)
    height_m: Annotated[float, Field(ge=0)] | None = key("Of the stow", None, "inner bottom to deck")
    acceleration_g: Annotated[float, Field(ge=0, le=2)] = key("Added to gravity, for the cargo alone", 0.0)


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


class RulesTable(Table):
    """See [Class checks](../theory/class-checks.md)."""

    set: Names = key("One rule set, or several", ["bki", "csr"])
    allowables: AllowablesTable = key("Your own limits", AllowablesTable(), "none")
    buckling_usage: Fraction = key("The share of its critical stress that a panel may carry", 1.0)
    service_range: Annotated[float, Field(ge=0.6, le=1)] = key("BKI's cRW", 1.0)


class FatigueTable(Table):
    """See [Strength and fatigue](../theory/fatigue.md) and [Hot spots](../theory/hot-spots.md)."""

    method: Literal["distribution", "simple"] = key("Slams of every size, or all at one rule pressure", "distribution")
    waves: bool | None = key(
        "Whether [wave-frequency stress](../theory/waves.md) counts", None, "`true`, but for `simple`"
    )
    spectral: Literal["dirlik", "narrow-band"] = key("How its cycles are counted", "dirlik")
    splash_zone_m: Annotated[float, Field(ge=0, le=50)] | None = key(
        "How far each way from the waterline the plating is wet at times",
        None,
        "[from the seas](../theory/waves.md#loads)",
    )
    entry_angle: bool | None = key(
        "Whether the keel meets the wave [at an angle](../theory/dynamics.md)", None, "`true`, with `wagner`"
    )
    dynamics: bool | None = key(
        "Whether the structure [vibrates](../theory/dynamics.md)", None, "`true`, with `wagner`"
    )
    standard: str = key(
        'Or `"dnv-seawater-cp"`, `"dnv-free-corrosion"`, `"uk-den"`, or a [plugin](../how-to/plugins.md)', "dnv-air"
    )
    weld_curve: str | None = key("For welded material", None, "D")
    base_curve: str | None = key("For unwelded material", None, "B2 (DNV) or B (`uk-den`)")
    stiffener_curve: str | None = key(
        "For nominal stress at a stiffener's connection", None, "F1 (DNV) or F2 (`uk-den`), or `weld_curve` if lower"
    )
    refine: bool = key("Whether hot spots are solved again on a t x t mesh", True)
    read_out: Literal["dnv-a", "dnv-b", "csr"] = key("How stress is read on that mesh", "dnv-a")
    scf: Annotated[float, Field(ge=1, le=100)] = key("Multiplies the range at welds", 1.0)
    stress: Literal["rule", "von-mises", "principal"] = key(
        '`"rule"` is the read-out\'s own measure, and the principal range elsewhere', "rule"
    )
    thin_plate_credit: bool = key("Extends the thickness correction to thin plate, which no standard allows", False)
    hot_spots: Annotated[int, Field(ge=1, le=1_000_000)] = key("How many to list for each case", 10)
    design_life_years: Annotated[float, Field(gt=0, le=1000), Ordinary] | None = key(
        "For the [design check](../how-to/service.md#the-design-check)", None, "none; 25 with `scatter` or `[legs]`"
    )
    design_factor: Annotated[float, Field(ge=1, le=100)] = key("Multiplies the damage in that check", 1.0)
    coating_years: Annotated[float, Field(ge=0, le=1e12)] | None = key(
        "How long the steel is protected", None, "for ever"
    )
    corroding_standard: str | None = key("The curves after that", None, '`"dnv-free-corrosion"`, for a DNV standard')
    sn_scatter: Annotated[float, Field(ge=0, le=0.5)] = key(
        "The standard deviation of log N, for [the range of a life](../how-to/service.md#uncertainty)", 0.2
    )
    load_cov: Annotated[float, Field(ge=0, le=1)] = key("The coefficient of variation of stress, likewise", 0.3)
    simulate_h: Annotated[float, Field(ge=1, le=1e5)] | None = key(
        "Hours of sea for the [time-domain check](../theory/time-domain.md)"
    )
    seed: Annotated[int, Field(ge=0)] = key("Of that sea", 1)


class DynamicsTable(Table):
    """See [Dynamics](../theory/dynamics.md). Damping is a share of critical, in every mode."""

    damping: Annotated[float, Field(ge=0, le=0.3)] = key("Of plating and framing", 0.02)
    girder_damping: Annotated[float, Field(ge=0.002, le=0.3)] = key("Of whipping", 0.01)
    modes: Annotated[int, Field(ge=0, le=50)] = key("How many natural frequencies to list", 3)


class StudyFile(Table):
    """These stand above the first table."""

    format: int = required(f"The version of this format, {FORMAT}")
    title: str | None = key("For the report", None, "the file's name")
    scope: Literal["structure", "seakeeping"] = key("How far `forefoot run` goes", "structure")
    assumed: list[str] = key('Keys or tables that are [guesses](study-file.md#guesses), such as `"ship.beam_m"`', [])
    ship: ShipTable = ShipTable()
    hulls: Annotated[dict[str, HullTable], Field(min_length=1)]
    operation: OperationTable
    sea: SeaTable = SeaTable()
    legs: dict[str, LegTable] = Field(default={})
    conditions: dict[str, ConditionTable] = Field(default={})
    motions: MotionsTable = MotionsTable()
    slamming: SlammingTable = SlammingTable()
    wet_deck: WetDeckTable = WetDeckTable()
    wetness: WetnessTable = WetnessTable()
    points: dict[str, PointTable] = Field(default={})
    operability: OperabilityTable = OperabilityTable()
    records: dict[str, RecordTable] = Field(default={})
    performance: PerformanceTable = PerformanceTable()
    pressure: PressureTable = PressureTable()
    structure: StructureTable = StructureTable()
    plates: PlatesTable = PlatesTable()
    profiles: ProfilesTable = ProfilesTable()
    zones: list[ZoneTable] = Field(default=[])
    members: dict[str, MemberTable] = Field(default={})
    model: ModelTable = ModelTable()
    cargo: CargoTable = CargoTable()
    steel: SteelTable = SteelTable()
    mesh: MeshTable = MeshTable()
    rules: RulesTable = RulesTable()
    fatigue: FatigueTable = FatigueTable()
    dynamics: DynamicsTable = DynamicsTable()
