"""The public functions. Each does what the command of its name does.

They import their stages when called, so that `import forefoot` and `forefoot --help` stay quick.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

from forefoot.commands.new import STUDY, copy_example, example_folder
from forefoot.diagnostics import StudyWarning
from forefoot.plugins import Plugin, blamed, installed
from forefoot.runtime.sources import loaded_source_state

if TYPE_CHECKING:
    from forefoot.commands.study_source import StudySource
    from forefoot.study.results.reading.files import ResultFiles
    from forefoot.study.results.reading.hull import HullResults
    from forefoot.viz.viewer import Viewer

Location = str | PathLike[str]
# A study file, or a dict with the same tables and keys.
Study = Location | Mapping[str, Any]
Progress = Callable[[str], None] | None

# Note the code's state now, so that a command can tell if it has changed since.
loaded_source_state()

DEFAULT_OUTPUT = "results"
DEFAULT_PREVIEW = "lines"
DEFAULT_REINFORCED = "reinforced"
DEFAULT_EXAMPLE = "coaster"
DEFAULT_SWEEP = "sweep"
DEFAULT_SOLVER = "calculix"


@dataclass(frozen=True)
class Results:
    """A finished results folder, and the contents of its summary.json. Its other files are read on first use."""

    folder: Path
    summary: dict[str, Any]

    def __post_init__(self) -> None:
        # The working directory may change before a file is read.
        vars(self)["_absolute_folder"] = Path(self.folder).absolute()

    @classmethod
    def open(cls, folder: Location = DEFAULT_OUTPUT) -> Self:
        """The results that an earlier command wrote in `folder`, with this release or an earlier one."""
        from forefoot.study.results.folder.contents import read_summary

        return cls(Path(folder), read_summary(Path(folder)))

    @cached_property
    def hulls(self) -> Mapping[str, "HullResults"]:
        """Each hull's results, by name."""
        from forefoot.study.results.reading.hull import read_hulls

        return read_hulls(self._files)

    @property
    def warnings(self) -> list[StudyWarning]:
        """The warnings, each with its `code`, `severity` and `message`."""
        from forefoot.study.results.reading.warnings import read_warnings

        return read_warnings(self._files)

    @property
    def failed_checks(self) -> int:
        """How many class checks and design lives failed, over all hulls. Only a whole run checks any."""
        return sum(failures(self.summary))

    @property
    def _files(self) -> "ResultFiles":
        from forefoot.study.results.reading.files import ResultFiles

        return ResultFiles(vars(self)["_absolute_folder"], self.summary)


def failures(summary: dict[str, Any]) -> tuple[int, int]:
    """How many class checks failed, and how many hulls missed their design life."""
    hulls = [hull for hull in summary.get("hulls", {}).values() if "class_checks" in hull]
    lives = [hull.get("lifetime", {}).get("design_check", {"passes": True}) for hull in hulls]
    return sum(hull["class_checks"]["failed"] for hull in hulls), sum(not life["passes"] for life in lives)


@blamed()
def run(study: Study, output: Location = DEFAULT_OUTPUT, *, progress: Progress = None) -> Results:
    """The whole chain, from the study to lives and a report. `progress` is told each stage as it starts."""
    from forefoot.commands.run import run_study

    return Results(Path(output), run_study(_source(study), Path(output), progress or _quiet))


@blamed()
def motions(study: Study, output: Location = DEFAULT_OUTPUT, *, progress: Progress = None) -> Results:
    """Hydrostatics, RAOs and slam statistics only."""
    from forefoot.commands.run import motions_of_study

    return Results(Path(output), motions_of_study(_source(study), Path(output), progress or _quiet))


@blamed()
def mesh(study: Study, output: Location = DEFAULT_OUTPUT, *, progress: Progress = None) -> Results:
    """The finite-element model only."""
    from forefoot.commands.run import mesh_of_study

    return Results(Path(output), mesh_of_study(_source(study), Path(output), progress or _quiet))


