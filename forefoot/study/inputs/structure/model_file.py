"""A user's deck or bare mesh, in the ship's axes."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from forefoot.errors import InputError
from forefoot.fem.model import FREEDOMS, Beams, Model, Shells, place
from forefoot.formats.decks.deck import Deck
from forefoot.formats.decks.files import DECK_SUFFIXES, read_deck
from forefoot.formats.decks.read.unit_checks import THICKNESS
from forefoot.formats.mesh_files import read_mesh
from forefoot.structure.member import Member
from forefoot.structure.mesh import centreline_of_half, centreline_share
from forefoot.structure.model import SYMMETRY
from forefoot.study.inputs.settings import Settings
from forefoot.study.inputs.structure.members import member_tables, read_members, read_steel
from forefoot.units import MM, Array

BARE = (".msh", ".vtu")
# Rounding in a file may leave a node this far off the centreline.
SNAP = 1 * MM


def model_path(settings: Settings) -> Path:
    """The path of the file that `[model]` names."""
    path = settings.path.parent / str(settings.get("model", "file"))
    if path.suffix.lower() not in (*DECK_SUFFIXES, *BARE):
        raise settings.error("model", "file", f"should end in one of {', '.join([*DECK_SUFFIXES, *BARE])}.")
    return path


def read_model_file(settings: Settings, path: Path) -> Deck:
    """The model in a deck or a bare mesh, in the ship's axes. A bare mesh's beams are not yet set on their plating."""
    if path.suffix.lower() in BARE:
        return _completed_mesh(settings, path)
    refuse_sections(settings)
    circular_section = settings.given("model", "circular_section")
    if circular_section:
        settings.get("model", "circular_section")
    deck = read_deck(path, settings.given("model", "units"), with_loads=False, circular_section=circular_section)
    settings.record_file_notes(path, deck.notes, [])
    settings.get("model", "units", "m")
    model = replace(deck.model, points=_placed(settings, deck.model.points))
    return replace(deck, model=model)


def refuse_sections(settings: Settings) -> None:
    """Refuses a thickness or a profile in `[members]`, which only a bare mesh takes.

    A common table is allowed if another hull has a bare mesh.
    """
    files = [hull.model.file or settings.study.model.file or "" for hull in settings.study.hulls.values()]
    any_is_bare = any(file.lower().endswith(BARE) for file in files)
    for heading, _, table in member_tables(settings):
        if (table.thickness_mm or table.profile) and (heading.startswith("[hulls.") or not any_is_bare):
            raise InputError(
                f"{settings.path}: {heading} thickness_mm and profile are for a bare mesh. A deck has its own "
                "sections, and a generated forebody takes them from [plates] and [profiles]."
            )


def _placed(settings: Settings, points: Array) -> Array:
    """The points in the ship's axes. A point that is nearly on the centreline is moved on to it."""
    points = points + settings.get("model", "origin_m")
    points[np.abs(points[:, 1]) < SNAP, 1] = 0.0
    return points


def _check_thickness(path: Path, thickness: Array, centres: Array) -> None:
    """Refuses a file whose array thickness_mm is plainly in another unit. The schema checks the study's own keys."""
    is_odd = ~THICKNESS.is_possible(thickness)
    if is_odd.sum() > len(thickness) / 2 or THICKNESS.is_slip(thickness).any():
        row = is_odd.argmax()
        doubt = THICKNESS.describe(thickness[row], f"the shell at {place(centres[row])}")
        raise InputError(f"{path}: {doubt}. The array thickness_mm is in mm, whatever [model] units says.")


def _completed_mesh(settings: Settings, path: Path) -> Deck:
    """A bare mesh, with the thicknesses, profiles and steel that the study gives."""
    bare = read_mesh(path)
    points = _placed(settings, bare.points * (MM if settings.get("model", "units", "m") == "mm" else 1.0))
    groups, member = np.unique(np.r_[bare.shell_group, bare.beam_group], return_inverse=True)
    names = tuple(group or "ungrouped" for group in groups.tolist())
    shell_member, beam_member = np.split(member, [len(bare.shell_nodes)])
    member_options = read_members(settings, [Member.named(name) for name in names])

    def lacking(number: int, key: str) -> InputError:
        return InputError(f'{settings.path}: {path.name} needs [members."{names[number]}"] {key}.')

    thickness = np.array([options.thickness or np.nan for options in member_options])[shell_member]
    if bare.shell_thickness is not None:
        thickness = np.where(np.isnan(thickness), bare.shell_thickness, thickness)
    if np.isnan(thickness).any():
        raise lacking(shell_member[np.isnan(thickness).argmax()], "thickness_mm")
    _check_thickness(path, thickness, points[bare.shell_nodes].mean(axis=1))
    stiffeners, section = np.unique(beam_member, return_inverse=True)
    profiles = tuple(filter(None, (member_options[number].profile for number in stiffeners)))
    if len(profiles) < len(stiffeners):
        raise lacking(next(number for number in stiffeners if not member_options[number].profile), "profile")

    centreline = centreline_of_half(points)
    count = len(section)
    steel = np.zeros_like(shell_member)
    shells = Shells(bare.shell_nodes, thickness, shell_member, centreline_share(centreline, bare.shell_nodes), steel)
    beams = Beams(
        nodes=bare.beam_nodes,
        web=np.zeros((count, 3)),
        offset=np.zeros((count, 2, 3)),
        section=section,
        share=centreline_share(centreline, bare.beam_nodes),
        material=np.zeros(count, int),
        sections=tuple(profile.beam_section() for profile in profiles),
    )
    fixed = np.zeros((len(points), FREEDOMS), bool) if bare.fixed is None else bare.fixed
    fixed[np.flatnonzero(centreline)[:, None], SYMMETRY] = True
    model = Model(points, shells, beams, (read_steel(settings),), fixed)
    return Deck(model, np.arange(len(points)) + 1, names, shell_member, beam_member, {}, profiles, (), ())
