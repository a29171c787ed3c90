"""The keys of one hull: its lines, and the tables that it can override."""

from typing import Annotated, Literal

from pydantic import Field

from forefoot.study.schema.base import (
    DECIMAL_MARK,
    FROM_NUMBERS,
    Axis,
    DecimalMark,
    Length,
    LengthUnit,
    Position,
    Spacing,
    key,
)
from forefoot.study.schema.loads import PressureTable
from forefoot.study.schema.model import MemberTable, ModelTable
from forefoot.study.schema.motions import MotionsTable
from forefoot.study.schema.operability import PointTable
from forefoot.study.schema.series64 import SeriesTable
from forefoot.study.schema.ship import ShipTable, WetDeckTable, WetnessTable
from forefoot.study.schema.structure import PlatesTable, ProfilesTable, StructureTable, ZoneTable

OF_FILE = "[from the file](../how-to/hull.md#what-is-assumed)"


class HullTable(ShipTable):
    """One table for each hull. NAME is also the name of the hull's results folder. The table can override any key of
    `[ship]`, `[wet_deck]`, `[wetness]`, `[motions]`, `[pressure]`, `[structure]`, `[plates]`, `[profiles]`, `[members]`
    and `[model]`. A hull's `points` are added to the study's points, and replace those with the same name. A hull's
    `zones` are applied after the study's zones.
    """

    file: str | None = key(
        "The [file with the hull's lines](hull-files.md). The path is relative to the study file",
        None,
        "give one of `file`, `shape` and `series64`",
    )
    shape: Annotated[float, Field(ge=0, le=1)] | None = key(
        "Section shape of a hull of the [U-V family](../how-to/hull.md#the-u-v-family), from 0 (V) to 1 (U)",
        None,
        "none",
    )
    series64: SeriesTable | None = None
    units: LengthUnit | None = key(
        "Length unit of the file. It overrides the unit that the file states. A column whose stated unit differs "
        "from the unit of x keeps its own unit",
        None,
        OF_FILE,
    )
    scale: Annotated[float, Field(ge=0.01, le=1000)] | None = key(
        "Ship length divided by the length in the file. Use it for the lines of a model", None, "1"
    )
    sides: Literal["one", "both"] | None = key(
        "Whether the file describes one side of the hull or both sides", None, OF_FILE
    )
    breadths: Literal["half", "full"] | None = key(
        "Whether a table of offsets has half-breadths or full breadths", None, OF_FILE
    )
    decimal_mark: DecimalMark | None = key(DECIMAL_MARK, None, FROM_NUMBERS)
    bow: Axis | None = key("The axis of the file that points to the bow", None, OF_FILE)
    up: Axis | None = key("The axis of the file that points up", None, OF_FILE)
    aft_perpendicular_m: Position | None = key(
        "Position of the aft perpendicular on the file's own axis, in m", None, OF_FILE
    )
    baseline_m: Position | None = key("Height of the baseline above the file's origin, in m", None, OF_FILE)
    deck_height_m: Length | None = key(
        "Height of the deck. Higher lines are cut off here, and lower sides are extended vertically to here",
        None,
        OF_FILE,
    )
    station_spacing_m: Spacing | None = key(
        "Distance between stations, for a table whose stations are numbered", None, "L/10 or L/20"
    )
    waterline_spacing_m: Spacing | None = key("Distance between waterlines, for a table whose waterlines are numbered")
    fair: bool | None = key(
        "Whether the offsets of a section are joined by a smooth curve, and not by straight lines",
        None,
        "`true` only for a waterline table",
    )
    trust: bool | None = key(
        "Whether a shape that [looks like a mistake](../how-to/hull.md#slips) gives only a warning, and not an error",
        None,
        "`false`",
    )
    wet_deck: WetDeckTable = WetDeckTable()
    wetness: WetnessTable = WetnessTable()
    points: dict[str, PointTable] = Field(default={})
    motions: MotionsTable = MotionsTable()
    pressure: PressureTable = PressureTable()
    structure: StructureTable = StructureTable()
    plates: PlatesTable = PlatesTable()
    profiles: ProfilesTable = ProfilesTable()
    zones: list[ZoneTable] = Field(default=[])
    members: dict[str, MemberTable] = Field(default={})
    model: ModelTable = ModelTable()
