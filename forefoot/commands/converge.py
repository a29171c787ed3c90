"""`forefoot converge`: repeats a study on several working meshes, to show how far its answer depends on the mesh."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from math import inf
from pathlib import Path

import numpy as np

from forefoot.assessment.fatigue.hot_spot_search import HotSpotSearch
from forefoot.assessment.fatigue.hot_spots import FatigueResult, HotSpot, fatigue_result, find_hot_spots, hot_spot
from forefoot.assessment.limitations import solution_warnings
from forefoot.assessment.loaded_model import LoadedModel
from forefoot.assessment.strength.demands import assessed_points
from forefoot.commands.opening import open_study
from forefoot.commands.study_source import StudySource
from forefoot.diagnostics import StudyWarning
from forefoot.errors import InputError
from forefoot.formats.table import write_rows
from forefoot.loads.motions import find_motions
from forefoot.records import Record
from forefoot.runtime.stages import Stages, running_stages
from forefoot.runtime.stopwatch import Stopwatch
from forefoot.structure.model import StructuralModel
from forefoot.study.hull_input import FullInput, read_full_input
from forefoot.study.memory_estimate import check_memory, explain_memory_error
from forefoot.study.modelling import build_structure, build_structures
from forefoot.study.pipeline import solve_hull
from forefoot.study.results.fatigue import summarise_hot_spot, years
from forefoot.study.results.folder import outputs
from forefoot.study.results.models.converge import ConvergedHullRecord, ConvergenceRowRecord, ConvergeSummary
from forefoot.study.results.warnings import (
    comparison_warnings,
    drawing_warnings,
    gathered,
    input_warnings,
    mesh_warnings,
)
from forefoot.units import MPA, Array
from forefoot.viz.verdict import convergence_verdict

DEFAULT_MULTIPLES = (2.0, 1.0, 0.5)


@dataclass(frozen=True, eq=False)
class Landmark:
    """A hot spot as it can be found on another mesh: by its member's name, its kind of detail and its position."""

    member: str
    detail: int
    position: Array

    @staticmethod
    def of(spot: HotSpot) -> "Landmark":
        member = spot.forebody.mesh.members[spot.location.member.item()]
        return Landmark(member.name, spot.location.detail.item(), spot.position.round(4))


def converge_study(
    source: StudySource, folder: Path, progress: Callable[[str], None], sizes: Sequence[float] | None
) -> Record:
    """Analyse each hull on meshes of these `sizes` in m, and return what summary.json holds.

    The default sizes are twice, once and half the hull's own.
    """
    if sizes is not None and (len(set(sizes)) < 2 or not all(0 < size < inf for size in sizes)):
        raise InputError(f"A convergence study needs two or more different, positive sizes in m, not {list(sizes)}.")
    watch = Stopwatch(progress)
    hulls = {}
    by_hull = {}
    with running_stages() as stages:
        study = open_study(source, folder, outputs.CONVERGE, read_full_input, stages, watch)
        finest_first = {name: _sizes(hull, sizes, stages) for name, hull in study.hulls.items()}
        with watch.stage("mesh", f"{', '.join(study.hulls)}: meshing the forebody"):
            # This checks the names of members before the long work.
            build_structures(study.hulls, stages)
        for name, hull in study.hulls.items():
            rows, by_hull[name] = _converge_hull(hull, finest_first[name], stages, watch)
            hulls[name] = ConvergedHullRecord(convergence=rows)
    warnings = gathered(by_hull) + comparison_warnings(study.hulls.values()) + stages.warnings

    records = {name: hull.dump() for name, hull in hulls.items()}
    summary = ConvergeSummary(title=study.title, verdict=convergence_verdict(records), hulls=hulls)
    with study.destination.staged() as scratch:
        with watch.stage("files", "Writing results"):
            from forefoot.viz.charts.line_charts import convergence
            from forefoot.viz.lettering import lettering

            table = [{"hull": name} | row.dump() for name, hull in hulls.items() for row in hull.convergence]
            write_rows(scratch / "convergence.csv", list(table[0]), table)
            drawn = summary.dump()
            with lettering(drawn):
                convergence(scratch, records)
        summary = summary.with_warnings(warnings + drawing_warnings(drawn))
        return study.destination.publish(scratch, summary, watch.seconds)


def _sizes(hull: FullInput, chosen: Sequence[float] | None, stages: Stages) -> list[float]:
    """The mesh sizes in m, from fine to coarse."""
    if isinstance(hull.structure.source, StructuralModel):
        raise hull.settings.error("model", "file", "fixes the mesh, so its size cannot be varied.")
    sizes = sorted(set(chosen or [multiple * hull.structure.mesh_size for multiple in DEFAULT_MULTIPLES]))
    check_memory([hull], stages, sizes[0])
    return sizes


