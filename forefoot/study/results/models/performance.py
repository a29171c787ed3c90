"""Resistance, stability, and heave and pitch."""

from pydantic import Field

from forefoot.study.results.models.base import CaseKey, ConditionName, SpeedKn, SummaryModel


class SeriesHullRecord(SummaryModel):
    """The parameters of a Series 64 hull."""

    displacement_length_ratio: float = Field(description="Displacement-length ratio of one hull, as the series has it")
    slenderness: float = Field(description="Length of one hull over the cube root of its volume")
    wetted_surface_m2: float = Field(description="Wetted surface of the vessel, from the series, in m²")
    form_factor: float | None = Field(description="The form factor. `null` if form factors are off")


class ResistanceRecord(SummaryModel):
    """The calm-water resistance of the whole vessel at one speed."""

    speed_kn: SpeedKn
    froude_number: float = Field(description="Froude number")
    friction_kn: float = Field(description="Frictional resistance, in kN")
    allowance_kn: float = Field(description="Correlation allowance, in kN")
    residuary_kn: float = Field(description="Residuary resistance as tabulated, for hulls that are far apart, in kN")
    line_correction_kn: float = Field(description="Correction for the change of friction line, in kN")
    interference_kn: float = Field(description="Wave interference between the hulls of a catamaran, in kN")
    form_correction_kn: float = Field(description="Correction for the form factor, in kN")
    total_kn: float = Field(description="Total resistance, in kN")
    effective_power_kw: float = Field(description="Effective power, in kW")
    beyond_tests: str = Field(description="The quantities that are outside the tested range, with commas between")


class StabilityRecord(SummaryModel):
    """Initial stability and roll in one loading condition. The roll values are `null` if GM is not positive."""

    condition: ConditionName = None
    kb_m: float = Field(description="Centre of buoyancy, above the baseline, in m")
    bm_m: float = Field(description="Transverse metacentric radius, in m")
    kg_m: float = Field(description="Centre of gravity, above the baseline, in m")
    gm_m: float = Field(description="Metacentric height, in m")
    roll_period_s: float | None = Field(description="Natural period of roll by strip theory, in s")
    beam_sea_roll_deg: float | None = Field(
        description="Significant roll amplitude when stopped in long-crested beam seas, in deg"
    )
    imo_roll_period_s: float | None = Field(description="Roll period by the IMO formula, in s. `null` for a catamaran")
    imo_roll_angle_deg: float | None = Field(
        description="Roll angle by the IMO formula, in deg. `null` for a catamaran"
    )


class HeaveAndPitchRecord(CaseKey):
    """Heave and pitch in one case."""

    peak_heave: float = Field(description="Peak of the heave RAO, per wave amplitude")
    peak_pitch_per_slope: float = Field(description="Peak of the pitch RAO, per wave slope")
    significant_heave_m: float = Field(description="Significant heave amplitude over the case's seas, in m")
    significant_pitch_deg: float = Field(description="Significant pitch amplitude over the case's seas, in deg")


class PerformanceRecord(SummaryModel):
    """[Resistance, stability and motions](../how-to/series64.md), for a choice between hulls."""

    hull_count: int = Field(description="1 for a monohull, and 2 for a catamaran")
    displacement_t: float = Field(description="Displacement of the vessel, in t")
    length_m: float = Field(description="Length of the waterline, in m")
    beam_m: float = Field(description="Beam of one hull at the waterline, in m")
    draught_m: float = Field(description="Draught, in m")
    depth_m: float = Field(description="Depth amidships, in m")
    spacing_m: float | None = Field(description="Distance between the hulls' centrelines, in m. `null` for a monohull")
    block_coefficient: float = Field(description="Block coefficient")
    series64: SeriesHullRecord | None = Field(description="`null` for any other kind of hull")
    resistance: list[ResistanceRecord] = Field(description="At the study's speeds. Empty except for a Series 64 hull")
    stability: list[StabilityRecord] = Field(description="One for each loading condition")
    motions: list[HeaveAndPitchRecord] = Field(description="One for each case")
