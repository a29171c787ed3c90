"""The type of a JSON object, or of a block of a table's columns."""

from typing import Any

Record = dict[str, Any]
