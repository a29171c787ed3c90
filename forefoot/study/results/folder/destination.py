"""The one way in which a command puts files in a folder.

Results arrive only when complete. A file that the command reads, that Forefoot did not write, or that was edited since
Forefoot wrote it, is never removed or overwritten.
"""

import os
import secrets
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path

from forefoot.diagnostics import Severity, StudyWarning, WarningKind
from forefoot.errors import ForefootError, InputError
from forefoot.records import Record
from forefoot.study.results.folder.contents import SUMMARY, files_in
from forefoot.study.results.folder.ledger import Ledger, Origin, read_ledger, write_summary
from forefoot.study.results.folder.moving import KEPT, UNPLACED, Move, move_all, remove_empty_parents, unused_folder
from forefoot.study.results.folder.outputs import REPORT, Outputs
from forefoot.study.results.models.summary import Summary

OTHER_FOLDER = "Choose another folder with -o."
MOST_NAMED = 5
WHY_KEPT = {
    Origin.EDITED: "Edited after Forefoot wrote them",
    Origin.UNCHECKED: "Written by an earlier Forefoot, which kept no record that would show an edit",
    Origin.FOREIGN: "Not written by Forefoot, but named like its results",
}

FILES_KEPT = WarningKind("files-kept", Severity.NOTE, "Files in the results folder were kept, and are not of this run.")


@dataclass
class Clearance:
    """What happens to the files already in a folder, by name, when new results arrive.

    `removed` are unchanged results. `kept` are in the way and may hold the user's work, so they move to a subfolder.
    `edited` are outdated results that stay where they are. `inputs` are outdated results that the command has read.
    """

    removed: list[str] = field(default_factory=list)
    kept: dict[str, Origin] = field(default_factory=dict)
    edited: list[str] = field(default_factory=list)
    inputs: list[str] = field(default_factory=list)


class Destination:
    """A command's results folder. Making one refuses a folder that the results could not safely go in."""

    def __init__(self, folder: Path, outputs: Outputs, hulls: Iterable[str], inputs: Iterable[Path]) -> None:
        """`inputs` are all the files that the command reads, or that its study names."""
        self.folder = folder
        self._outputs = outputs
        self._hulls = list(hulls)
        self._inputs = {_identity(path) for path in inputs} - {None}
        try:
            self._check_folders()
            self._check_files(read_ledger(folder))
        except (OSError, ValueError) as error:
            raise InputError(f"{folder}: results cannot go here: {_cause(error)}.") from None

    @contextmanager
    def staged(self) -> Iterator[Path]:
        """A hidden folder to write the results in. Call `publish` inside the block, or they are discarded."""
        # Not mkdtemp: on Windows, files keep its owner-only permissions when they move.
        hidden = self.folder / f".unfinished-{secrets.token_hex(4)}"
        try:
            (hidden / "new").mkdir(parents=True)
            yield hidden / "new"
        except OSError as error:
            cause = f"{self.folder}: the results could not be written: {_cause(error)}."
            raise ForefootError(f"{cause} Earlier results are as they were.") from error
        finally:
            # If a failed move could not be undone either, the earlier results are in `old` and must survive.
            if not files_in(hidden / "old"):
                shutil.rmtree(hidden, ignore_errors=True)

    def publish(self, scratch: Path, summary: Summary, seconds: dict[str, float]) -> Record:
        """Put the files of `scratch` in place with their summary, and return that as a reader will find it."""
        summary = summary.model_copy(update={"timings_s": seconds})
        arriving = [*files_in(scratch), SUMMARY]
        try:
            # The folder is looked at again, because the user may have changed it during the work.
            ledger = read_ledger(self.folder)
            clearance = self._clearance(ledger, arriving)
        except (InputError, OSError) as error:
            raise self._unplaced(scratch, summary, error) from error
        kept = unused_folder(self.folder, KEPT)
        warnings = _warnings(clearance, kept.name)
        written = write_summary(scratch, summary.with_warnings(warnings), _remaining(ledger, clearance, arriving))

        old = scratch.with_name("old")
        leaving = [(self.folder / name, old / name) for name in clearance.removed]
        leaving += [(self.folder / name, kept / name) for name in clearance.kept]
        # The summary leaves first and arrives last, so a folder that has one is whole.
        moves: list[Move] = sorted(leaving, key=lambda move: move[0] != self.folder / SUMMARY)
        moves += [(scratch / name, self.folder / name) for name in arriving]
        try:
            move_all(moves)
        except OSError as error:
            (scratch / SUMMARY).unlink(missing_ok=True)
            raise self._unplaced(scratch, summary, error) from error
        finally:
            remove_empty_parents(self.folder, [path for move in leaving for path in move])
        shutil.rmtree(old, ignore_errors=True)
        return written

    def _check_folders(self) -> None:
        for name in ("", *self._hulls):
            _check_encodable(self.folder / name)
        for path in (self.folder, *(self.folder / name for name in self._outputs.subfolders(self._hulls))):
            existing = next(each for each in (path, *path.absolute().parents) if each.is_symlink() or each.exists())
            if not existing.is_dir():
                raise InputError(f"{existing}: this is a file, so results cannot go in {path}.")
            if not os.access(existing, os.W_OK):
                raise InputError(f"{existing}: this folder cannot be written to.")

    def _check_files(self, ledger: Ledger) -> None:
        at_risk = self._outputs.at_risk(self.folder, self._hulls)
        if (self.folder / SUMMARY).exists():
            at_risk.append(SUMMARY)
        for name in at_risk:
            self._check_replaceable(name)
        if REPORT in ledger.latest and REPORT not in self._outputs.written:
            raise InputError(
                f"{self.folder}: this holds a whole run, which a partial one would replace. {OTHER_FOLDER}"
            )
        for name in at_risk:
            if ledger.entry(name) is None:
                raise InputError(
                    f"{self.folder / name}: Forefoot has no record of writing this file, and the results could "
                    "replace it. Move it, or choose another folder with -o."
                )
        for name in sorted({*at_risk, *filter(ledger.entry, self._outputs.superseded(self.folder))}):
            _check_movable(self.folder / name)

    def _check_replaceable(self, name: str) -> None:
        path = self.folder / name
        if _identity(path) in self._inputs:
            raise InputError(f"{path}: this is the input, and the results could replace it. {OTHER_FOLDER}")
        if path.is_dir():
            raise InputError(f"{path}: this is a folder, and the results have a file of that name. {OTHER_FOLDER}")

    def _clearance(self, ledger: Ledger, arriving: list[str]) -> Clearance:
        clearance = Clearance()
        replaced = [name for name in arriving if os.path.lexists(self.folder / name)]
        for name in replaced:
            self._check_replaceable(name)
            origin = ledger.origin(name)
            if origin is Origin.UNCHANGED:
                clearance.removed.append(name)
            else:
                clearance.kept[name] = origin
        replaced_entries = {ledger.entry(name) for name in replaced}
        for name in self._outputs.superseded(self.folder):
            if ledger.entry(name) is None or ledger.entry(name) in replaced_entries:
                continue
            origin = ledger.origin(name)
            if _identity(self.folder / name) in self._inputs:
                clearance.inputs.append(name)
            elif origin is Origin.UNCHANGED:
                clearance.removed.append(name)
            elif origin is Origin.EDITED:
                clearance.edited.append(name)
            else:
                clearance.kept[name] = origin
        return clearance

    def _unplaced(self, scratch: Path, summary: Summary, error: Exception) -> ForefootError:
        """Save finished results that cannot be put in place, and give the error that says where they are."""
        write_summary(scratch, summary, {})
        saved = unused_folder(self.folder, UNPLACED)
        scratch.replace(saved)
        cause = str(error)
        if isinstance(error, OSError):
            named = [Path(name) for name in (error.filename, error.filename2) if name]
            path = next((file for file in named if scratch.parent not in file.parents), self.folder)
            cause = _cannot_replace(path, error)
        return ForefootError(f"{cause} The new results are in {saved}, and earlier ones are as they were.")


