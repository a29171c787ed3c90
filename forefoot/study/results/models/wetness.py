"""Deck wetness and wet-deck slams."""

from typing import Annotated

from pydantic import Field

from forefoot.study.results.models.base import CaseKey, PeakPeriod, SummaryModel, WaveHeight

WettestStation = Annotated[float, Field(description="The x of the station that is wet most often, in m")]
Freeboard = Annotated[float, Field(description="Freeboard at that station, in m")]
WettingProbability = Annotated[float, Field(description="Probability that a wave rises above the deck edge")]
WettingsPerHour = Annotated[float, Field(description="Number of wettings in an hour at sea")]
GoverningStation = Annotated[float, Field(description="The x of the governing station, in m")]
Clearance = Annotated[float, Field(description="Height of the wet deck above still water, in m")]
ContactProbability = Annotated[float, Field(description="Probability that a wave touches the wet deck")]
SlamProbability = Annotated[float, Field(description="Probability that a wave slams the wet deck")]
SlamsPerHour = Annotated[float, Field(description="Number of wet-deck slams in an hour at sea")]
ExtremeVelocity = Annotated[float, Field(description="Impact velocity of the extreme slam, in m/s")]
ExtremePressure = Annotated[float, Field(description="Panel pressure of the extreme slam, in kPa")]


class WetnessCaseRecord(CaseKey):
    """Deck wetness in one case, over all seas of the study."""

    x_m: WettestStation
    freeboard_m: Freeboard
    probability: WettingProbability
    per_hour: WettingsPerHour
    per_year: float = Field(description="Number of wettings in a year, if all the time at sea were in this case")


class WetnessByHeightRecord(CaseKey):
    """Deck wetness in one case, at one wave height."""

    hs_m: WaveHeight
    tp_s: PeakPeriod
    x_m: WettestStation
    freeboard_m: Freeboard
    probability: WettingProbability
    per_hour: WettingsPerHour


class WetnessRecord(SummaryModel):
    """[Deck wetness](../theory/wet-deck.md#results)."""

    cases: list[WetnessCaseRecord] = Field(description="One for each case")
    by_height: list[WetnessByHeightRecord] = Field(description="The rows of `wetness.csv`")


class WetDeckCaseRecord(CaseKey):
    """Wet-deck slams in one case, over all seas of the study."""

    x_m: GoverningStation
    gap_m: float = Field(description="Clearance at that station in this loading condition, in m")
    contact_probability: ContactProbability
    slam_probability: SlamProbability
    slams_per_hour: SlamsPerHour
    extreme_velocity_m_s: ExtremeVelocity
    pressure_kpa: ExtremePressure
    ochi_pressure_kpa: float = Field(description="The same pressure by Ochi's empirical formula, in kPa")
    keel_slams_per_hour: float = Field(description="Number of slams on the keels in an hour at sea")


class WetDeckByHeightRecord(CaseKey):
    """Wet-deck slams in one case, at one wave height."""

    clearance_m: Clearance
    hs_m: WaveHeight
    tp_s: PeakPeriod
    x_m: GoverningStation
    m0_m2: float = Field(description="Variance of the relative motion, in m²")
    m2_m2_s2: float = Field(description="Variance of the relative velocity, in m²/s²")
    contact_probability: ContactProbability
    slam_probability: SlamProbability
    slams_per_hour: SlamsPerHour
    extreme_velocity_m_s: ExtremeVelocity
    pressure_kpa: ExtremePressure


class WetDeckRecord(SummaryModel):
    """[Slams on a catamaran's wet deck](../theory/wet-deck.md#results)."""

    clearance_m: Clearance
    fore_end_m: float = Field(description="The x of the wet deck's forward end, in m")
    slam_model: str = Field(description="Name of the slam model that gives `pressure_kpa`")
    typical_hs_m: float = Field(description="The tabulated wave height that best represents the study's seas, in m")
    cases: list[WetDeckCaseRecord] = Field(description="One for each case")
    by_height: list[WetDeckByHeightRecord] = Field(description="The rows of `wet_deck.csv` for the hull's clearance")
