"""What a study finds on one topic, such as operability, for one hull."""

from collections.abc import Callable
from dataclasses import dataclass, field

from forefoot.diagnostics import StudyWarning
from forefoot.loads.motions import Motions
from forefoot.records import Record


@dataclass(frozen=True)
class TopicResult:
    """The `record` goes in the summary under the topic's name. Each of `tables` is a CSV file in blocks."""

    record: Record
    tables: dict[str, list[Record]] = field(default_factory=dict)
    warnings: list[StudyWarning] = field(default_factory=list)


# A topic with its input read and checked.
TopicAnalysis = Callable[[Motions], TopicResult]
