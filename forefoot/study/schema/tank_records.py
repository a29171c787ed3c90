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
    """As in `channels = [{ measures = "wave", column = "WP1", unit = "mm" }, { measures = "heave" }]`."""

    measures: Measure = required("One channel is the wave. See [Channels](../how-to/tank-records.md#channels)")
    column: Name | None = key("Its heading in the table", None, "what it measures")
    unit: Unit | None = key("At the model's size", None, "the table's")
    point: str | None = key("One of `[points]`, for vertical motion or acceleration, or for sway")
    reversed: bool = key("Whether its sign is the opposite of ours", False)


class RecordTable(Table):
    """One table for each [measured time history](../how-to/tank-records.md). Times are the model's, as in the file."""

    file: str = required("A table with a row for each moment")
    decimal_mark: DecimalMark | None = key(DECIMAL_MARK, None, FROM_NUMBERS)
    channels: Annotated[list[ChannelTable], Field(min_length=2, max_length=13)] = required("The wave and the motions")
    scale: Annotated[float, Field(ge=1, le=500)] = required("The ship's length over the model's; 1 for a sea trial")
    hull: str | None = key("The hull that was tested", None, "the only one")
    condition: str | None = key("The one of `[conditions]` that was tested", None, "the only one")
    speed_kn: Speed | None = key("At full size", None, "this or `model_speed_m_s`")
    model_speed_m_s: Annotated[float, Field(ge=0, le=40)] | None = key("The carriage's")
    heading_deg: Annotated[float, Field(ge=0, le=360)] = required("180 is head seas, and 90 has waves from starboard")
    time_column: Name | None = key("The heading of the time", None, "`time` or `t`")
    rate_hz: Annotated[float, Field(ge=0.01, le=1e6)] | None = key("Samples a second, if the table has no time")
    start_s: float | None = key("Of the part that is used", None, "the first sample")
    end_s: float | None = key("Of the part that is used", None, "the last sample")
    segment_s: Positive | None = key("Longer is sharper but noisier", None, "1.5 √n waves, for a record of n")
    probe_x_m: Position | None = key(
        "Of the wave probe, from the aft perpendicular at full size", None, "none, and no phases are given"
    )
    probe_y_m: Position | None = key("Of the wave probe, to port at full size. Needed with `probe_x_m`")
