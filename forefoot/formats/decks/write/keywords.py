"""The parts of a keyword deck that CalculiX and Abaqus share. Nodes and shells are numbered from 1, beams after."""

from collections.abc import Iterable, Iterator

import numpy as np

from forefoot.errors import InputError
from forefoot.fem import beam
from forefoot.fem.model import Material, Model, area_vectors, normalised, place
from forefoot.formats.decks.write.job import Group, Job, comments, in_symmetry_plane
from forefoot.units import Array

ENTRIES_A_LINE = 10
SAME_OFFSET = 1e-6


def row(*values: object) -> str:
    """Twelve digits fit CalculiX's fields of 20 characters."""
    return ", ".join(f"{value + 0.0:.12g}" if isinstance(value, float) else str(value) for value in values)


def listed(values: Iterable[object]) -> Iterator[str]:
    entries = list(values)
    for start in range(0, len(entries), ENTRIES_A_LINE):
        yield row(*entries[start : start + ENTRIES_A_LINE])


def nodes(points: Array) -> Iterator[str]:
    yield "*NODE, NSET=NALL"
    for number, point in enumerate(points.tolist(), 1):
        yield row(number, *point)


def elements(kind: str, name: str, numbers: Array, connected: Array) -> Iterator[str]:
    if len(numbers):
        yield f"*ELEMENT, TYPE={kind}, ELSET={name}"
        yield from (row(*entry) for entry in np.column_stack([numbers, connected + 1]).tolist())


def material(name: str, given: Material, *elastic: str) -> Iterator[str]:
    """Isotropic, unless the lines of an `elastic` card are given."""
    yield f"*MATERIAL, NAME={name}"
    yield from elastic or ("*ELASTIC", row(given.youngs_modulus, given.poisson_ratio))
    if given.density:
        yield from ("*DENSITY", row(given.density))


def shells(model: Model, group: Group, shapes: dict[str, Array]) -> Iterator[str]:
    """`shapes` gives every shell's nodes as a quadrilateral and then as a triangle, under those elements' types."""
    own = model.shells.take(group.rows)
    check_thinning(model, group, own.nodes, normalised(area_vectors(model.points, own.nodes)))
    yield from comments("**", [group.label])
    for (kind, connected), chosen in zip(shapes.items(), (~own.is_triangle, own.is_triangle), strict=True):
        yield from elements(kind, group.name, group.rows[chosen] + 1, connected[group.rows[chosen]])
    yield f"*SHELL SECTION, ELSET={group.name}, MATERIAL=M{group.material + 1}"
    yield row(own.thickness[0] * group.share)


def check_thinning(model: Model, group: Group, connected: Array, direction: Array) -> None:
    """Refuse a share that cannot be written as less thickness along `direction`."""
    if group.share != 1 and not in_symmetry_plane(model, connected, direction):
        raise InputError(
            f'only {group.share:g} of the member "{group.member}" counts, but it does not lie in a plane of symmetry. '
            "The Nastran deck can hold that."
        )


def section_placing(model: Model) -> tuple[Array, Array]:
    """Each beam's direction 1, across its web, and its centroid's offset along directions 1 and 2."""
    axes = beam.axes(model.points, model.beams)
    offset = model.beams.offset @ axes.mT
    uneven = (np.ptp(offset, axis=1).max(axis=1) > SAME_OFFSET) | (np.abs(offset[:, 0, 0]) > SAME_OFFSET)
    if uneven.any():
        where = place(model.points[model.beams.nodes[uneven.argmax()]].mean(axis=0))
        raise InputError(
            f"the beam at {where} is offset along its axis, or differently at its two ends. "
            "Only the Nastran deck can hold that."
        )
    return axes[:, 1].round(9), offset[:, 0, 1:].round(9)


def supports(fixed: Array) -> Iterator[str]:
    """One node set for each pattern of held freedoms, named after them."""
    for pattern in np.unique(fixed[fixed.any(axis=1)], axis=0):
        held = np.flatnonzero(pattern) + 1
        name = f"HELD_{''.join(map(str, held))}"
        yield f"*NSET, NSET={name}"
        yield from listed(np.flatnonzero((fixed == pattern).all(axis=1)) + 1)
        yield "*BOUNDARY"
        yield from (row(name, freedom, freedom) for freedom in held)


def step(job: Job, sets: dict[str, int], output: list[str]) -> Iterator[str]:
    """`sets` gives each element set's material. In both programs a positive P pushes along the shell's normal."""
    for name, rows in job.shell_sets.items():
        yield from [f"*ELSET, ELSET={name}", *listed(rows + 1)] if len(rows) else []
    yield from ("*STEP", "*STATIC")
    loads = [row(shell + 1, "P", -job.pressure[shell]) for shell in np.flatnonzero(job.pressure)]
    heavy = [name for name, number in sets.items() if job.model.materials[number].density]
    loads += [row(name, "GRAV", job.gravity, 0.0, 0.0, -1.0) for name in heavy if job.gravity]
    yield from ["*DLOAD", *loads] if loads else []
    yield from (*output, "*END STEP")
