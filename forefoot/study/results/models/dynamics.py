"""Wave loads, natural frequencies, whipping and the simulation in time."""

from typing import Annotated

from pydantic import Field

from forefoot.study.results.models.base import CaseKey, ConditionName, PeakPeriod, Place, SummaryModel, WaveHeight

Frequency = Annotated[float, Field(description="Natural frequency, in Hz")]
ModePlace = Annotated[str, Field(description="The location of the largest displacement, in words")]


class WaveConditionRecord(SummaryModel):
    """The wave loads in one loading condition."""

    condition: ConditionName = None
    splash_zone_m: float = Field(description="Greatest half-height of the splash zone, in m")


class WavesRecord(SummaryModel):
    """The [wave loads](../theory/waves.md) on the model."""

    method: str = Field(description="The spectral method that gives the wave damage")
    load_cases: int = Field(description="Number of unit wave loads that were solved")
    has_girder_bending: bool = Field(description="Whether the stress includes the bending of the hull girder")
    girder_closure: float = Field(
        description="Greatest hull-girder load at the stem, as a fraction of the peak of its kind. In theory it is 0"
    )
    conditions: list[WaveConditionRecord] = Field(description="One for each loading condition")


class DryModeRecord(SummaryModel):
    """A natural mode of the steel alone."""

    frequency_hz: Frequency
    place: ModePlace


class WetModeRecord(SummaryModel):
    """A natural mode with cargo and added mass."""

    condition: ConditionName = None
    frequency_hz: Frequency
    place: ModePlace


class WhippingRecord(CaseKey):
    """The response of the hull girder to the fastest extreme slam of any case, at the most likely angle of entry."""

    midship_inertia_m4: float = Field(description="Second moment of area of the hull girder amidships, in m⁴")
    dry_hz: list[float] = Field(description="Natural frequencies of the hull girder without added mass, in Hz")
    wet_hz: list[float] = Field(description="The same with added mass, in Hz")
    velocity_m_s: float = Field(description="Impact velocity at the forefoot, in m/s")
    midship_moment_knm: float = Field(description="Greatest whipping moment amidships, in kNm")
    hot_spot_ranges_mpa: list[float] = Field(description="Whipping stress range at each lifetime hot spot, in MPa")


class DynamicsRecord(SummaryModel):
    """[Natural frequencies](../theory/dynamics.md#natural-frequencies) and whipping."""

    dry_modes: list[DryModeRecord] = Field(description="The lowest symmetric modes of the model on its supports")
    wet_modes: list[WetModeRecord] = Field(description="The same in water, for each loading condition")
    whipping: WhippingRecord | None = Field(description="`null` if the hull girder's modes were not computed")


class EstimateRecord(SummaryModel):
    """A quantity in a whole year of the simulated sea, found in two ways."""

    simulated: float = Field(description="The mean of the simulated records")
    standard_error: float = Field(description="The standard error of that mean")
    closed_form: float = Field(description="The value from the closed form")


class StaticDamageRecord(EstimateRecord):
    """Miner's sum from static slams alone."""

    level_keel: float = Field(description="The closed form without the factor for the angle of entry")


class CombinedDamageRecord(EstimateRecord):
    """Miner's sum from all effects together."""

    without_whipping: float = Field(description="The simulated value without whipping")


class SimulatedHotSpotRecord(SummaryModel):
    """The simulation at one hot spot."""

    place: Place
    slams_per_year: EstimateRecord = Field(description="Number of slams in a year at the hot spot's station")
    damage_per_year: StaticDamageRecord = Field(description="Damage in a year from static slams")
    wave_damage_per_year: EstimateRecord | None = Field(
        description="Damage in a year from waves. `null` if waves are off"
    )
    combined_damage_per_year: CombinedDamageRecord = Field(description="Damage in a year from all effects")


class SimulationRecord(CaseKey):
    """[The simulation](../theory/time-domain.md) of one case and sea, at the speed that the ship keeps in that sea."""

    hs_m: WaveHeight
    tp_s: PeakPeriod
    hours: float = Field(description="Simulated time, in h")
    has_whipping: bool = Field(description="Whether whipping was computed")
    hot_spots: list[SimulatedHotSpotRecord] = Field(description="The worst hot spots of the case and of the service")
