"""The keys at the top level of every command's summary."""

from collections.abc import Iterable
from importlib.metadata import version
from typing import Annotated, Self

from pydantic import Field

from forefoot.diagnostics import Severity, StudyWarning
from forefoot.study.results.models.base import SummaryModel

RESULTS_FORMAT = 1
HEADING: tuple[str, ...] = ("format", "version", "title")


def forefoot_version() -> str:
    return version("forefoot")


class WarningRecord(SummaryModel):
    """A warning in a form that a program can test."""

    code: str = Field(description="The kind of warning, from [the list of codes](warnings.md). A code never changes")
    severity: Severity = Field(
        description="`note` states an assumption. `caution` says that an input may be wrong, or that a method is "
        "outside its range. `serious` says that a result is likely to be wrong, or is missing"
    )
    message: str = Field(description="The sentence, as in `warnings`. Its wording may change in a later release")


class StageRecord(SummaryModel):
    """The use of one cached stage of the analysis."""

    run: int = Field(description="Number of calls that were computed")
    reused: int = Field(description="Number of calls that reused an earlier result")
    seconds: float = Field(description="Total time of these calls, in s")


StageRecords = Annotated[
    dict[str, StageRecord],
    Field(description="[What was computed and what was reused](../validation/speed.md#the-cache), by stage"),
]


class Summary(SummaryModel):
    """The top level of the summary of every command."""

    FIRST = HEADING
    LAST = ("timings_s", "warning_records", "files", "checksums")

    format: int = Field(default=RESULTS_FORMAT, description="The format of the results folder, which is 1")
    version: str = Field(default_factory=forefoot_version, description="The version of Forefoot that wrote the folder")
    title: str = Field(description="The study's title, or else the name of the input file without its suffix")
    verdict: list[str] = Field(description="The main findings, as sentences")
    warnings: list[str] = Field(default=[], description="The warnings, as sentences")
    timings_s: dict[str, float] = Field(default={}, description="Elapsed time of each step of the command, in s")
    warning_records: list[WarningRecord] | None = Field(
        default=None,
        description="The same warnings in the same order, with codes. Absent in results of the first release",
    )
    files: list[str] = Field(default=[], description="The files that the command wrote, relative to the folder")
    checksums: dict[str, str | None] | None = Field(
        default=None,
        description="The SHA-256 of each of these files, and of earlier commands' files that are still in the folder. "
        "A value is `null` if it is not known. Absent in results of the first release",
    )

    def with_warnings(self, more: Iterable[StudyWarning]) -> Self:
        """A copy that has these warnings after its own, both as sentences and as records."""
        records = [WarningRecord(code=one.code, severity=one.severity, message=one.message) for one in more]
        update = {
            "warnings": [*self.warnings, *(record.message for record in records)],
            "warning_records": [*(self.warning_records or []), *records],
        }
        return self.model_copy(update=update)
