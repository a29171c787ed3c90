"""Writes each hull of a study as a loaded deck for another solver."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import numpy as np

from forefoot.commands.export.load import exported_load
from forefoot.commands.opening import open_study
from forefoot.commands.study_source import StudySource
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
from forefoot.study.results.models.export import (
    ExportedHullRecord,
    ExportedLoadRecord,
    ExportedMeshRecord,
    ExportSummary,
)
from forefoot.study.results.models.summary import forefoot_version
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
    source: StudySource, folder: Path, progress: Callable[[str], None], to: str, order: int | None = None
) -> Record:
    """Write a deck of each hull, and return what summary.json holds.

    `to` is a key of `SOLVERS`. Only CalculiX has a choice of element `order`.
    """
    order = _checked_order(to, order)
    solver, suffix, writer = SOLVERS[to]
    if to == "calculix":
        writer = partial(calculix_deck, order=order)
    watch = Stopwatch(progress)
    records = {}
    jobs = {}
    by_hull = {}
    with running_stages() as stages:
        study = open_study(source, folder, outputs.decks(suffix), read_full_input, stages, watch)
        hulls = study.hulls
        with watch.stage("mesh", f"{', '.join(hulls)}: meshing the forebody"):
            structures = build_structures(hulls, stages)
        for name, hull in hulls.items():
            structure = structures[name]
            with watch.stage("motions", f"{name}: motions and slam statistics"):
                motions = find_motions(hull.service, hull.slamming, stages)
            with watch.stage("load", f"{name}: loading the forebody"):
                jobs[name], load = loaded_job(hull, structure, motions, f"{study.title}: hull {name}.")
            records[name] = ExportedHullRecord(deck=name + suffix, mesh=_mesh_record(structure), load=load)
            of_hull = hull_warnings(HullResult(hull, structure=structure, motions=motions))
            by_hull[name] = list(dict.fromkeys(of_hull + _load_warnings(motions, load)))
    warnings = gathered(by_hull) + comparison_warnings(hulls.values()) + stages.warnings
    if to in UNTRIED or order == 1:
        warnings.append(EXPORT_UNCHECKED(UNTRIED.get(to, FIRST_ORDER_WARNING)))

    decks = ", ".join(record.deck for record in records.values())
    verdict = [f"Wrote {decks} for {solver}, in SI units."]
    verdict += [f"{name}: {_load_in_words(record.load)}" for name, record in records.items()]
    summary = ExportSummary(title=study.title, to=to, order=order, verdict=verdict, hulls=records)
    with study.destination.staged() as scratch:
        for name, job in jobs.items():
            with watch.stage("files", f"Writing {name}{suffix}"), hulls[name].settings.add_error_context():
                (scratch / (name + suffix)).write_text("\n".join(writer(job)) + "\n", encoding="ascii")
        return study.destination.publish(scratch, summary.with_warnings(warnings), watch.seconds)


def loaded_job(hull: MeshInput, structure: Structure, motions: Motions, title: str) -> tuple[Job, ExportedLoadRecord]:
    """The hull under its exported load, and the description of that load."""
    model = structure.forebody.model
    mesh = structure.forebody.mesh
    if model.beams.each("shear_centre").any():
        raise hull.settings.error(
            "model", "file", "has beams whose shear centre is off the centroid, which no export holds."
        )
    load = exported_load(ship_model(hull, structure, motions))
    notes = (
        f"{title} Exported by Forefoot {forefoot_version()}.",
        "x is forward, y to port and z up.",
        *([HALF_MODEL] if structure.forebody.mirrored.any() else []),
        f"Load: {_load_in_words(load.record)}",
        "Its resultant is x {:.2f}, y {:.2f}, z {:.2f} kN.".format(*load.record.resultant_kn),
        *(f"Warning: {text}" for text in _load_warnings(motions, load.record)),
    )
    members = tuple(member.name for member in mesh.members)
    sets = {"WETTED": np.flatnonzero(structure.forebody.wetted), "HOLD": np.flatnonzero(structure.forebody.hold)}
    job = Job(model, members, mesh.shell_member, mesh.beam_member, mesh.profiles, load.pressure, GRAVITY, notes, sets)
    return job, load.record


def _mesh_record(structure: Structure) -> ExportedMeshRecord:
    model = structure.forebody.model
    return ExportedMeshRecord(
        size_m=structure.given.mesh_size,
        shells=len(model.shells),
        beams=len(model.beams),
        dof=int((~model.fixed).sum()),
    )


def _checked_order(to: str, order: int | None) -> int:
    if to not in SOLVERS:
        raise InputError(f'Forefoot cannot export to "{to}". {suggestion(to, SOLVERS)}')
    orders = sorted(KINDS) if to == "calculix" else [1]
    if order is not None and order not in orders:
        raise InputError(
            f"The {SOLVERS[to][0]} deck has elements of order {' or '.join(map(str, orders))}, not {order}."
        )
    return order or orders[-1]


def _load_in_words(load: ExportedLoadRecord) -> str:
    steady = "still water, cargo and self-weight"
    slam = load.slam
    if slam is None:
        return f"{steady} only."
    return (
        f"{steady}, with instant {slam.instant} of {slam.instants} of the extreme {slam.model} slam at "
        f"x = {slam.station_x_m:g} m, {slam.speed_kn:g} kn and heading {slam.heading_deg:g} deg, "
        f"{slam.panel_pressure_kpa:.0f} kPa on a panel."
    )


def _load_warnings(motions: Motions, load: ExportedLoadRecord) -> list[StudyWarning]:
    """The warnings of the exported case alone."""
    slam = load.slam
    if slam is None:
        return [NO_SLAM("No slam reaches the model in this sea, so the deck carries only the steady load.")]
    by_key = {
        (slams.case.speed_kn, slams.case.heading_deg, slams.case.condition.name): slams for slams in motions.cases
    }
    return list(by_key[slam.speed_kn, slam.heading_deg, slam.condition].warnings)
