"""`forefoot run`, `motions` and `mesh`: runs some or all of a study's stages, and writes the results."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from forefoot.commands.opening import OpenStudy, open_study
from forefoot.commands.study_source import StudySource
from forefoot.records import Record
from forefoot.runtime.stages import Stages, running_stages
from forefoot.runtime.stopwatch import Stopwatch
from forefoot.study.hull_input import read_full_input, read_mesh_input, read_motion_input
from forefoot.study.hull_result import HullResult
from forefoot.study.modelling import build_structures
from forefoot.study.pipeline import analyse, analyse_motions
from forefoot.study.results.folder import outputs
from forefoot.study.results.report import Presenter
from forefoot.study.results.summary import summarise_stages, summarise_study
from forefoot.viz.render.process import Renderer


def run_study(source: StudySource, folder: Path, progress: Callable[[str], None]) -> Record:
    """The study's whole scope, with a report. Returns what summary.json holds."""
    if source.checked().scope != "structure":
        return motions_of_study(source, folder, progress, has_report=True)
    summary, _ = assess_study(source, folder, progress)
    return summary


def assess_study(
    source: StudySource, folder: Path, progress: Callable[[str], None]
) -> tuple[Record, dict[str, HullResult]]:
    """The whole chain, with a report. Returns what summary.json holds, and each hull's results."""
    watch = Stopwatch(progress)
    with running_stages() as stages, Renderer() as renderer:
        study = open_study(source, folder, outputs.RUN, read_full_input, stages, watch)
        results = analyse(study.hulls, stages, watch)
        return _write(study, results, stages, watch, has_report=True, renderer=renderer), results


def motions_of_study(
    source: StudySource, folder: Path, progress: Callable[[str], None], has_report: bool = False
) -> Record:
    """Hydrostatics, motions and the side topics. Returns what summary.json holds."""
    watch = Stopwatch(progress)
    written = outputs.SEAKEEPING_RUN if has_report else outputs.MOTIONS
    with running_stages() as stages:
        study = open_study(source, folder, written, read_motion_input, stages, watch)
        return _write(study, analyse_motions(study.hulls, stages, watch), stages, watch, has_report=has_report)


def mesh_of_study(source: StudySource, folder: Path, progress: Callable[[str], None]) -> Record:
    """The finite-element models. Returns what summary.json holds."""
    watch = Stopwatch(progress)
    with running_stages() as stages:
        study = open_study(source, folder, outputs.MESH, read_mesh_input, stages, watch)
        with watch.stage("mesh", f"{', '.join(study.hulls)}: meshing the forebody"):
            structures = build_structures(study.hulls, stages)
        results = {name: HullResult(hull, structure=structures[name]) for name, hull in study.hulls.items()}
        return _write(study, results, stages, watch, has_report=False)


def _write(
    study: OpenStudy[Any],
    results: Mapping[str, HullResult],
    stages: Stages,
    watch: Stopwatch,
    has_report: bool,
    renderer: Renderer | None = None,
) -> Record:
    summary = summarise_study(study.title, results, stages)
    with study.destination.staged() as scratch:
        presenter = Presenter(scratch, summary, results)
        with watch.stage("files", "Writing results"):
            presenter.write_files()
        if has_report:
            with watch.stage("report", "Drawing pictures and the report"):
                presenter.write_report(renderer)
        # Writing the files uses stages too.
        summary = summary.model_copy(update={"stages": summarise_stages(stages)})
        written = study.destination.publish(scratch, summary.with_warnings(presenter.warnings), watch.seconds)
    presenter.raise_any_fault()
    return written
