"""One cached result on disk: a checksum, the sizes of its parts, a pickle, and the arrays as they lie in memory."""

import hashlib
import io
import os
import pickle
import tempfile
from pathlib import Path
from typing import Any

import numpy as np

SUFFIX = ".stage"
CHECKSUM_BYTES = 32
NUMBER_BYTES = 8


class DamagedFile(Exception):
    """The file is not what was written under its name."""


class _Pickler(pickle.Pickler):
    def reducer_override(self, value: Any) -> Any:
        """Keeps the order of an array's axes in memory, on which both speed and the last digit of a sum depend."""
        if type(value) is not np.ndarray or value.flags.c_contiguous or value.flags.f_contiguous:
            return NotImplemented
        order = np.argsort(-np.abs(value.strides), kind="stable")
        return np.transpose, (np.ascontiguousarray(value.transpose(order)), np.argsort(order).tolist())


def write_result(path: Path, result: Any) -> None:
    """Writes a result atomically: the file appears whole or not at all."""
    stream = io.BytesIO()
    arrays: list[pickle.PickleBuffer] = []
    _Pickler(stream, protocol=5, buffer_callback=arrays.append).dump(result)
    parts = [stream.getbuffer(), *(array.raw() for array in arrays)]
    sizes = np.array([len(parts), *(part.nbytes for part in parts)], "<u8").tobytes()
    handle, scratch = tempfile.mkstemp(SUFFIX, f"{path.stem}-", path.parent)
    try:
        with os.fdopen(handle, "wb") as file:
            file.writelines([_checksum(path, [sizes, *parts]), sizes, *parts])
        Path(scratch).replace(path)
    finally:
        Path(scratch).unlink(missing_ok=True)


def read_result(path: Path) -> Any:
    """Reads a result. Raises `DamagedFile` if its sizes or its checksum are wrong."""
    with path.open("rb") as file:
        status = os.fstat(file.fileno())
        # Unpickling runs code, so only the user's own files are trusted.
        if hasattr(os, "geteuid") and status.st_uid != os.geteuid():
            raise PermissionError(f"{path} belongs to another user")
        checksum = file.read(CHECKSUM_BYTES)
        count = file.read(NUMBER_BYTES)
        table_bytes = NUMBER_BYTES * int.from_bytes(count, "little")
        if len(count) < NUMBER_BYTES or file.tell() + table_bytes > status.st_size:
            raise DamagedFile
        table = file.read(table_bytes)
        sizes = np.frombuffer(table, "<u8").tolist()
        if file.tell() + sum(sizes) != status.st_size:
            raise DamagedFile
        parts = [np.empty(size, np.uint8).data for size in sizes]
        for part in parts:
            file.readinto(part)
    if checksum != _checksum(path, [count + table, *parts]):
        raise DamagedFile
    return pickle.loads(parts[0], buffers=parts[1:])


def _checksum(path: Path, parts: list[Any]) -> bytes:
    """SHA-256 of the file's name and parts. The name is included so that one good file cannot replace another."""
    digest = hashlib.sha256(path.name.encode())
    for part in parts:
        digest.update(part)
    return digest.digest()
