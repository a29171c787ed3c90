"""Repeats a study on several working meshes, to show how far its answer depends on the mesh."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from math import inf
from pathlib import Path

import numpy as np

from forefoot.errors import InputError
from forefoot.formats.table import write_rows
from forefoot.structure.details import Detail
from forefoot.structure.forebody import Forebody
from forefoot.study.analysis import Analysis
from forefoot.study.cautions import comparison_warnings, gathered, mesh_warnings, ship_warnings, stress_warnings
from forefoot.study.fatigue_summary import fatigue_of_case, hot_spot_record, years
from forefoot.study.folder import Record, heading
from forefoot.study.hot_spot_search import Search
from forefoot.study.hot_spots import fatigue_of, hot_spot, searched
from forefoot.study.memory import advising, check_memory
from forefoot.study.pipeline import mesh_hulls, open_study
from forefoot.study.results import outputs
from forefoot.study.stages import running_stages
from forefoot.study.stopwatch import Stopwatch
from forefoot.units import MPA
from forefoot.viz.inspection import point_of
from forefoot.viz.verdict import convergence_verdict

DEFAULT_MULTIPLES = (2.0, 1.0, 0.5)


def converge_study(path: Path, folder: Path, progress: Callable[[str], None], sizes: Sequence[float] | None) -> Record:
    """With no `sizes`, twice each hull's own mesh size, that size and half of it. Returns what summary.json holds."""
    if sizes is not None and (len(set(sizes)) < 2 or not all(0 < size < inf for size in sizes)):
        raise InputError(f"A convergence study needs two or more different, positive sizes in m, not {list(sizes)}.")
    watch = Stopwatch(progress)
    records = {}
    by_hull = {}
    with running_stages() as stages:
        title, hulls, destination = open_study(
            path, folder, outputs.CONVERGE, watch, stages, motions=True, structure=True
        )
        finest_first = {name: _sizes(hull, sizes) for name, hull in hulls.items()}
        mesh_hulls(hulls, watch)
        for name, hull in hulls.items():
            with watch.stage("motions", f"{name}: motions and slam statistics"):
                hull.find_motions()
            meshes: list[list[Record]] = []
            by_size = {}
            # The finest goes first. The others are read at its worst places, and have dynamics only if it has.
            for size in finest_first[name]:
                message = f"{name}: stress and fatigue on a {size:g} m mesh"
                with watch.stage("stress_and_fatigue", message), advising([hull], size):
                    rows, by_size[size] = _on_mesh(hull, size, meshes[0] if meshes else None)
                meshes.append(rows)
            by_hull[name] = ship_warnings(hull) + _by_mesh(by_size)
            records[name] = {"convergence": [row for case in zip(*meshes[::-1], strict=True) for row in case]}
    warnings = gathered(by_hull) + comparison_warnings(list(hulls.values())) + stages.warnings

    summary = {**heading(), "title": title, "verdict": convergence_verdict(records), "warnings": warnings}
    with destination.staged() as scratch:
        with watch.stage("files", "Writing results"):
            from forefoot.viz.charts import convergence
            from forefoot.viz.lettering import lettering

            rows = [{"hull": name} | row for name, record in records.items() for row in record["convergence"]]
            write_rows(scratch / "convergence.csv", list(rows[0]), rows)
            with lettering(summary):
                convergence(scratch, records)
        return destination.publish(scratch, summary | {"hulls": records}, watch.seconds)


def _sizes(hull: Analysis, given: Sequence[float] | None) -> list[float]:
    if isinstance(hull.structure_input.source, Forebody):
        raise hull.settings.error("model", "file", "fixes the mesh, so its size cannot be varied.")
    sizes = sorted(set(given or [multiple * hull.structure_input.mesh_size for multiple in DEFAULT_MULTIPLES]))
    check_memory([hull], sizes[0])
    return sizes


def _on_mesh(hull: Analysis, size: float, finest: list[Record] | None) -> tuple[list[Record], list[str]]:
    """A row for each case, and any warnings."""
    forebody = hull.build_structure(size).forebody
    stress = hull.find_stress()
    given = replace(stress.exposure.given, hot_spots=1)
    exposure, readings, rows = replace(stress.exposure, given=given), stress.response.readings, []
    with hull.settings.blamed():
        examination = searched(stress.response, exposure)
        search, fatigue = examination.search, fatigue_of(examination)
        for number, (case, envelope) in enumerate(zip(exposure.cases, stress.cases, strict=True)):
            worst, *_ = fatigue_of_case(fatigue, number)["hot_spots"] or [{}]
            row = {
                **case.case.key,
                "size_m": size,
                "shells": len(forebody.mesh.shells),
                "dof": int((~forebody.model.fixed).sum()),
                "max_von_mises_mpa": float(envelope.von_mises[forebody.assessed[readings.node]].max()) / MPA,
                "screened_life_years": years(search.screened[:, number].max()),
                **{key: worst.get(key) for key in ("life_years", "stress_range_mpa", "place", "detail", "members")},
                **{key: worst.get(key) for key in ("x_m", "y_m", "z_m")},
            }
            same = _same_place(search, number, finest[number]) if finest and finest[number]["place"] else worst
            rows.append(row | {"same_place_range_mpa": same.get("stress_range_mpa")})
    return rows, [*mesh_warnings(hull), *search.warnings, *stress_warnings(hull, stress)]


def _by_mesh(by_size: Mapping[float, list[str]]) -> list[str]:
    """Each warning once, with the meshes that it concerns unless that is all of them."""
    warnings = []
    for text in dict.fromkeys(text for texts in by_size.values() for text in texts):
        sizes = [f"{size:g} m" for size, texts in by_size.items() if text in texts]
        warnings.append(text if len(sizes) == len(by_size) else f"On the mesh of {' and '.join(sizes)}: {text}")
    return warnings


def _same_place(search: Search, case: int, spot: Record) -> Record:
    """The hot spot on this mesh that is the finest mesh's worst. Near ties for the worst may fall either way."""
    places, members = search.screening.places, search.whole.forebody.mesh.members
    in_member = np.array([member.name == spot["members"][0] for member in members])[places.member]
    is_kind = np.array([detail.label == spot["detail"] for detail in Detail])[places.detail]
    distance = np.linalg.norm(places.point - point_of(spot), axis=1)
    if not (in_member & is_kind).any():
        return {}
    nearest = int(np.where(in_member & is_kind, distance, inf).argmin())
    if search.waiting[nearest] and search.exposure.given.refine:
        search.refine([nearest], case)
    stands_for = [pick.place for pick in search.picks if nearest in pick.covers]
    at_node = np.flatnonzero((places.node == places.node[nearest]) & in_member & is_kind)
    place = int(max(stands_for or at_node, key=search.damage(case).__getitem__))
    return hot_spot_record(hot_spot(search, place, case), search.exposure, case)
