"""The results of one hull, as `Results.hulls` gives them."""

from collections.abc import Sequence
from functools import cached_property
from typing import NoReturn

from forefoot.errors import InputError, suggestion
from forefoot.records import Record
from forefoot.study.results.models.cases import AssessedCaseRecord, CaseRecord
from forefoot.study.results.models.fatigue import LifetimeHotSpotRecord, LifetimeRecord
from forefoot.study.results.models.preview import ParticularsRecord
from forefoot.study.results.models.ship import HydrostaticsRecord
from forefoot.study.results.models.strength import ClassChecksRecord
from forefoot.study.results.reading.arrays import (
    CaseRaos,
    CaseSlamming,
    NodalFields,
    read_fields,
    read_raos,
    read_slamming,
)
from forefoot.study.results.reading.files import Part, ResultFiles

# The commands that give each kind of result.
WHOLE_RUN = "run, for a study with a structure"
WITH_MOTIONS = "run and motions"
WITH_MESH = "run and mesh"
WITH_LINES = "run, motions, mesh and inspect_hull"


class HullResults:
    """The results of one hull. Each is read on first use, and raises `InputError` if the command did not give it."""

    def __init__(self, name: str, record: Record, files: ResultFiles) -> None:
        self.name = name
        self._record = record
        self._files = files

    def __repr__(self) -> str:
        return f"<results of hull {self.name!r} in {self._files.folder}>"

    @cached_property
    def hydrostatics(self) -> HydrostaticsRecord:
        """The hydrostatics. Those from `inspect_hull` also have the main dimensions."""
        has_dimensions = "lpp_m" in self._record.get("hydrostatics", ())
        return self._part("hydrostatics", ParticularsRecord if has_dimensions else HydrostaticsRecord, WITH_LINES)

    @cached_property
    def cases(self) -> Sequence[CaseRecord]:
        """The slams in each case. After a whole run, a case also has its stress, life and hot spots."""
        if "lifetime" in self._record:
            return self._part("cases", list[AssessedCaseRecord], WITH_MOTIONS)
        return self._part("cases", list[CaseRecord], WITH_MOTIONS)

    @cached_property
    def lifetime(self) -> LifetimeRecord:
        """The life over all cases and seas."""
        return self._part("lifetime", LifetimeRecord, WHOLE_RUN)

    @property
    def hot_spots(self) -> list[LifetimeHotSpotRecord]:
        """The hot spots over all cases and seas, worst first."""
        if "lifetime" not in self._record:
            self._refuse("hot spots", WHOLE_RUN)
        return self.lifetime.hot_spots

    @cached_property
    def class_checks(self) -> ClassChecksRecord:
        """Every member against every limit of the rules."""
        return self._part("class_checks", ClassChecksRecord, WHOLE_RUN)

    @cached_property
    def raos(self) -> list[CaseRaos]:
        """The RAOs of each of the `cases`, in the same order."""
        return read_raos(self._files, self._file("raos.csv", "RAOs", WITH_MOTIONS), self.cases)

    @cached_property
    def slamming(self) -> list[CaseSlamming]:
        """The slam statistics along the hull for each of the `cases`, in the same order."""
        return read_slamming(self._files, self._file("slamming.csv", "slam statistics", WITH_MOTIONS), self.cases)

    @cached_property
    def fields(self) -> NodalFields:
        """The working mesh, with its nodal results after a whole run."""
        return read_fields(self._files, self._file("model.vtu", "nodal fields", WITH_MESH))

    def _part(self, key: str, kind: type[Part], commands: str) -> Part:
        if key not in self._record:
            self._refuse(key.replace("_", " "), commands)
        return self._files.validated(kind, self._record[key], f"hulls.{self.name}.{key}")

    def _file(self, file: str, subject: str, commands: str) -> str:
        name = f"{self.name}/{file}"
        if not self._files.has(name):
            self._refuse(subject, commands)
        return name

    def _refuse(self, subject: str, commands: str) -> NoReturn:
        advice = f"That result comes from {commands}."
        confirmation = self._files.summary.get("confirmation")
        if confirmation:
            advice = f"The run of the reinforced study is in {self._files.folder / confirmation}."
        raise InputError(f'{self._files.folder}: these results have no {subject} of hull "{self.name}". {advice}')


class _HullsByName(dict[str, HullResults]):
    def __missing__(self, name: str) -> NoReturn:
        raise KeyError(f'There is no hull "{name}". {suggestion(str(name), self)}')


def read_hulls(files: ResultFiles) -> dict[str, HullResults]:
    """The results of each hull in a summary, by name."""
    if "hulls" not in files.summary:
        raise InputError(
            f"{files.folder}: these results have no hulls. The results of solve and sweep are in the summary."
        )
    records = files.validated(dict[str, Record], files.summary["hulls"], "hulls")
    for name in records:
        if name in ("", ".", "..") or "/" in name or "\\" in name:
            raise InputError(f'{files.folder}: the summary has a hull "{name}", which is not the name of a folder.')
    return _HullsByName({name: HullResults(name, record, files) for name, record in records.items()})
