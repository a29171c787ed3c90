"""Runs a study in all its variants, but for those that the results folder has already."""

from collections.abc import Callable, Mapping
from copy import deepcopy
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from forefoot import plugins
from forefoot.commands.sweep.checkpoints import Store
from forefoot.commands.sweep.dispatch import outcomes
from forefoot.commands.sweep.job import Job
from forefoot.commands.sweep.results import Finished, write_sweep
from forefoot.commands.sweep.runners import on_cluster, on_this_machine
from forefoot.commands.sweep.study_bundle import Packer, Parcel, digest
from forefoot.commands.sweep.variants import Values, read_axes, variants_of
from forefoot.errors import ForefootError, InputError
from forefoot.formats.text import read_toml
from forefoot.records import Record
from forefoot.runtime.cores import core_count
from forefoot.runtime.sources import source_digest
from forefoot.runtime.stopwatch import Stopwatch
from forefoot.study.inputs.ship.offset_warnings import UNUSED_KEY
from forefoot.study.results.folder import outputs
from forefoot.study.results.folder.contents import SUMMARY, read_summary
from forefoot.study.results.folder.destination import FILES_KEPT, Destination
from forefoot.study.schema.validation import checked_study

# Tables that change no mesh and no solution, and keys that do not change the memory either.
OF_THE_SERVICE = ("sea", "legs", "operation", "fatigue", "rules")
OF_ONE_SEA = ("hs_m", "tp_s", "gamma")


@dataclass(frozen=True)
class Plan:
    """With no `samples` it is a grid, and with no `scheduler` it runs here."""

    vary: Mapping[str, Values]
    samples: int | None
    seed: int
    workers: int | None
    scheduler: str | None


def sweep_study(path: Path, folder: Path, progress: Callable[[str], None], plan: Plan) -> Record:
    """Returns what summary.json holds."""
    watch, store = Stopwatch(progress), Store(folder)
    with watch.stage("input", f"Reading {path.name}"):
        if plan.workers is not None and plan.workers < 1:
            raise InputError(f"--workers {plan.workers} should be 1 or more.")
        study = checked_study(content := read_toml(path), path)
        axes = read_axes(plan.vary, content)
        variants = variants_of(axes, plan.samples, plan.seed)
        packer, code, jobs, names = Packer(path), _code(), dict[str, Job](), dict[tuple[int, str], str]()
        for number, values in enumerate(variants, 1):
            changed = deepcopy(content)
            for axis in axes:
                axis.key.put(changed, values[axis.key.name])
            parcel, contents = packer.pack(changed)
            for hull in study.hulls:
                names[number, hull] = digest([code, contents, hull])
                jobs[names[number, hull]] = _job(parcel, hull)
        destination = Destination(folder, outputs.SWEEP, [], [path, *packer.paths])
        _check_folder(folder)
        found = {name: outcome for name in jobs if (outcome := store.read(name))}
    resumed, due = len(found), {name: job for name, job in jobs.items() if name not in found}
    labels = {name: f"Variant {number}, hull {hull}" for (number, hull), name in names.items()}
    with watch.stage("variants", f"{len(jobs)} analyses of {len(variants)} variants, {resumed} finished before"):
        if due:
            here = on_this_machine(plan.workers or core_count())
            with on_cluster(plan.scheduler, plan.workers) if plan.scheduler else here as runner:
                for name, outcome in outcomes(due, runner, progress):
                    if "error" not in outcome:
                        store.write(name, outcome)
                    found[name] = outcome
                    progress(f"{len(found)} of {len(jobs)}. {labels[name]}: {outcome.get('error', 'done')}")

    finished = [Finished(number, variants[number - 1], hull, found[name]) for (number, hull), name in names.items()]
    if all("error" in each.outcome for each in finished):
        kind = InputError if all(each.outcome["is_input"] for each in finished) else ForefootError
        raise kind(f"Every variant failed. The first: {finished[0].outcome['error']}")
    warnings = [
        UNUSED_KEY(f"Hull {', '.join(hulls)} has its own value, so {axis.key.name} does not change it.")
        for axis in axes
        if (hulls := axis.key.hidden_in(content))
    ]
    if store.damaged:
        warnings.append(
            FILES_KEPT(
                f"{store.damaged} finished analyses were damaged on disk, and were done again. "
                f"Their files are now in the folder {store.kept.name}."
            )
        )
    record = {
        "keys": [axis.key.name for axis in axes],
        "samples": plan.samples,
        "seed": plan.seed if plan.samples else None,
        "analyses_resumed": resumed,
        "analyses_run": len(due),
        "most_at_once": max((found[name].get("at_once", 0) for name in due), default=0),
    }
    run = [found[name] for name in due]
    return write_sweep(destination, study.title or path.stem, record, finished, run, warnings, watch)


def _check_folder(folder: Path) -> None:
    if (folder / SUMMARY).exists() and "sweep" not in read_summary(folder):
        raise InputError(f"{folder}: this holds other results, which a sweep would replace. Choose another folder.")


def _code() -> list[str]:
    """Results of other code are not resumed."""
    return [source_digest(), *sorted({f"{each.package} {each.version}" for each in plugins.installed()})]


def _job(parcel: Parcel, hull: str) -> Job:
    own: dict[str, Any] = {**parcel.content, "hulls": parcel.content["hulls"][hull]}
    sea = {key: value for key, value in own.get("sea", {}).items() if key not in OF_ONE_SEA}
    family = {table: value for table, value in own.items() if table not in OF_THE_SERVICE}
    return Job(parcel, hull, digest(family), digest(own | {"sea": sea}))
