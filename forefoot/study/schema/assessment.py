"""The keys of the assessment: class checks, fatigue and dynamics."""

from typing import Annotated, Literal

from pydantic import Field

from forefoot.study.schema.base import (
    Allowable,
    Fraction,
    Names,
    Ordinary,
    Table,
    key,
)


class AllowablesTable(Table):
    """Your own allowable stresses, for each [kind of stress](../theory/class-checks.md#kinds-of-stress)."""

    surface_mpa: Allowable | None = key(
        "Limit on the von Mises stress at a node, on a plate surface or in a beam fibre"
    )
    membrane_mpa: Allowable | None = key("Limit on the averaged membrane von Mises stress")
    shear_mpa: Allowable | None = key("Limit on the averaged in-plane shear stress")
    axial_mpa: Allowable | None = key("Limit on the axial stress in a beam")
    fibre_mpa: Allowable | None = key("Limit on the axial plus bending stress in a beam")
    fine_weld_mpa: Allowable | None = key("Limit on the stress on a 50 mm mesh, next to a weld")
    fine_plate_mpa: Allowable | None = key("Limit on the stress on a 50 mm mesh, away from welds")


class RulesTable(Table):
    """The rules and limits of the [class checks](../theory/class-checks.md)."""

    set: Names = key("Name of a rule set, or a list of names", ["bki", "csr"])
    allowables: AllowablesTable = key("Your own allowable stresses", AllowablesTable(), "none")
    buckling_usage: Fraction = key("Fraction of its critical buckling stress that a panel may carry", 1.0)
    service_range: Annotated[float, Field(ge=0.6, le=1)] = key("Service range coefficient cRW of the BKI rules", 1.0)


class FatigueTable(Table):
    """How fatigue is assessed. See [Strength and fatigue](../theory/fatigue.md) and [Hot
    spots](../theory/hot-spots.md).
    """

    method: Literal["distribution", "simple"] = key(
        '`"distribution"` counts slams of every size. `"simple"` gives every slam the same rule pressure',
        "distribution",
    )
    waves: bool | None = key(
        "Whether [wave-frequency fatigue](../theory/waves.md) is included",
        None,
        "`true`, except with the simple method or a catamaran",
    )
    spectral: Literal["dirlik", "narrow-band"] = key(
        "Method that gives the distribution of wave-frequency stress ranges", "dirlik"
    )
    splash_zone_m: Annotated[float, Field(ge=0, le=50)] | None = key(
        "Height of the splash zone above and below the waterline. Plating in this zone is dry during part of each wave",
        None,
        "[from the seas](../theory/waves.md#loads)",
    )
    entry_angle: bool | None = key(
        "Whether the [angle between keel and wave](../theory/dynamics.md#the-angle-of-entry) is included",
        None,
        "`true` with the Wagner model",
    )
    dynamics: bool | None = key(
        "Whether the [vibration of the structure](../theory/dynamics.md#vibration) is included",
        None,
        "`true` with the Wagner model",
    )
    standard: str = key(
        'Set of S-N curves: `"dnv-air"`, `"dnv-seawater-cp"`, `"dnv-free-corrosion"`, `"uk-den"`, or a '
        "[plugin](../how-to/plugins.md)",
        "dnv-air",
    )
    weld_curve: str | None = key("S-N curve for welded material", None, "D")
    base_curve: str | None = key("S-N curve for unwelded material", None, "B2 (DNV) or B (`uk-den`)")
    stiffener_curve: str | None = key(
        "S-N curve for the nominal stress at the connection of a stiffener",
        None,
        "F1 (DNV) or F2 (`uk-den`), or `weld_curve` if lower",
    )
    refine: bool = key(
        "Whether hot spots are solved again on a mesh whose element size is the plate thickness (t x t)", True
    )
    read_out: Literal["dnv-a", "dnv-b", "csr"] = key(
        "Method that [reads the hot-spot stress](../theory/hot-spots.md#read-out) from the t x t mesh", "dnv-a"
    )
    scf: Annotated[float, Field(ge=1, le=100)] = key(
        "Stress concentration factor. It multiplies the stress range at welds", 1.0
    )
    stress: Literal["rule", "von-mises", "principal"] = key(
        'The stress whose range is counted. `"rule"` uses the stress that `read_out` prescribes at refined hot '
        "spots, and the principal stress elsewhere",
        "rule",
    )
    thin_plate_credit: bool = key(
        "Whether the thickness correction also applies to thin plate. No standard allows this", False
    )
    hot_spots: Annotated[int, Field(ge=1, le=1_000_000)] = key("Number of hot spots that are listed for each case", 10)
    design_life_years: Annotated[float, Field(gt=0, le=1000), Ordinary] | None = key(
        "Required life in the [design check](../how-to/service.md#the-design-check)",
        None,
        "none; 25 with `scatter` or `[legs]`",
    )
    design_factor: Annotated[float, Field(ge=1, le=100)] = key(
        "Design fatigue factor. It multiplies the damage in the design check", 1.0
    )
    coating_years: Annotated[float, Field(ge=0, le=1e12)] | None = key(
        "Time for which the coating protects the steel", None, "unlimited"
    )
    corroding_standard: str | None = key(
        "Set of S-N curves that applies after `coating_years`", None, '`"dnv-free-corrosion"`, for a DNV standard'
    )
    sn_scatter: Annotated[float, Field(ge=0, le=0.5)] = key(
        "Standard deviation of log N, for the [uncertainty of a life](../how-to/service.md#uncertainty)", 0.2
    )
    load_cov: Annotated[float, Field(ge=0, le=1)] = key(
        "Coefficient of variation of the stress, for the uncertainty of a life", 0.3
    )
    simulate_h: Annotated[float, Field(ge=1, le=1e5)] | None = key(
        "Hours of sea in the [time-domain simulation](../theory/time-domain.md)"
    )
    seed: Annotated[int, Field(ge=0)] = key("Seed of the random sea in the time-domain simulation", 1)


class DynamicsTable(Table):
    """The [vibration and whipping](../theory/dynamics.md) of the structure. All modes have the same damping."""

    damping: Annotated[float, Field(ge=0, le=0.3)] = key(
        "Damping of plating and framing, as a fraction of critical damping", 0.02
    )
    girder_damping: Annotated[float, Field(ge=0.002, le=0.3)] = key(
        "Damping of whipping, as a fraction of critical damping", 0.01
    )
    modes: Annotated[int, Field(ge=0, le=50)] = key("Number of natural frequencies that are listed", 3)
