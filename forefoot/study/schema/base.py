"""The base class of a study file's tables, and the types and ranges that their keys share."""

from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field

# No positive quantity of a study is outside these, and its square or cube stays within what a float can hold.
SMALLEST = 1e-9
LARGEST = 1e12


def _distinct(values: list[float]) -> list[float]:
    if len({f"{value:g}" for value in values}) < len(values):
        raise ValueError("has a value twice")
    return values


def _ordinary(value: float) -> float:
    if not SMALLEST <= value <= LARGEST:
        raise ValueError("is out of all proportion for a ship")
    return value


def _names(value: object) -> object:
    if isinstance(value, str) or (isinstance(value, list) and value and all(isinstance(name, str) for name in value)):
        return value
    raise ValueError("should be a name, or a list of names")


def key(meaning: str, default: Any = None, otherwise: str = "") -> Any:
    """An optional key. `meaning` is its help text. `otherwise` describes a default that depends on other keys."""
    return Field(default, description=meaning, json_schema_extra={"otherwise": otherwise})


def required(meaning: str) -> Any:
    """A key that a table must have. `meaning` is its help text."""
    return Field(description=meaning)


# The keys, in any table, whose values may be the names of files.
FILE_KEYS = ("file", "scatter")

# The meaning and the default of `decimal_mark`, which stands beside each key that can name a table.
DECIMAL_MARK = (
    "The [decimal mark](files.md#decimal-marks) of the table. Needed if a number such as `1.200` is ambiguous"
)
FROM_NUMBERS = "from the other numbers in the table"

Ordinary = AfterValidator(_ordinary)
Positive = Annotated[float, Field(gt=0), Ordinary]
Fraction = Annotated[float, Field(gt=0, le=1), Ordinary]
Length = Annotated[float, Field(ge=0.01, le=1000)]
Allowable = Annotated[float, Field(ge=1, le=10_000)]
Thickness = Annotated[float, Field(ge=2, le=200)]
Yield = Annotated[float, Field(ge=235, le=390)]
Corrosion = Annotated[float, Field(ge=0, le=20)]
Density = Annotated[float, Field(ge=950, le=1300)]
Speed = Annotated[float, Field(ge=0, le=80)]
Shares = Annotated[list[Annotated[float, Field(ge=0, le=1e12)]], Field(min_length=1)]
Position = Annotated[float, Field(ge=-1e6, le=1e6)]
Spacing = Annotated[float, Field(ge=0.001, le=100)]
Point = Annotated[list[Position], Field(min_length=3, max_length=3)]
Names = Annotated[str | list[str], BeforeValidator(_names)]
LengthUnit = Literal["m", "mm", "cm", "ft", "in"]
DecimalMark = Literal["point", "comma"]
Axis = Literal["+x", "-x", "+y", "-y", "+z", "-z"]
Distinct = AfterValidator(_distinct)


class Table(BaseModel):
    """A table of the study file. Its docstring and the help text of its keys are printed in the manual."""

    model_config = ConfigDict(extra="forbid", frozen=True, strict=True, allow_inf_nan=False)