@blamed()
def converge(
    study: Study,
    output: Location = DEFAULT_OUTPUT,
    *,
    sizes: Sequence[float] | None = None,
    progress: Progress = None,
) -> Results:
    """Stress and life on working meshes of these `sizes` in m: by default twice, once and half the study's."""
    from forefoot.commands.converge import converge_study

    return Results(Path(output), converge_study(_source(study), Path(output), progress or _quiet, sizes))


def sweep(
    study: Study,
    output: Location = DEFAULT_SWEEP,
    *,
    vary: Mapping[str, str | Sequence[Any]],
    samples: int | None = None,
    seed: int = 1,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: Progress = None,
) -> Results:
    """Run variants of the study. `vary` gives the values of each dotted key: a list, or text as the command takes it.

    The variants are all combinations of the values, or a Latin hypercube with this number of `samples`.
    """
    from forefoot.commands.sweep.command import Plan, sweep_study

    plan = Plan(vary, samples, seed, workers, scheduler)
    return Results(Path(output), sweep_study(_source(study), Path(output), progress or _quiet, plan))


@blamed()
def export(
    study: Study,
    output: Location = DEFAULT_OUTPUT,
    *,
    to: str = DEFAULT_SOLVER,
    order: int | None = None,
    progress: Progress = None,
) -> Results:
    """Write each hull as a loaded deck for "calculix", "abaqus" or "nastran". CalculiX has an element `order`."""
    from forefoot.commands.export.command import export_study

    return Results(Path(output), export_study(_source(study), Path(output), progress or _quiet, to, order))


@blamed()
def solve(
    deck: Location,
    output: Location = DEFAULT_OUTPUT,
    *,
    units: str | None = None,
    solver: str = "auto",
    circular_section: str | None = None,
    progress: Progress = None,
) -> Results:
    """Solve an Abaqus, CalculiX or Nastran deck, whose `units` are "m" (m, N, Pa) or "mm" (mm, N, MPa).

    `circular_section` is "radius" or "diameter": the meaning of a single size under SECTION=CIRC.
    """
    from forefoot.commands.solve.command import solve_deck

    summary = solve_deck(Path(deck), Path(output), progress or _quiet, units, solver, circular_section)
    return Results(Path(output), summary)


@blamed()
def inspect_hull(file: Study, output: Location = DEFAULT_PREVIEW, **options: Any) -> Results:
    """The lines, hydrostatics and assumptions of a hull file, or of a study's hulls. `options` are the command's."""
    from forefoot.commands.hull import preview

    source = file if isinstance(file, Mapping) else Path(file)
    return Results(Path(output), preview(source, Path(output), options))


@blamed()
def reinforce(
    study: Study,
    output: Location = DEFAULT_REINFORCED,
    *,
    life: float = 25.0,
    compare: bool = True,
    progress: Progress = None,
) -> Results:
    """Search for the least added steel that gives each hull this `life` in years, and passes the class checks.

    With `compare`, also find what it takes to reach that life by thickening every plate alike.
    """
    from forefoot.commands.reinforce.command import reinforce_study

    return Results(Path(output), reinforce_study(_source(study), Path(output), progress or _quiet, life, compare))


def installed_plugins() -> list[Plugin]:
    """The plugins. Each has a `kind`, `name`, `package`, `version`, and a `fault` that is None if it works."""
    return installed()


def view(folder: Location = DEFAULT_OUTPUT) -> "Viewer":
    """The 3D scenes of a finished run. Its `show` opens the window."""
    from forefoot.commands.view import open_results
    from forefoot.viz.viewer import Viewer

    return Viewer(open_results(Path(folder)))


def demo(output: Location = DEFAULT_OUTPUT, *, example: str = "demo", progress: Progress = None) -> Results:
    """Run a packaged study: by default, that of a U hull against a V hull."""
    return run(example_folder(example) / STUDY, output, progress=progress)


def new(folder: Location, example: str = DEFAULT_EXAMPLE) -> Path:
    """Write an example study and its inputs into `folder`, and return the study file's path."""
    return copy_example(example, Path(folder))


def _source(study: Study) -> "StudySource":
    from forefoot.commands.study_source import StudySource

    return StudySource.of(study)


def _quiet(_: str) -> None:
    pass
