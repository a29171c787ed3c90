"""A Nastran SOL 101 deck in large fields. Grids and shells are numbered from 1, and bars after the shells."""

from collections.abc import Iterator

import numpy as np

from forefoot.fem import beam
from forefoot.fem.model import area_vectors, normalised
from forefoot.fem.shell import SHEAR_CORRECTION
from forefoot.formats.decks.write.job import UNITS, Job, beam_groups, comments, in_symmetry_plane, shell_groups

SUPPORTS, LOAD, PRESSURE, WEIGHT = 1, 2, 3, 4
BLANK = ""
TINY = 1e-99  # a longer exponent would overflow its field


def nastran_deck(job: Job) -> Iterator[str]:
    """The lines of the deck."""
    model = job.model
    loads = [PRESSURE] * bool(job.pressure.any()) + [WEIGHT] * bool(job.gravity)
    yield from comments("$", [*job.notes, UNITS])
    yield from ("SOL 101", "CEND", "TITLE = Exported by Forefoot", "ECHO = NONE", "SUBCASE 1")
    yield from [f"  SPC = {SUPPORTS}"] * bool(model.fixed.any()) + [f"  LOAD = {LOAD}"] * bool(loads)
    yield from ("  DISPLACEMENT = ALL", "  SPCFORCES = ALL", "  STRESS = ALL", "BEGIN BULK")
    yield from _card("PARAM", "POST", -1)
    yield from _card("PARAM", "K6ROT", 100.0)  # without drilling stiffness, some solvers ground those freedoms
    for number, material in enumerate(model.materials, 1):
        youngs, poisson, density = map(float, (material.youngs_modulus, material.poisson_ratio, material.density))
        yield from _card("MAT1", number, youngs, BLANK, poisson, density)
    for number, point in enumerate(model.points.astype(float), 1):
        yield from _card("GRID", number, BLANK, *point)
    yield from _shells(job)
    yield from _bars(job)
    for node in np.flatnonzero(model.fixed.any(axis=1)):
        yield from _card("SPC1", SUPPORTS, "".join(map(str, np.flatnonzero(model.fixed[node]) + 1)), node + 1)
    if loads:
        yield from _card("LOAD", LOAD, 1.0, *(field for number in loads for field in (1.0, number)))
    corners = 4 - model.shells.is_triangle
    # A positive PLOAD4 pushes along the shell's normal. MYSTRAN drops it from a LOAD unless every corner has a value.
    for shell in np.flatnonzero(job.pressure):
        yield from _card("PLOAD4", PRESSURE, shell + 1, *[-float(job.pressure[shell])] * corners[shell])
    if job.gravity:
        yield from _card("GRAV", WEIGHT, BLANK, float(job.gravity), 0.0, 0.0, -1.0)
    yield "ENDDATA"


def _shells(job: Job) -> Iterator[str]:
    """A property has the number of its first element. A share thins the plate, which keeps its stress true."""
    shells, triangle = job.model.shells, job.model.shells.is_triangle
    for group in shell_groups(job):
        number, steel, thickness = group.rows[0] + 1, group.material + 1, float(shells.thickness[group.rows[0]])
        nodes = shells.nodes[group.rows]
        unbent = in_symmetry_plane(job.model, nodes, normalised(area_vectors(job.model.points, nodes)))
        stiffness = steel, group.share * thickness, steel, 1.0 if unbent else group.share**-2, steel, SHEAR_CORRECTION
        faces = () if unbent or group.share == 1 else (BLANK, -thickness / 2, thickness / 2)
        yield from comments("$", [group.label])
        yield from _card("PSHELL", number, *stiffness, *faces)
        for shell in group.rows:
            name, corners = ("CTRIA3", 3) if triangle[shell] else ("CQUAD4", 4)
            yield from _card(name, shell + 1, number, *shells.nodes[shell, :corners] + 1)


def _bars(job: Job) -> Iterator[str]:
    """Plane 1 of a bar lies across its web."""
    beams, start = job.model.beams, len(job.model.shells) + 1
    across = beam.axes(job.model.points, beams)[:, 1]
    for group in beam_groups(job):
        number, kind = start + group.rows[0], beams.section[group.rows[0]]
        section, profile = beams.sections[kind], job.profiles[kind]
        properties = group.share * np.array(
            [section.area, section.inertia_z, section.inertia_y, section.torsion_constant]
        )
        # A blank factor is a section that is rigid in shear.
        shear = [
            area / section.area if np.isfinite(area) else BLANK for area in (section.shear_area_y, section.shear_area_z)
        ]
        yield from comments("$", [group.label + (f", {profile.name}" if profile else "")])
        fibres = section.fibres.astype(float).ravel()
        yield from _card("PBAR", number, group.material + 1, *properties, BLANK, BLANK, *fibres, *shear)
        for bar in group.rows:
            ends, offsets = beams.nodes[bar] + 1, beams.offset[bar].astype(float).ravel()
            yield from _card("CBAR", start + bar, number, *ends, *across[bar], BLANK, BLANK, BLANK, *offsets)


def _card(name: str, *values: object) -> Iterator[str]:
    """Four fields of 16 characters to a line, and lines in pairs. A real keeps ten digits."""
    fields = [
        f"{value if abs(value) > TINY else 0.0:16.9E}" if isinstance(value, float) else f"{value!s:>16}"
        for value in values
    ]
    for start in range(0, len(fields) + -len(fields) % 8, 4):
        yield f"{'*' if start else name + '*':8}{''.join(fields[start : start + 4])}".rstrip()
