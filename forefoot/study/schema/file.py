"""The top level of a study file, from which `reference` writes docs/reference/study-keys.md."""

from typing import Annotated, Literal

from pydantic import Field

from forefoot.study.schema.assessment import DynamicsTable, FatigueTable, RulesTable
from forefoot.study.schema.base import (
    Table,
    key,
    required,
)
from forefoot.study.schema.hull import HullTable
from forefoot.study.schema.loads import CargoTable, PressureTable, SlammingTable
from forefoot.study.schema.model import MemberTable, MeshTable, ModelTable, SteelTable
from forefoot.study.schema.motions import MotionsTable
from forefoot.study.schema.operability import OperabilityTable, PointTable
from forefoot.study.schema.series64 import PerformanceTable
from forefoot.study.schema.service import ConditionTable, LegTable, OperationTable, SeaTable
from forefoot.study.schema.ship import ShipTable, WetDeckTable, WetnessTable
from forefoot.study.schema.structure import PlatesTable, ProfilesTable, StructureTable, ZoneTable
from forefoot.study.schema.tank_records import RecordTable

FORMAT = 1


class StudyFile(Table):
    """These keys come before the first table of the file."""

    format: int = required(f"Version of the study file's format. It must be {FORMAT}")
    title: str | None = key("Title of the report", None, "the file's name")
    scope: Literal["structure", "seakeeping"] = key(
        '`"structure"` makes `forefoot run` do the whole analysis. `"seakeeping"` makes it stop after motions and'
        " slams",
        "structure",
    )
    assumed: list[str] = key(
        'Keys or tables whose values are [guesses](study-file.md#guesses), such as `"ship.beam_m"`', []
    )
    ship: ShipTable = ShipTable()
    hulls: Annotated[dict[str, HullTable], Field(min_length=1)]
    operation: OperationTable
    sea: SeaTable = SeaTable()
    legs: dict[str, LegTable] = Field(default={})
    conditions: dict[str, ConditionTable] = Field(default={})
    motions: MotionsTable = MotionsTable()
    slamming: SlammingTable = SlammingTable()
    wet_deck: WetDeckTable = WetDeckTable()
    wetness: WetnessTable = WetnessTable()
    points: dict[str, PointTable] = Field(default={})
    operability: OperabilityTable = OperabilityTable()
    records: dict[str, RecordTable] = Field(default={})
    performance: PerformanceTable = PerformanceTable()
    pressure: PressureTable = PressureTable()
    structure: StructureTable = StructureTable()
    plates: PlatesTable = PlatesTable()
    profiles: ProfilesTable = ProfilesTable()
    zones: list[ZoneTable] = Field(default=[])
    members: dict[str, MemberTable] = Field(default={})
    model: ModelTable = ModelTable()
    cargo: CargoTable = CargoTable()
    steel: SteelTable = SteelTable()
    mesh: MeshTable = MeshTable()
    rules: RulesTable = RulesTable()
    fatigue: FatigueTable = FatigueTable()
    dynamics: DynamicsTable = DynamicsTable()
