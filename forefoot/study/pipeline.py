"""Runs a study: every hull through the stages, then the results on to disk."""

from collections.abc import Callable
from contextlib import nullcontext
from pathlib import Path

from forefoot.cores import in_parallel, stay_in_this_thread
from forefoot.formats.text import read_toml
from forefoot.study.analysis import Analysis
from forefoot.study.cautions import comparison_warnings, gathered, hull_warnings
from forefoot.study.folder import Record, heading
from forefoot.study.life_ratio import life_ratios
from forefoot.study.lifetime import ranking_chances
from forefoot.study.member_input import check_member_names
from forefoot.study.memory import advising, check_memory
from forefoot.study.named_files import input_files
from forefoot.study.named_plugins import check_plugin_names
from forefoot.study.presenting import Presenter
from forefoot.study.reading import checked_study, read_study
from forefoot.study.results import outputs
from forefoot.study.results.destination import Destination
from forefoot.study.settings import Settings
from forefoot.study.stages import Stages, running_stages
from forefoot.study.stopwatch import Stopwatch
from forefoot.study.summary import hull_summary
from forefoot.viz.pictures import Renderer
from forefoot.viz.topics import topic_sentences
from forefoot.viz.verdict import verdict


def run_study(path: Path, folder: Path, progress: Callable[[str], None], *, motions: bool, structure: bool) -> Record:
    """With both `motions` and `structure`, the study's whole scope and a report. Returns what summary.json holds."""
    watch, has_report = Stopwatch(progress), motions and structure
    if has_report:
        structure = read_study(path).scope == "structure"
    is_whole_run = motions and structure
    with running_stages() as stages, Renderer() if is_whole_run else nullcontext() as renderer:
        written_files = _outputs(motions, structure, has_report)
        title, hulls, destination = open_study(path, folder, written_files, watch, stages, motions, structure)
        if structure:
            mesh_hulls(hulls, watch, is_solved=is_whole_run)
        if motions:
            with watch.stage("motions", f"{', '.join(hulls)}: motions and slam statistics"):
                in_parallel(Analysis.find_topics, hulls.values())
        if is_whole_run:
            _assess(hulls, watch)

        summary = _summarise(title, hulls, stages)
        with destination.staged() as scratch:
            presenter = Presenter(scratch, summary, hulls)
            with watch.stage("files", "Writing results"):
                presenter.write_files()
            if has_report:
                with watch.stage("report", "Drawing pictures and the report"):
                    presenter.write_report(renderer)
            written = destination.publish(scratch, summary | {"stages": stages.counts}, watch.seconds)
    presenter.raise_any_fault()
    return written


def _outputs(motions: bool, structure: bool, has_report: bool) -> outputs.Outputs:
    if has_report:
        return outputs.RUN if structure else outputs.SEAKEEPING_RUN
    return outputs.MOTIONS if motions else outputs.MESH


def open_study(
    path: Path,
    folder: Path,
    written_files: outputs.Outputs,
    watch: Stopwatch,
    stages: Stages,
    motions: bool,
    structure: bool,
) -> tuple[str, dict[str, Analysis], Destination]:
    """The title, the hulls and the results folder, with all input checked but for the names of members."""
    with watch.stage("input", f"Reading {path.name}"):
        content = read_toml(path)
        study = checked_study(content, path)
        destination = Destination(folder, written_files, study.hulls, input_files(path, content))
        hulls = {name: Analysis(Settings(path, study, name), motions, structure, stages) for name in study.hulls}
        for name in study.hulls:
            check_plugin_names(Settings(path, study, name))
    # A plugin need not be safe in threads.
    if any(hull.has_plugin_code for hull in hulls.values()):
        stay_in_this_thread()
    return study.title or path.stem, hulls, destination


def mesh_hulls(hulls: dict[str, Analysis], watch: Stopwatch, is_solved: bool = False) -> None:
    with watch.stage("mesh", f"{', '.join(hulls)}: meshing the forebody"):
        if is_solved:
            check_memory(list(hulls.values()))
        built = in_parallel(lambda hull: (hull.settings, hull.build_structure().forebody.mesh.members), hulls.values())
    check_member_names(built)


def _assess(hulls: dict[str, Analysis], watch: Stopwatch) -> None:
    """One hull is factorised at a time, which bounds the memory."""
    stresses = {}
    with advising(list(hulls.values())):
        for name, hull in hulls.items():
            shells = len((hull.structure or hull.build_structure()).forebody.mesh.shells)
            with watch.stage("stress_and_fatigue", f"{name}: stress on {shells:,} shells, with {hull.solver.name}"):
                stresses[hull] = hull.find_stress()
        with watch.stage("refinement_and_checks", f"{', '.join(hulls)}: hot spots and class checks"):
            in_parallel(lambda hull: hull.find_strength(stresses[hull]), stresses)


def _summarise(title: str, hulls: dict[str, Analysis], stages: Stages) -> Record:
    records = {name: hull_summary(hull) for name, hull in hulls.items()}
    warnings = gathered({name: hull_warnings(hull, records[name]) for name, hull in hulls.items()})
    strengths = {name: hull.strength for name, hull in hulls.items() if hull.strength}
    chances = ranking_chances(strengths, records)
    return {
        **heading(),
        "title": title,
        "verdict": verdict(records, chances) + topic_sentences(records),
        **({"life_ratios": life_ratios(strengths, records), "ranking_chances": chances} if strengths else {}),
        "warnings": warnings + comparison_warnings(list(hulls.values())) + stages.warnings,
        "hulls": records,
    }
