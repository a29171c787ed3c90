"""A deck for CalculiX, which expands shells and beams into solids, and ties each section to its node."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from forefoot.errors import InputError
from forefoot.fem.model import Material
from forefoot.fem.shell import SHEAR_CORRECTION
from forefoot.formats.decks.read.own_export import ANISOTROPIC, MARK
from forefoot.formats.decks.write import keywords
from forefoot.formats.decks.write.job import UNITS, Group, Job, beam_groups, comments, shell_groups
from forefoot.formats.decks.write.keywords import row
from forefoot.formats.decks.write.midside import first_order, second_order
from forefoot.structure.design.profiles import Profile

KINDS = {1: ("S4", "S3", "B31"), 2: ("S8R", "S6", "B32R")}
PIPE_NAME_LENGTH = 20  # CalculiX 2.20 cuts the name of a pipe's set there
OUTPUT = ["*NODE FILE", "U, RF", "*EL FILE", "S"]
FIRST_ORDER_WARNING = (
    "Do not take results from this first-order deck in CalculiX. Its S4 and S3 lock in thin plating: on the demo, "
    "its largest displacement is 15 to 20 % below Forefoot's, and its peak plate stress 37 % below. "
    "Export with order 2 to run it there."
)
SECOND_ORDER_NOTE = (
    "CalculiX restrains the thickness of the solids that it makes from shells and beams, which stiffens them. So "
    "plates have no Poisson's ratio through their thickness, and beams none at all. Plates are isotropic in their "
    "plane, and need a CalculiX that takes a shell's material axes in that plane, as 2.20 does. "
    "The first-order deck is smaller, but its shells lock in CalculiX."
)


@dataclass(frozen=True)
class Part:
    """A piece of a profile: its size along directions 1 and 2, and its centre from the profile's centroid, in m."""

    suffix: str
    size: tuple[float, float]
    centre: tuple[float, float] = (0.0, 0.0)
    pipe_wall: float | None = None


def calculix_deck(job: Job, order: int = 2) -> Iterator[str]:
    """The lines of the deck. `order` 1 keeps the model's own nodes and materials, but CalculiX solves it badly."""
    model, (quadrilateral, triangle, bar) = job.model, KINDS[order]
    mesh = second_order(model) if order == 2 else first_order(model)
    yield from [MARK.format(len(model.points))] if order == 2 else []
    yield from comments("**", [*job.notes, UNITS, SECOND_ORDER_NOTE if order == 2 else FIRST_ORDER_WARNING])
    yield from keywords.nodes(mesh.points)
    for number, material in enumerate(model.materials, 1):
        if order == 2:
            yield from keywords.material(f"M{number}", material, *_plane_stress(material))
            yield from keywords.material(f"M{number}_BEAM", replace(material, poisson_ratio=0.0))
        else:
            yield from keywords.material(f"M{number}", material)

    sets = {}
    for group in shell_groups(job):
        yield from keywords.shells(model, group, {quadrilateral: mesh.quadrilaterals, triangle: mesh.triangles})
        sets[group.name] = group.material
    across, offset = keywords.section_placing(model)
    last = len(model.shells)
    for group in beam_groups(job, across, offset):
        first, profile = group.rows[0], _profile(job, group)
        if profile.kind != "tube":
            keywords.check_thinning(model, group, model.beams.nodes[group.rows], across[group.rows])
        if offset[first].any() and not profile.flange_width:
            _check_supports_on_plating(job, group)
        yield from comments("**", [f"{group.label}, {profile.name}"])
        for part in _parts(profile, group.share, order):
            name = f"{group.name[: PIPE_NAME_LENGTH - 2] if part.pipe_wall else group.name}_{part.suffix}"
            steel = f"M{group.material + 1}{'_BEAM' if order == 2 else ''}"
            yield from keywords.elements(bar, name, last + 1 + np.arange(len(group.rows)), mesh.beams[group.rows])
            # An offset is where the node lies from the part's centre, in units of the part's size.
            one, two = -(offset[first] + part.centre) / part.size + 0.0
            shape, sizes = ("PIPE", (part.size[0] / 2, part.pipe_wall)) if part.pipe_wall else ("RECT", part.size)
            yield f"*BEAM SECTION,ELSET={name},MATERIAL={steel},SECTION={shape},OFFSET1={one:.7g},OFFSET2={two:.7g}"
            yield from (row(*sizes), row(*across[first]))
            sets[name], last = group.material, last + len(group.rows)
    yield from keywords.supports(mesh.fixed)
    yield from keywords.step(job, sets, OUTPUT)


def _plane_stress(material: Material) -> list[str]:
    """The solid that behaves as a shell of `material` does, whatever holds its thickness."""
    youngs, shear = material.youngs_modulus, material.shear_modulus
    transverse = SHEAR_CORRECTION * shear
    constants = youngs, youngs, youngs, material.poisson_ratio, 0.0, 0.0, shear, transverse
    return [ANISOTROPIC, ",".join(f"{value:.9g}" for value in constants), row(transverse)]


def _profile(job: Job, group: Group) -> Profile:
    profile = job.profiles[job.model.beams.section[group.rows[0]]]
    if profile is None:
        raise InputError(
            f'the section of the member "{group.member}" is known only by its properties, and CalculiX needs its '
            "shape. The Abaqus and Nastran decks can hold it."
        )
    return profile


def _check_supports_on_plating(job: Job, group: Group) -> None:
    """CalculiX honours an offset only at a node that joins several solids."""
    if job.model.fixed[np.setdiff1d(job.model.beams.nodes[group.rows], job.model.shells.nodes)].any():
        raise InputError(
            f'the member "{group.member}" is offset, and supported away from any plating. CalculiX would move that '
            "support to the middle of the section. The Abaqus and Nastran decks can hold it."
        )


def _parts(profile: Profile, share: float, order: int) -> list[Part]:
    if profile.kind == "tube":
        return _tube(profile, share, order)
    web = Part("W", (share * profile.web_thickness, profile.web_height), (0, profile.web_height / 2 - profile.centroid))
    if not profile.flange_width:
        return [web]
    height = profile.height - profile.flange_thickness / 2 - profile.centroid
    return [web, Part("F", (share * profile.flange_width, profile.flange_thickness), (0, height))]


def _tube(profile: Profile, share: float, order: int) -> list[Part]:
    """A pipe with `share` of the area and inertia. CalculiX has no first-order pipe, so that is a square tube."""
    section = profile.beam_section()
    area, gyradius_squared = share * section.area, section.inertia_y / section.area
    if order == 2:
        outer, inner = np.sqrt(2 * gyradius_squared + np.array([1, -1]) * area / (2 * np.pi))
        return [Part("P", (2 * outer, 2 * outer), pipe_wall=outer - inner)]
    outer, inner = np.sqrt(6 * gyradius_squared + np.array([1, -1]) * area / 2)
    wall, arm = (outer - inner) / 2, (outer + inner) / 4
    return [
        Part("N", (outer, wall), (0, arm)),
        Part("S", (outer, wall), (0, -arm)),
        Part("E", (wall, inner), (arm, 0)),
        Part("W", (wall, inner), (-arm, 0)),
    ]