def _converge_hull(
    hull: FullInput, sizes: list[float], stages: Stages, watch: Stopwatch
) -> tuple[list[ConvergenceRowRecord], list[StudyWarning]]:
    """A row for each case and mesh, from coarse to fine, and the warnings. The `sizes` go from fine to coarse."""
    name = hull.settings.hull
    with watch.stage("motions", f"{name}: motions and slam statistics"):
        motions = find_motions(hull.service, hull.slamming, stages)
    hull = replace(hull, options=replace(hull.options, fatigue=replace(hull.options.fatigue, hot_spots=1)))
    by_mesh: list[list[ConvergenceRowRecord]] = []
    warnings = {}
    finest: list[Landmark | None] = []
    for size in sizes:
        message = f"{name}: stress and fatigue on a {size:g} m mesh"
        with watch.stage("stress_and_fatigue", message), explain_memory_error([hull], stages, size):
            structure = build_structure(hull, stages, size)
            loaded = solve_hull(hull, structure, motions, stages)
            with hull.settings.add_error_context():
                rows, landmarks, of_search = _on_mesh(loaded, finest)
        by_mesh.insert(0, rows)
        warnings[size] = [*mesh_warnings(structure, hull.ship), *of_search, *solution_warnings(loaded)]
        # The coarser meshes are read at the finest one's worst places, and have dynamics only if it has.
        finest = finest or landmarks
        hull = replace(hull, options=loaded.options)
        del loaded
    rows = [row for of_case in zip(*by_mesh, strict=True) for row in of_case]
    return rows, list(dict.fromkeys([*input_warnings(hull), *motions.warnings])) + _by_mesh(warnings)


def _on_mesh(
    loaded: LoadedModel, finest: list[Landmark | None]
) -> tuple[list[ConvergenceRowRecord], list[Landmark | None], list[StudyWarning]]:
    """For each case a row and the worst hot spot, and then any warnings. `finest` is empty on the finest mesh."""
    forebody = loaded.model.forebody
    search, sections = find_hot_spots(loaded)
    fatigue = fatigue_result(search, sections)
    rows = []
    landmarks = []
    for case, sailed in enumerate(loaded.model.motions.service.cases):
        spot = fatigue.worst_spot(case)
        worst = summarise_hot_spot(spot, fatigue, case) if spot else None
        landmark = finest[case] if finest else None
        same_place = _same_place(search, case, landmark) if landmark else spot
        row = ConvergenceRowRecord(
            **sailed.key,
            size_m=loaded.model.mesh_size,
            shells=len(forebody.mesh.shells),
            dof=int((~forebody.model.fixed).sum()),
            max_von_mises_mpa=float(loaded.envelopes[case].von_mises[assessed_points(loaded)].max()) / MPA,
            screened_life_years=years(search.screened.of(case).max()),
            life_years=worst.life_years if worst else None,
            stress_range_mpa=worst.stress_range_mpa if worst else None,
            place=worst.place if worst else None,
            detail=worst.detail if worst else None,
            members=worst.members if worst else None,
            x_m=worst.x_m if worst else None,
            y_m=worst.y_m if worst else None,
            z_m=worst.z_m if worst else None,
            same_place_range_mpa=_range_mpa(fatigue, same_place, case),
        )
        rows.append(row)
        landmarks.append(Landmark.of(spot) if spot else None)
    return rows, landmarks, search.warnings


def _range_mpa(fatigue: FatigueResult, spot: HotSpot | None, case: int) -> float | None:
    return fatigue.slam_cycles(spot, case).equivalent_range / MPA if spot else None


def _by_mesh(by_size: Mapping[float, list[StudyWarning]]) -> list[StudyWarning]:
    """Each warning once, with the meshes that it concerns unless that is all of them."""
    merged = []
    for warning in dict.fromkeys(warning for warnings in by_size.values() for warning in warnings):
        sizes = [f"{size:g} m" for size, warnings in by_size.items() if warning in warnings]
        if len(sizes) < len(by_size):
            warning = warning.prefixed(f"On the mesh of {' and '.join(sizes)}: ")
        merged.append(warning)
    return merged


def _same_place(search: HotSpotSearch, case: int, landmark: Landmark) -> HotSpot | None:
    """The hot spot on this mesh that is the finest mesh's worst. Near ties for the worst may fall either way."""
    locations = search.screening.locations
    members = search.solution.forebody.mesh.members
    in_member = np.array([member.name == landmark.member for member in members])[locations.member]
    is_alike = in_member & (locations.detail == landmark.detail)
    if not is_alike.any():
        return None
    distance = np.linalg.norm(locations.position - landmark.position, axis=1)
    nearest = int(np.where(is_alike, distance, inf).argmin())
    if search.waiting[nearest] and search.damage_model.options.refine:
        search.refine([nearest], case)
    standing_for_it = [refinement.row for refinement in search.refinements if nearest in refinement.covers]
    at_node = np.flatnonzero((locations.node == locations.node[nearest]) & is_alike)
    return hot_spot(search, int(max(standing_for_it or at_node, key=search.damage(case).__getitem__)), case)