def _identity(path: Path) -> tuple[int, int, int] | None:
    """The same for every path that leads to one file, through links or in another letter case."""
    with suppress(OSError, ValueError):
        status = path.stat()
        # Some network drives number all their files 0.
        return status.st_dev, status.st_ino, status.st_size
    return None


def _check_encodable(path: Path) -> None:
    try:
        os.fsencode(path)
    except UnicodeEncodeError as error:
        raise InputError(
            f"{path}: file names on this system are in {error.encoding}, which lacks a letter of this name. "
            "Use a UTF-8 locale, or set PYTHONUTF8=1."
        ) from None


def _check_movable(path: Path) -> None:
    """Renaming a file to its own name changes nothing, but fails on Windows while Excel has the file open."""
    try:
        path.replace(path)
    except OSError as error:
        raise InputError(_cannot_replace(path, error)) from None


def _cannot_replace(path: Path, error: OSError) -> str:
    return f"{path}: this cannot be replaced: {_cause(error)}. If it is open in another program, close it."


def _cause(error: Exception) -> str:
    return getattr(error, "strerror", None) or str(error)


def _remaining(ledger: Ledger, clearance: Clearance, arriving: list[str]) -> dict[str, str | None]:
    """The checksums of the earlier files that stay. An outdated one that was read is the user's from now on."""
    gone = {ledger.entry(name) for name in (*arriving, *clearance.removed, *clearance.kept, *clearance.inputs)}
    return {
        name: checksum
        for name, checksum in ledger.checksums.items()
        if name not in gone and os.path.lexists(ledger.folder / name)
    }


def _warnings(clearance: Clearance, kept_folder: str) -> list[StudyWarning]:
    warnings = []
    for origin, why in WHY_KEPT.items():
        names = [name for name, its_origin in clearance.kept.items() if its_origin is origin]
        if names:
            warnings.append(f"Files were moved to the folder {kept_folder}. {why}: {_listed(names)}.")
    if clearance.edited:
        warnings.append(f"Edited files of an earlier run stay, and are not of this run: {_listed(clearance.edited)}.")
    return FILES_KEPT.each(warnings)


def _listed(names: list[str]) -> str:
    if len(names) <= MOST_NAMED:
        return ", ".join(names)
    return f"{', '.join(names[:MOST_NAMED])} and {len(names) - MOST_NAMED} more"
