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
    """One table for each hull, whose name becomes a folder. It can also override any key of `[ship]`, and of
    `[wet_deck]`, `[wetness]`, `[motions]`, `[pressure]`, `[structure]`, `[plates]`, `[profiles]`, `[members]` and
    `[model]`. Its own `points` are added to those of the study, and replace any of the same name. So are its
    `zones`, which come last.
    """

    file: str | None = key(
        "[Its lines](hull-files.md), relative to the study file", None, "this, `shape` or `series64`"
    )
    shape: Annotated[float, Field(ge=0, le=1)] | None = key(
        "In the [family](../how-to/hull.md#the-u-v-family), from 0 (V) to 1 (U)", None, "none"
    )
    series64: SeriesTable | None = None
    units: LengthUnit | None = key(
        "Of the file, whatever it states. A column in another unit than x keeps that", None, OF_FILE
    )
    scale: Annotated[float, Field(ge=0.01, le=1000)] | None = key(
        "The ship's length over the drawing's, for the lines of a model", None, "1"
    )
    sides: Literal["one", "both"] | None = key("How many sides of the hull the file has", None, OF_FILE)
    breadths: Literal["half", "full"] | None = key("What the breadths of a table are", None, OF_FILE)
    decimal_mark: DecimalMark | None = key(DECIMAL_MARK, None, FROM_NUMBERS)
    bow: Axis | None = key("The way to the bow in the file", None, OF_FILE)
    up: Axis | None = key("The way up in the file", None, OF_FILE)
    aft_perpendicular_m: Position | None = key("Its place along the file's own axis, in m", None, OF_FILE)
    baseline_m: Position | None = key("Its height above the file's origin, in m", None, OF_FILE)
    deck_height_m: Length | None = key("Cuts the lines off here, or carries the sides straight up", None, OF_FILE)
    station_spacing_m: Spacing | None = key("For a table with numbered stations", None, "L/10 or L/20")
    waterline_spacing_m: Spacing | None = key("For a table with numbered waterlines")
    fair: bool | None = key("Join the offsets of a section by a curve", None, "only in a waterline table")
    trust: bool | None = key(
        "Only warn of a shape that [looks like a mistake](../how-to/hull.md#slips)", None, "`false`"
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
