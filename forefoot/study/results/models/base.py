"""The base of every model in a summary, and the keys that many models share."""

from collections.abc import Collection
from typing import Annotated, Any, ClassVar, TypedDict

from pydantic import BaseModel, ConfigDict, Field

from forefoot.records import Record


class SummaryModel(BaseModel):
    """One JSON object of a summary.

    None in a required field is written as `null`. None in a field with a default leaves the key out.
    """

    # Each command needs only a few of the models, so a validator is built when it is first used.
    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    # Fields with a default that are written as `null` when they are given as None.
    NULLABLE: ClassVar[tuple[str, ...]] = ()
    # Keys that are written first and last. The others keep the order of their declaration.
    FIRST: ClassVar[tuple[str, ...]] = ()
    LAST: ClassVar[tuple[str, ...]] = ()

    @classmethod
    def key_order(cls) -> list[str]:
        middle = [name for name in cls.model_fields if name not in cls.FIRST + cls.LAST]
        return [*cls.FIRST, *middle, *cls.LAST]

    def dump(self) -> Record:
        """A new copy in plain dicts and lists, as summary.json holds it."""
        return {name: _plain(getattr(self, name)) for name in self.key_order() if self._is_written(name)}

    def keywords(self, without: Collection[str] = ()) -> dict[str, Any]:
        """The fields that were given, as keywords for a model that extends this one."""
        return {name: getattr(self, name) for name in self.model_fields_set if name not in without}

    def _is_written(self, name: str) -> bool:
        if getattr(self, name) is not None or type(self).model_fields[name].is_required():
            return True
        return name in self.NULLABLE and name in self.model_fields_set


def _plain(value: Any) -> Any:
    if isinstance(value, SummaryModel):
        return value.dump()
    if isinstance(value, dict):
        return {key: _plain(inner) for key, inner in value.items()}
    if isinstance(value, list):
        return [_plain(inner) for inner in value]
    return value


SpeedKn = Annotated[float, Field(description="Ship speed, in kn")]
HeadingDeg = Annotated[float, Field(description="Heading of the waves, in deg. 180 is head seas")]
ConditionName = Annotated[str | None, Field(description="Name of the loading condition, if the study has any")]
WaveHeight = Annotated[float, Field(description="Significant wave height, in m")]
PeakPeriod = Annotated[float, Field(description="Peak period of the sea, in s")]
X = Annotated[float, Field(description="Distance forward of the aft perpendicular, in m")]
Y = Annotated[float, Field(description="Distance to port of the centreline, in m")]
Z = Annotated[float, Field(description="Height above the baseline, in m")]
Place = Annotated[str, Field(description="The location in words")]
MemberNames = Annotated[list[str], Field(description="The member, and then the other members that meet it there")]
DetailName = Annotated[str, Field(description="The kind of structural detail")]
ShellCount = Annotated[int, Field(description="Number of shell elements")]
BeamCount = Annotated[int, Field(description="Number of beam elements")]
NodeCount = Annotated[int, Field(description="Number of nodes")]
FreeDof = Annotated[int, Field(description="Number of free degrees of freedom")]
# A size that a caller gave as a whole number is written as a whole number.
MeshSize = Annotated[int | float, Field(description="Element size of the working mesh, in m")]
SteelMass = Annotated[float, Field(description="Gross steel mass of the model, for both sides of the ship, in t")]


class CaseKey(SummaryModel):
    """The keys that identify a case."""

    speed_kn: SpeedKn
    heading_deg: HeadingDeg
    condition: ConditionName = None


class Position(TypedDict):
    """A point in the ship's axes, as keywords for a model."""

    x_m: float
    y_m: float
    z_m: float
