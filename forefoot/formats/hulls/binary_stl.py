"""Binary STL: a header, a count of triangles, and a record for each."""

from pathlib import Path

import numpy as np

from forefoot import limits
from forefoot.errors import InputError
from forefoot.formats.hulls.polygons import is_sound
from forefoot.units import Array

HEADER_BYTES = 84
RECORD = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])
# What programs and transfers fill the last block of a file with.
PADDING = b"\0\x1a\xff"


def count_and_room(content: bytes) -> tuple[int, int]:
    """The count of triangles in the header, and how many the file has room for."""
    count = int.from_bytes(content[HEADER_BYTES - 4 : HEADER_BYTES], "little")
    return count, (len(content) - HEADER_BYTES) // RECORD.itemsize


def binary_triangles(path: Path, content: bytes, count: int) -> tuple[Array, list[str]]:
    """The triangles of a file that has room for `count` of them, and warnings of what follows those."""
    corners = _corners(path, content, count)
    sound = is_sound(corners)
    if not sound.all():
        raise InputError(
            f"{path}: triangle {sound.argmin() + 1} has a corner that is not a number, or that no ship could have."
        )
    warnings = []
    rest = content[HEADER_BYTES + count * RECORD.itemsize :]
    if not _is_padding(rest):
        more, odd_bytes = divmod(len(rest), RECORD.itemsize)
        every = _corners(path, content, count + more)
        # A program that writes its triangles as it makes them may leave the count at zero.
        if (odd_bytes == 0 or count == 0) and is_sound(every).all():
            corners = every
            warnings.append(f"Its header counts {count:,} triangles, and it holds {len(every):,}. All were read.")
        else:
            warnings.append(
                f"The {len(rest):,} bytes after its {count:,} triangles were not read. Check that no part is missing."
            )
    return corners.astype(float), warnings


def _corners(path: Path, content: bytes, count: int) -> Array:
    limits.FACETS.check(count, path)
    return np.frombuffer(content, RECORD, count, offset=HEADER_BYTES)["corners"]


def _is_padding(rest: bytes) -> bool:
    """Whether the bytes after the last triangle are too few for another, or are filling or a line of text."""
    inner = rest.strip(PADDING)
    return len(rest) < RECORD.itemsize or (inner.isascii() and b"\0" not in inner)
