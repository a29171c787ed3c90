"""One case of one hull: its slams, and after a whole run its stress and life."""

from pydantic import Field

from forefoot.study.results.models.base import CaseKey, SummaryModel
from forefoot.study.results.models.fatigue import HotSpotRecord, LifeRange, LocationRecord, MedianLife


class ImportedMotionsRecord(SummaryModel):
    """How [imported motions](../how-to/imports.md#checks) passed their checks."""

    long_wave_error: float | None = Field(
        description="Departure of heave and pitch from their limits in long waves. `null` if the file has no long wave"
    )
    heave_rms: float = Field(description="RMS difference of the heave RAO from strip theory, in the file's range")
    pitch_rms: float = Field(description="The same for pitch per wave slope")
    from_strip_theory: float = Field(
        description="Fraction of the variance of the bow's vertical motion at frequencies that the file lacks"
    )


class CaseRecord(CaseKey):
    """The slams in one loading condition, at one speed and heading."""

    NULLABLE = ("roll_period_s",)

    at_sea_fraction: float = Field(description="Fraction of the year that the ship is at sea")
    time_share: float = Field(description="Fraction of the time at sea that is spent in this case")
    slams_per_year: float = Field(description="Number of slams in a year, if all the time at sea were in this case")
    slam_station_x_m: float = Field(description="The x at which these slams are counted, in m")
    slam_surface: str = Field(description="Where they are counted: on the `keel` at the forefoot, or on the `wet deck`")
    slam_model: str = Field(description="Name of the slam model that loads the structure")
    slam_pressure_kpa: float = Field(description="Highest extreme panel pressure forward of midships, in kPa")
    slam_pressure_x_m: float | None = Field(description="The x of that pressure, in m. `null` if there is no pressure")
    pressure_by_model_kpa: dict[str, float] = Field(
        description="The same pressure from every slam model that suits the surface, in kPa"
    )
    imported_motions: ImportedMotionsRecord | None = Field(default=None, description="Present if motions are imported")
    gm_m: float | None = Field(default=None, description="If sway, roll and yaw are solved: metacentric height, in m")
    roll_period_s: float | None = Field(
        default=None, description="With `gm_m`: natural period of roll, in s. `null` if the ship is not stable"
    )


class CaseStrengthRecord(SummaryModel):
    """The stress in the extreme slam of one case."""

    max_von_mises_mpa: float = Field(
        description="Highest [von Mises stress](../theory/fatigue.md#strength) on any surface or fibre of the working "
        "mesh, in MPa"
    )
    utilisation: float = Field(description="Highest ratio of stress to the main allowable")
    max_von_mises_at: LocationRecord = Field(description="The place of the highest von Mises stress")
    max_membrane_von_mises_mpa: float = Field(description="Highest von Mises stress in a plate's mid-surface, in MPa")
    membrane_utilisation: float = Field(description="Highest ratio of mid-surface stress to the main allowable")
    max_beam_stress_mpa: float = Field(description="Highest stress in a beam, in MPa")
    failed_checks: int = Field(description="Number of class checks that fail in this case")


class RangeDistributionRecord(SummaryModel):
    """The stress range of a slam is a least value plus an exponentially distributed excess."""

    least_mpa: float = Field(description="The least range, in MPa")
    mean_excess_mpa: float = Field(description="The mean of the excess, in MPa")


class CaseFatigueRecord(SummaryModel):
    """The fatigue in one case, under slams alone."""

    life_years: float | None = Field(
        description="Life of the worst hot spot under slams alone, if all the time at sea were in this case, in years"
    )
    hot_spots: list[HotSpotRecord] = Field(description="The hot spots under slams alone, worst first")
    worst_by_detail: list[HotSpotRecord] = Field(description="The worst hot spot of each kind of detail")
    life_range_years: LifeRange
    median_life_years: MedianLife
    range_distribution: RangeDistributionRecord | None = Field(
        description="The slams' stress ranges at the worst hot spot. `null` over several seas, or with no hot spot"
    )


class AssessedCaseRecord(CaseFatigueRecord, CaseStrengthRecord, CaseRecord):
    """A case of a whole run, with its stress and life."""

    FIRST = tuple(CaseRecord.model_fields)
