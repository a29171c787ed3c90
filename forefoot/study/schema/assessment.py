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
    """Your own limits, by [kind of stress](../theory/class-checks.md)."""

    surface_mpa: Allowable | None = key("Nodal von Mises stress on a plate surface or beam fibre")
    membrane_mpa: Allowable | None = key("Averaged membrane von Mises stress")
    shear_mpa: Allowable | None = key("Averaged in-plane shear")
    axial_mpa: Allowable | None = key("Axial stress in a beam")
    fibre_mpa: Allowable | None = key("Axial plus bending stress in a beam")
    fine_weld_mpa: Allowable | None = key("On a 50 mm mesh, next to a weld")
    fine_plate_mpa: Allowable | None = key("On a 50 mm mesh, clear of welds")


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
