"""The keys that say where motions come from."""

from typing import Annotated, Literal

from pydantic import Field

from forefoot import limits
from forefoot.study.schema.base import DECIMAL_MARK, FROM_NUMBERS, DecimalMark, Position, Table, key


class MotionsTable(Table):
    """Strip theory's motions, or [another program's](../how-to/imports.md#motions)."""

    omega_rad_s: (
        Annotated[
            list[Annotated[float, Field(ge=0.01, le=30)]], Field(min_length=1, max_length=limits.FREQUENCIES.most)
        ]
        | None
    ) = key("The rows of `raos.csv`. Statistics use their own 400 frequencies", None, "89 values")
    cutoff_rad_s: Annotated[float, Field(gt=0, le=40)] | None = key(
        "The highest wave frequency in the statistics", None, "[see Motions](../theory/slamming.md#motions)"
    )
    file: str | None = key("RAOs in a table, or from VERES, WAMIT or Capytaine")
    origin_x_m: Position | None = key(
        "Where the file's origin is, from the aft perpendicular", None, "[by format](../how-to/imports.md#motions)"
    )
    point_x_m: Position | None = key(
        "The point whose heave and sway the file gives, from the aft perpendicular",
        None,
        "the file's, or else its origin",
    )
    point_z_m: Position | None = key(
        "The height of the point whose sway it gives, above the baseline",
        None,
        "[by format](../how-to/imports.md#motions)",
    )
    phase: Literal["lead", "lag"] = key("Of a table's phases, on the wave crest", "lead")
    pitch: Literal["bow-down", "bow-up"] = key("Which is positive in a table", "bow-down")
    sway: Literal["to-port", "to-starboard"] = key("Likewise", "to-port")
    roll: Literal["starboard-down", "port-down"] = key("Likewise", "starboard-down")
    yaw: Literal["bow-to-port", "bow-to-starboard"] = key("Likewise", "bow-to-port")
    head_seas_deg: Literal[180, 0] = key("The heading of head seas in a table", 180)
    length_scale_m: Annotated[float, Field(ge=0.001, le=1000)] = key("WAMIT's ULEN", 1.0)
    first_column: Literal["period", "frequency", "wave-number"] = key(
        "Of a WAMIT file, by its IPEROUT: 1 is period, 2 frequency, and 3 or 4 wave number", "period"
    )
    decimal_mark: DecimalMark | None = key(DECIMAL_MARK, None, FROM_NUMBERS)
