"""The warnings in a summary, as records."""

from forefoot.diagnostics import Severity, StudyWarning, WarningKind
from forefoot.study.results.models.summary import WarningRecord
from forefoot.study.results.reading.files import ResultFiles

UNCLASSIFIED = WarningKind(
    "unclassified", Severity.CAUTION, "The warning is from results of the first release, which wrote no codes."
)


def read_warnings(files: ResultFiles) -> list[StudyWarning]:
    summary = files.summary
    if "warning_records" not in summary:
        return UNCLASSIFIED.each(files.validated(list[str], summary.get("warnings"), "warnings"))
    records = files.validated(list[WarningRecord], summary["warning_records"], "warning_records")
    return [StudyWarning(record.code, record.severity, record.message) for record in records]
