"""What is read from the text of a CAD file, before a library reads its geometry."""

from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class CadFile:
    """What an IGES or STEP file says of itself. `kind` is one of those two names.

    The library opens `source`, which may be a repaired copy of `path`. `unit` is the length of the file's unit in m, or
    None if it states none. `surfaces` is the least count that the library should find, and `damage` is a sentence on
    the first fault that was seen in the text.
    """

    path: Path
    source: Path
    kind: str
    unit: float | None
    surfaces: int
    damage: str = ""
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
