"""Each finished job in a file of its own, so that a sweep can go on from wherever it was stopped."""

import json
import os
import secrets
from contextlib import suppress
from pathlib import Path

from forefoot.commands.sweep.study_bundle import digest
from forefoot.errors import ForefootError
from forefoot.records import Record
from forefoot.study.results.folder.moving import KEPT, move_all, unused_folder

FOLDER = "finished"


class Checkpoints:
    """The finished jobs in a results folder. `damaged` counts the files that have been moved to the folder `kept`."""

    def __init__(self, results: Path) -> None:
        self._folder = results / FOLDER
        self.damaged = 0
        self.kept = unused_folder(results, KEPT)

    def read(self, name: str) -> Record | None:
        """A finished job's outcome, or None. A file with a wrong checksum may be a user's edit, so it is kept aside."""
        path = self._folder / f"{name}.json"
        if not path.exists():
            return None
        with suppress(ValueError, KeyError, TypeError):
            checkpoint = json.loads(path.read_text(encoding="utf-8"))
            if checkpoint["checksum"] == digest([name, checkpoint["outcome"]]):
                return dict(checkpoint["outcome"])
        move_all([(path, self.kept / FOLDER / path.name)])
        self.damaged += 1
        return None

    def write(self, name: str, outcome: Record) -> None:
        """Saves a job's outcome. The file appears whole or not at all, even if the power fails."""
        # Not mkstemp, whose files only their owner can read.
        scratch = self._folder / f"{name}-{secrets.token_hex(4)}.unfinished"
        try:
            self._folder.mkdir(parents=True, exist_ok=True)
            with scratch.open("x", encoding="utf-8") as file:
                json.dump({"checksum": digest([name, outcome]), "outcome": outcome}, file, allow_nan=False)
                file.flush()
                os.fsync(file.fileno())
            scratch.replace(self._folder / f"{name}.json")
        except OSError as error:
            with suppress(OSError):
                scratch.unlink()
            raise ForefootError(
                f"{self._folder}: a finished variant could not be written: {error.strerror}."
            ) from error
