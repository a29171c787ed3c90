"""Prints the comparisons with CalculiX in docs/validation/export.md and docs/validation/structure.md.

Needs ccx, 7 GB and about twenty minutes.
"""

import sys
import tempfile
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import Any

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))
ccx, studies, twins = map(import_module, ("ccx", "studies", "twin_structures"))

DEMO, DEFAULT = 0.12, 0.15
BOW = {'{ frame = 92, support = "roller" },': "", "frame = 69,": "frame = 92,"}
MEASURES = "Displacement, peak | RMS | Surface stress, peak | RMS | Membrane stress, peak | RMS"


def demo(folder: Path, size: float, changes: dict[str, str] | None = None) -> Any:
    return studies.demo_study(Path(tempfile.mkdtemp(dir=folder)), changes, size, "[8, 12, 16]")


def head(*columns: str) -> None:
    print(f"\n| {' | '.join(columns)} | {MEASURES} |\n{'|---' * (len(columns) + 6)}|")


def show(job: Any, ours: Any, theirs: Any, *labels: str) -> None:
    found = ccx.differences(ours, theirs, ccx.away_from_junctions(job.model))
    cells = [format(100 * value, "+.1f" if name.endswith("peak") else ".1f") for name, value in found.items()]
    print(f"| {' | '.join([*labels, *cells])} |", flush=True)


def both_ways(job: Any) -> dict[str, Any]:
    return {"with beams": job, "all-shell": ccx.without_beams(job)}


def halving(solver: Callable[[Any], Any]) -> Callable[[Any], Any]:
    return partial(ccx.on_halved_mesh, solver=solver)


def whole_hulls(folder: Path) -> None:
    forefoot, calculix = ccx.in_forefoot, partial(ccx.in_calculix, folder=folder)
    head("Hull", "Comparison")
    for hull in "UV":
        job = ccx.exported_job(demo(folder, DEMO), hull)
        for name, each in both_ways(job).items():
            show(each, forefoot(each), calculix(each), hull, name)
        job = ccx.exported_job(demo(folder, DEFAULT), hull)
        ours = forefoot(job)
        show(job, ours, calculix(job), hull, f"with beams, {DEFAULT} m")
        show(job, ours, calculix(job, order=1), hull, f"order 1, {DEFAULT} m")


def bow(folder: Path) -> None:
    """Small enough to refine in both programs."""
    forefoot, calculix = ccx.in_forefoot, partial(ccx.in_calculix, folder=folder)
    head("Bow of U", "Comparison")
    for name, job in both_ways(ccx.exported_job(demo(folder, DEFAULT, BOW), "U")).items():
        ours, finest, theirs = forefoot(job), halving(halving(forefoot))(job), halving(calculix)(job)
        show(job, ours, calculix(job), name, "as exported")
        show(job, halving(forefoot)(job), theirs, name, "both halved")
        show(job, finest, theirs, name, "Forefoot quartered, CalculiX halved")
        show(job, ours, finest, name, "Forefoot against itself quartered")


def with_solid_beams(job: Any) -> Any:
    """Beams whose whole section shears and twists without warping, with the shear modulus of no Poisson's ratio."""
    beams, stiffer = job.model.beams, 1 + job.model.materials[0].poisson_ratio
    sections = tuple(
        replace(
            each,
            shear_area_y=stiffer * each.area,
            shear_area_z=stiffer * each.area,
            torsion_constant=stiffer * (each.inertia_y + each.inertia_z),
        )
        for each in beams.sections
    )
    return replace(job, model=replace(job.model, beams=replace(beams, sections=sections)))


def catamaran(folder: Path) -> None:
    forefoot, calculix = ccx.in_forefoot, partial(ccx.in_calculix, folder=folder)
    head("Catamaran", "Comparison")
    job = ccx.exported_job(twins.short_boat_study(Path(tempfile.mkdtemp(dir=folder))), "mine")
    plating = ccx.without_beams(job)
    theirs = calculix(plating)
    show(plating, forefoot(plating), theirs, "all-shell", "as exported")
    show(plating, halving(forefoot)(plating), theirs, "all-shell", "Forefoot halved")
    show(job, forefoot(job), calculix(job), "with beams", "as exported")
    theirs = halving(calculix)(job)
    show(job, halving(forefoot)(job), theirs, "with beams", "both halved")
    show(job, halving(forefoot)(with_solid_beams(job)), theirs, "with beams", "both halved, our beams as solids")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        whole_hulls(Path(scratch))
        bow(Path(scratch))
        catamaran(Path(scratch))
