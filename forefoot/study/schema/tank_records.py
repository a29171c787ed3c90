"""The keys of a tank record."""

from typing import Annotated, Literal

from pydantic import Field

from forefoot.study.schema.base import (
    DECIMAL_MARK,
    FROM_NUMBERS,
    DecimalMark,
    Position,
    Positive,
    Speed,
    Table,
    key,
    required,
)

Measure = Literal["wave", "heave", "pitch", "roll", "sway", "yaw", "vertical-motion", "vertical-acceleration"]
Unit = Literal["m", "mm", "cm", "ft", "in", "deg", "rad", "m/s2", "cm/s2", "mm/s2", "ft/s2", "g"]
Name = Annotated[str, Field(min_length=1)]


class ChannelTable(Table):
    """One channel of a record, as in `channels = [{ measures = "wave", column = "WP1", unit = "mm" }, { measures =
    "heave" }]`.
    """

    measures: Measure = required(
        "The quantity that the [channel](../how-to/tank-records.md#channels) measures. Exactly one channel must "
        "measure the wave"
    )
    column: Name | None = key("Heading of the channel's column in the table", None, "the value of `measures`")
    unit: Unit | None = key("Unit of the column, at model scale", None, "as the table states")
    point: str | None = key(
        "Name of the point in `[points]` where vertical motion, vertical acceleration or sway is measured"
    )
    reversed: bool = key("Whether the channel's sign is opposite to [Forefoot's convention](conventions.md)", False)


class RecordTable(Table):
    """One table for each [measured time history](../how-to/tank-records.md). Times are at model scale."""

    file: str = required("A table with one row for each sample")
    decimal_mark: DecimalMark | None = key(DECIMAL_MARK, None, FROM_NUMBERS)
    channels: Annotated[list[ChannelTable], Field(min_length=2, max_length=13)] = required(
        "The channels of the wave and of the motions"
    )
    scale: Annotated[float, Field(ge=1, le=500)] = required(
        "Ship length divided by model length. Use 1 for a sea trial"
    )
    hull: str | None = key("Name of the hull that was tested", None, "the only hull")
    condition: str | None = key("Name of the loading condition that was tested", None, "the only condition")
    speed_kn: Speed | None = key("Speed at full scale", None, "required without `model_speed_m_s`")
    model_speed_m_s: Annotated[float, Field(ge=0, le=40)] | None = key("Speed of the model. Give this or `speed_kn`")
    heading_deg: Annotated[float, Field(ge=0, le=360)] = required(
        "Heading relative to the waves: 180 is head seas, and 90 is waves from starboard"
    )
    time_column: Name | None = key("Heading of the column of time", None, "`time` or `t`")
    rate_hz: Annotated[float, Field(ge=0.01, le=1e6)] | None = key(
        "Samples per second. Needed if the table has no column of time"
    )
    start_s: float | None = key("Start of the part of the record that is used", None, "the first sample")
    end_s: float | None = key("End of the part of the record that is used", None, "the last sample")
    segment_s: Positive | None = key(
        "Length of the segments in the spectral analysis. Longer segments give finer resolution and more noise",
        None,
        "1.5 √n waves, for a record of n",
    )
    probe_x_m: Position | None = key(
        "Distance of the wave probe from the aft perpendicular, at full scale",
        None,
        "none; phases are then not reported",
    )
    probe_y_m: Position | None = key(
        "Distance of the wave probe from the centreline, positive to port, at full scale. Required with `probe_x_m`"
    )
