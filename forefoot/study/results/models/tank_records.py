"""Measured time histories against the predicted motions."""

from pydantic import Field

from forefoot.study.results.models.base import ConditionName, HeadingDeg, PeakPeriod, SpeedKn, SummaryModel, WaveHeight


class ChannelRecord(SummaryModel):
    """One measured response. If its coherence is below 0.5, the last three keys are `null`."""

    name: str = Field(description="What the channel measures, and where")
    point_m: list[float] | None = Field(description="The x, y and z of its point, in m. `null` if it has no point")
    unit: str = Field(description="The unit of the next three keys")
    significant_amplitude: float = Field(description="Twice the RMS of the whole channel, with noise and slow drift")
    measured_in_band: float = Field(description="Measured significant amplitude within the analysed band")
    predicted_in_band: float = Field(description="The same as predicted for the recorded waves")
    coherence: float = Field(description="Fraction of the variance in the band that the wave explains")
    rao_difference: float | None = Field(
        description="RMS of predicted minus measured amplitude, over the RMS of the measured amplitude"
    )
    random_error: float | None = Field(description="The `rao_difference` expected from statistical scatter alone")
    phase_difference_deg: float | None = Field(
        description="RMS phase difference, in deg. `null` without the position of the wave probe"
    )


class TankRunRecord(SummaryModel):
    """One record. All its values are at full scale."""

    name: str = Field(description="Name of the record in the study")
    number: int = Field(description="Its number in the study, from 1")
    file: str = Field(description="Its file")
    scale: float = Field(description="Ship length over model length")
    speed_kn: SpeedKn
    heading_deg: HeadingDeg
    condition: ConditionName = None
    imported_motions: str | None = Field(description="The file of the predicted motions. `null` for strip theory")
    duration_s: float = Field(description="Duration of the analysed part, in s")
    waves: int = Field(description="Number of waves that were met")
    segments: int = Field(description="Number of segments over which the spectra are averaged")
    resolution_rad_s: float = Field(description="Frequency resolution of the spectra, in rad/s")
    hs_m: WaveHeight
    tp_s: PeakPeriod
    band_rad_s: list[float] = Field(description="Lowest and highest wave frequency of the analysed band, in rad/s")
    has_phase: bool = Field(description="Whether the position of the wave probe is known, so that phases compare")
    channels: list[ChannelRecord] = Field(description="One for each channel except the wave")


class TankRecordsRecord(SummaryModel):
    """[Tank records](../how-to/tank-records.md) against the predicted motions."""

    runs: list[TankRunRecord] = Field(description="One for each record of this hull")
