"""The keys that say where motions come from."""

from typing import Annotated, Literal

from pydantic import Field

from forefoot import limits
from forefoot.study.schema.base import DECIMAL_MARK, FROM_NUMBERS, DecimalMark, Position, Table, key


class MotionsTable(Table):
    """The motions. They come from strip theory, or from [a file of another program](../how-to/imports.md#motions)."""

    omega_rad_s: (
        Annotated[
            list[Annotated[float, Field(ge=0.01, le=30)]], Field(min_length=1, max_length=limits.FREQUENCIES.most)
        ]
        | None
    ) = key(
        "Wave frequencies that `raos.csv` lists. The statistics use a separate set of 400 frequencies",
        None,
        "89 values",
    )
    cutoff_rad_s: Annotated[float, Field(gt=0, le=40)] | None = key(
        "The highest wave frequency in the statistics",
        None,
        "[from the sea and the ship's length](../theory/slamming.md#motions)",
    )
    file: str | None = key("A file of RAOs: a table, or the output of VERES, WAMIT or Capytaine")
    origin_x_m: Position | None = key(
        "Distance of the file's origin from the aft perpendicular",
        None,
        "[depends on the format](../how-to/imports.md#motions)",
    )
    point_x_m: Position | None = key(
        "Distance from the aft perpendicular of the point whose heave and sway the file gives",
        None,
        "as the file states; otherwise its origin",
    )
    point_z_m: Position | None = key(
        "Height above the baseline of the point whose sway the file gives",
        None,
        "[depends on the format](../how-to/imports.md#motions)",
    )
    phase: Literal["lead", "lag"] = key("Whether the phases in a table lead or lag the wave crest", "lead")
    pitch: Literal["bow-down", "bow-up"] = key("Direction of positive pitch in a table", "bow-down")
    sway: Literal["to-port", "to-starboard"] = key("Direction of positive sway in a table", "to-port")
    roll: Literal["starboard-down", "port-down"] = key("Direction of positive roll in a table", "starboard-down")
    yaw: Literal["bow-to-port", "bow-to-starboard"] = key("Direction of positive yaw in a table", "bow-to-port")
    head_seas_deg: Literal[180, 0] = key("The heading that means head seas in a table", 180)
    length_scale_m: Annotated[float, Field(ge=0.001, le=1000)] = key("Reference length ULEN of a WAMIT file", 1.0)
    first_column: Literal["period", "frequency", "wave-number"] = key(
        "Quantity in the first column of a WAMIT file. IPEROUT 1 is period, 2 is frequency, and 3 or 4 is wave number",
        "period",
    )
    decimal_mark: DecimalMark | None = key(DECIMAL_MARK, None, FROM_NUMBERS)
