"""The files and values that a hull's results were computed from."""

from typing import Annotated, Any

from pydantic import Field

from forefoot.study.results.models.base import SummaryModel


class FileReadRecord(SummaryModel):
    """An input file."""

    file: str = Field(description="Its name, as the study gives it")
    notes: list[str] = Field(description="Sentences that say how the file was read")


class InputRecord(SummaryModel):
    """A key of the study, and the value that was used for it."""

    key: str = Field(description="The table and key, such as `[ship] draught_m`")
    value: Any = Field(description="The value, in the unit that the key names")
    assumed: str | None = Field(description="The basis of a default or a guess. `null` for a value that was given")


FilesRead = Annotated[list[FileReadRecord], Field(description="The files that were read for this hull")]
Inputs = Annotated[list[InputRecord], Field(description="Every value that was used, given or assumed")]
