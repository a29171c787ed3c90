"""Runs all variants of a study, except those that the results folder already has."""

from collections.abc import Callable, Mapping
from copy import deepcopy
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from forefoot import plugins
from forefoot.commands.study_source import StudySource
from forefoot.commands.sweep.checkpoints import Checkpoints
from forefoot.commands.sweep.dispatch import run_jobs
from forefoot.commands.sweep.job import Job
from forefoot.commands.sweep.results import Finished, write_sweep
from forefoot.commands.sweep.runners import on_cluster, on_this_machine
from forefoot.commands.sweep.study_bundle import StudyBundle, StudyBundler, digest
from forefoot.commands.sweep.variants import Axis, Values, read_axes, variants_of
from forefoot.diagnostics import StudyWarning
from forefoot.errors import ForefootError, InputError
from forefoot.records import Record
from forefoot.runtime.cpu_count import core_count
from forefoot.runtime.sources import source_digest
from forefoot.runtime.stopwatch import Stopwatch
from forefoot.study.inputs.settings import UNUSED_KEY
from forefoot.study.results.folder import outputs
from forefoot.study.results.folder.contents import SUMMARY, read_summary
from forefoot.study.results.folder.destination import FILES_KEPT, Destination
from forefoot.study.results.models.sweep import SweepRecord

# Tables that change no mesh and no solution.
OF_THE_SERVICE = ("sea", "legs", "operation", "fatigue", "rules")
# Keys of `[sea]` that do not change the memory either.
OF_ONE_SEA = ("hs_m", "tp_s", "gamma")


@dataclass(frozen=True)
class Plan:
    """What to vary, and where to run. Without `samples` the sweep is a grid, and without a `scheduler` it is local."""

    vary: Mapping[str, Values]
    samples: int | None
    seed: int
    workers: int | None
    scheduler: str | None


def sweep_study(source: StudySource, folder: Path, progress: Callable[[str], None], plan: Plan) -> Record:
    """Analyse each hull of each variant, and return what summary.json holds."""
    watch = Stopwatch(progress)
    store = Checkpoints(folder)
    with watch.stage("input", f"Reading {source.path.name}"):
        if plan.workers is not None and plan.workers < 1:
            raise InputError(f"--workers {plan.workers} should be 1 or more.")
        study = source.checked()
        axes = read_axes(plan.vary, source.content)
        variants = variants_of(axes, plan.samples, plan.seed)
        packer = StudyBundler(source.path)
        jobs, job_names = _jobs(source.content, axes, variants, packer)
        destination = Destination(folder, outputs.SWEEP, [], [source.path, *packer.paths])
        _check_folder(folder)
        by_job = {name: outcome for name in jobs if (outcome := store.read(name))}
    resumed = len(by_job)
    due = {name: job for name, job in jobs.items() if name not in by_job}
    labels = {name: f"Variant {number}, hull {hull}" for (number, hull), name in job_names.items()}
    with watch.stage("variants", f"{len(jobs)} analyses of {len(variants)} variants, {resumed} finished before"):
        if due:
            here = on_this_machine(plan.workers or core_count())
            with on_cluster(plan.scheduler, plan.workers) if plan.scheduler else here as runner:
                for name, outcome in run_jobs(due, runner, progress):
                    if "error" not in outcome:
                        store.write(name, outcome)
                    by_job[name] = outcome
                    progress(f"{len(by_job)} of {len(jobs)}. {labels[name]}: {outcome.get('error', 'done')}")

    finished = [
        Finished(number, variants[number - 1], hull, by_job[name]) for (number, hull), name in job_names.items()
    ]
    _check_any_succeeded(finished)
    new_outcomes = [by_job[name] for name in due]
    sweep = SweepRecord(
        keys=[axis.key.name for axis in axes],
        samples=plan.samples,
        seed=plan.seed if plan.samples else None,
        analyses_resumed=resumed,
        analyses_run=len(due),
        most_at_once=max((outcome.get("at_once", 0) for outcome in new_outcomes), default=0),
    )
    title = study.title or source.default_title
    warnings = _warnings(axes, source.content, store)
    return write_sweep(destination, title, sweep, finished, new_outcomes, warnings, watch)


def _jobs(
    content: Record, axes: list[Axis], variants: list[Record], packer: StudyBundler
) -> tuple[dict[str, Job], dict[tuple[int, str], str]]:
    """The jobs by name, and the name for each variant's number and hull. Equal inputs give equal names."""
    code = _code()
    jobs = {}
    names = {}
    for number, values in enumerate(variants, 1):
        changed = deepcopy(content)
        for axis in axes:
            axis.key.put(changed, values[axis.key.name])
        parcel, contents = packer.pack(changed)
        for hull in content["hulls"]:
            name = digest([code, contents, hull])
            names[number, hull] = name
            jobs[name] = _job(parcel, hull)
    return jobs, names


def _check_any_succeeded(finished: list[Finished]) -> None:
    if all(design.has_failed for design in finished):
        kind = InputError if all(design.outcome["is_input"] for design in finished) else ForefootError
        raise kind(f"Every variant failed. The first: {finished[0].outcome['error']}")


def _warnings(axes: list[Axis], content: Record, store: Checkpoints) -> list[StudyWarning]:
    warnings = []
    for axis in axes:
        hulls = axis.key.hidden_in(content)
        if hulls:
            message = f"Hull {', '.join(hulls)} has its own value, so {axis.key.name} does not change it."
            warnings.append(UNUSED_KEY(message))
    if store.damaged:
        message = (
            f"{store.damaged} finished analyses were damaged on disk, and were done again. "
            f"Their files are now in the folder {store.kept.name}."
        )
        warnings.append(FILES_KEPT(message))
    return warnings


def _check_folder(folder: Path) -> None:
    if (folder / SUMMARY).exists() and "sweep" not in read_summary(folder):
        raise InputError(f"{folder}: this holds other results, which a sweep would replace. Choose another folder.")


def _code() -> list[str]:
    """What identifies the present code and plugins. Results of other code are not resumed."""
    return [source_digest(), *sorted({f"{plugin.package} {plugin.version}" for plugin in plugins.installed()})]


def _job(parcel: StudyBundle, hull: str) -> Job:
    tables: dict[str, Any] = {**parcel.content, "hulls": parcel.content["hulls"][hull]}
    sea = {key: value for key, value in tables.get("sea", {}).items() if key not in OF_ONE_SEA}
    family = {table: value for table, value in tables.items() if table not in OF_THE_SERVICE}
    return Job(parcel, hull, digest(family), digest(tables | {"sea": sea}))
