"""Writes each hull of a study as a loaded deck for another solver."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import numpy as np

from forefoot.commands.export.load import exported_load
from forefoot.commands.opening import open_study
from forefoot.diagnostics import Severity, StudyWarning, WarningKind
from forefoot.errors import InputError, suggestion
from forefoot.formats.decks.write.abaqus import abaqus_deck
from forefoot.formats.decks.write.calculix import FIRST_ORDER_WARNING, KINDS, calculix_deck
from forefoot.formats.decks.write.job import Job
from forefoot.formats.decks.write.nastran import nastran_deck
from forefoot.loads.motions import Motions, find_motions
from forefoot.records import Record
from forefoot.runtime.stages import running_stages
from forefoot.runtime.stopwatch import Stopwatch
from forefoot.study.hull_input import MeshInput, read_full_input
from forefoot.study.hull_result import HullResult
from forefoot.study.modelling import Structure, build_structures, ship_model
from forefoot.study.results.folder import outputs
from forefoot.study.results.folder.contents import heading
from forefoot.study.results.warnings import comparison_warnings, gathered, hull_warnings
from forefoot.units import GRAVITY

Writer = Callable[[Job], Iterator[str]]

SOLVERS: dict[str, tuple[str, str, Writer]] = {
    "calculix": ("CalculiX", ".inp", calculix_deck),
    "abaqus": ("Abaqus", ".inp", abaqus_deck),
    "nastran": ("Nastran", ".bdf", nastran_deck),
}
UNTRIED = {
    "abaqus": "Forefoot's Abaqus decks have never been run in Abaqus. Check the reactions against the load.",
    "nastran": "Forefoot's Nastran decks have never been run in MSC or Simcenter Nastran. "
    "Check the reactions against the load.",
}
HALF_MODEL = "This is half a ship. Members in the centreline plane have half their section, and so their true stress."

EXPORT_UNCHECKED = WarningKind(
    "export-unchecked", Severity.CAUTION, "The exported deck is of a kind that is not verified, or is less accurate."
)

NO_SLAM = WarningKind("no-slam", Severity.CAUTION, "The exported deck has no slam load.")


def export_study(
    path: Path, folder: Path, progress: Callable[[str], None], to: str, order: int | None = None
) -> Record:
    """`to` is a key of `SOLVERS`. Only CalculiX has a choice of element `order`. Returns what summary.json holds."""
    order = _checked_order(to, order)
    solver, suffix, writer = SOLVERS[to]
    if to == "calculix":
        writer = partial(calculix_deck, order=order)
    watch = Stopwatch(progress)
    records, jobs, by_hull = {}, {}, {}
    with running_stages() as stages:
        decks_written = outputs.decks(suffix)
        study = open_study(path, folder, decks_written, read_full_input, stages, watch)
        hulls = study.hulls
        with watch.stage("mesh", f"{', '.join(hulls)}: meshing the forebody"):
            structures = build_structures(hulls, stages)
        for name, hull in hulls.items():
            structure = structures[name]
            with watch.stage("motions", f"{name}: motions and slam statistics"):
                motions = find_motions(hull.service, hull.slamming, stages)
            with watch.stage("load", f"{name}: loading the forebody"):
                jobs[name], record = loaded_job(hull, structure, motions, f"{study.title}: hull {name}.")
            records[name] = {"deck": name + suffix, **record}
            own = hull_warnings(HullResult(hull, structure=structure, motions=motions))
            own += _load_warnings(motions, record["load"])
            by_hull[name] = list(dict.fromkeys(own))
    warnings = gathered(by_hull) + comparison_warnings(hulls.values()) + stages.warnings
    if to in UNTRIED or order == 1:
        warnings.append(EXPORT_UNCHECKED(UNTRIED.get(to, FIRST_ORDER_WARNING)))

    decks = ", ".join(record["deck"] for record in records.values())
    verdict = [f"Wrote {decks} for {solver}, in SI units."]
    verdict += [f"{name}: {_load_in_words(record['load'])}" for name, record in records.items()]
    summary = {**heading(), "title": study.title, "to": to, "order": order, "verdict": verdict, "warnings": warnings}
    with study.destination.staged() as scratch:
        for name, job in jobs.items():
            with watch.stage("files", f"Writing {name}{suffix}"), hulls[name].settings.blamed():
                (scratch / (name + suffix)).write_text("\n".join(writer(job)) + "\n", encoding="ascii")
        return study.destination.publish(scratch, summary | {"hulls": records}, watch.seconds)


def loaded_job(hull: MeshInput, structure: Structure, motions: Motions, title: str) -> tuple[Job, Record]:
    """The hull under its exported load, and its entry in the summary."""
    model, mesh = structure.forebody.model, structure.forebody.mesh
    if model.beams.each("shear_centre").any():
        raise hull.settings.error(
            "model", "file", "has beams whose shear centre is off the centroid, which no export holds."
        )
    load = exported_load(ship_model(hull, structure, motions))
    notes = (
        f"{title} Exported by Forefoot {heading()['version']}.",
        "x is forward, y to port and z up.",
        *([HALF_MODEL] if structure.forebody.mirrored.any() else []),
        f"Load: {_load_in_words(load.record)}",
        "Its resultant is x {:.2f}, y {:.2f}, z {:.2f} kN.".format(*load.record["resultant_kn"]),
        *(f"Warning: {text}" for text in _load_warnings(motions, load.record)),
    )
    members = tuple(member.name for member in mesh.members)
    sets = {"WETTED": np.flatnonzero(structure.forebody.wetted), "HOLD": np.flatnonzero(structure.forebody.hold)}
    job = Job(model, members, mesh.shell_member, mesh.beam_member, mesh.profiles, load.pressure, GRAVITY, notes, sets)
    counts = {"shells": len(model.shells), "beams": len(model.beams), "dof": int((~model.fixed).sum())}
    return job, {"mesh": {"size_m": structure.given.mesh_size, **counts}, "load": load.record}


def _checked_order(to: str, order: int | None) -> int:
    if to not in SOLVERS:
        raise InputError(f'Forefoot cannot export to "{to}". {suggestion(to, SOLVERS)}')
    orders = sorted(KINDS) if to == "calculix" else [1]
    if order is not None and order not in orders:
        raise InputError(
            f"The {SOLVERS[to][0]} deck has elements of order {' or '.join(map(str, orders))}, not {order}."
        )
    return order or orders[-1]


def _load_in_words(load: Record) -> str:
    steady = "still water, cargo and self-weight"
    if load["slam"] is None:
        return f"{steady} only."
    slam = (
        "instant {instant} of {instants} of the extreme {model} slam at x = {station_x_m:g} m, {speed_kn:g} kn and "
        "heading {heading_deg:g} deg, {panel_pressure_kpa:.0f} kPa on a panel"
    )
    return f"{steady}, with {slam.format(**load['slam'])}."


def _load_warnings(motions: Motions, load: Record) -> list[StudyWarning]:
    """Those of the exported case alone."""
    if (slam := load["slam"]) is None:
        return [NO_SLAM("No slam reaches the model in this sea, so the deck carries only the steady load.")]
    return next(list(each.warnings) for each in motions.cases if each.case.key.items() <= slam.items())
