"""Warnings as records, so that a program can act on one without reading its sentence.

Declare each kind of warning once, as a module constant beside the code that gives it.
"""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import StrEnum


class Severity(StrEnum):
    """How much a warning should change the reader's trust in the results."""

    # States an assumption, or what the analysis leaves out.
    NOTE = "note"
    # An input may be wrong, or a method is used outside its range.
    CAUTION = "caution"
    # A result is likely to be wrong, or is missing.
    SERIOUS = "serious"


@dataclass(frozen=True)
class StudyWarning:
    """One warning. Its `code` stays the same in later releases, while the wording of its `message` may change."""

    code: str
    severity: Severity
    message: str

    def prefixed(self, prefix: str) -> "StudyWarning":
        """The same warning, with `prefix` before its message."""
        return replace(self, message=prefix + self.message)

    def __str__(self) -> str:
        return self.message


@dataclass(frozen=True)
class WarningKind:
    """A kind of warning. `meaning` is its line in the manual's list of codes."""

    code: str
    severity: Severity
    meaning: str

    def __call__(self, message: str) -> StudyWarning:
        return StudyWarning(self.code, self.severity, message)

    def each(self, messages: Iterable[str]) -> list[StudyWarning]:
        """A warning for each sentence that a reader or a plugin returned."""
        return [self(message) for message in messages]
