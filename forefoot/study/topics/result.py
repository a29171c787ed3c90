"""The result of one topic, such as operability, for one hull."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import numpy as np

from forefoot.diagnostics import StudyWarning
from forefoot.loads.motions import Motions
from forefoot.records import Record


@dataclass(frozen=True)
class TopicResult:
    """A topic's entry in the summary, its CSV files and its warnings.

    `tables` maps the name of each CSV file to its blocks of rows. A block maps each column's name to an array, or to
    one value for all its rows.
    """

    record: Record
    tables: dict[str, list[Record]] = field(default_factory=dict)
    warnings: list[StudyWarning] = field(default_factory=list)


# The analysis of a topic whose input has been read and checked.
TopicAnalysis = Callable[[Motions], TopicResult]


def rows_of(block: Record) -> list[Record]:
    """A block of columns as a list of rows, which is its form in the summary."""
    columns = [column.tolist() for column in np.broadcast_arrays(*block.values())]
    return [dict(zip(block, row, strict=True)) for row in zip(*columns, strict=True)]


def block_of(rows: Sequence[Record]) -> Record:
    """Rows with the same keys as one block of columns."""
    return {key: [row[key] for row in rows] for key in rows[0]}
