"""From gross scantlings to net ones."""

from dataclasses import replace

import numpy as np

from forefoot.errors import InputError
from forefoot.structure.design.profiles import Profile
from forefoot.structure.mesh import Mesh
from forefoot.units import MM, Array


def corroded(mesh: Mesh, deduction: Array) -> Mesh:
    """Take each member's `deduction`, in m, off its plates and the walls of its profiles. Outlines stay as they are."""
    shell_loss = deduction[mesh.shell_member]
    beam_loss = deduction[mesh.beam_member]
    thickness = mesh.shells.thickness - shell_loss
    for member in mesh.shell_member[thickness < shell_loss][:1]:
        raise InputError(_too_much(mesh.members[member].name, deduction[member]))

    net_sections, first, section = np.unique(
        mesh.beams.section + 1j * beam_loss, return_index=True, return_inverse=True
    )
    profiles = []
    sections = []
    shift = np.zeros(len(net_sections))
    for number, beam in enumerate(first):
        gross = net = mesh.profiles[mesh.beams.section[beam]]
        properties = mesh.beams.sections[mesh.beams.section[beam]]
        if beam_loss[beam]:
            net = _thinned(gross, beam_loss[beam], mesh.members[mesh.beam_member[beam]].name)
            properties = net.beam_section()
            shift[number] = net.centroid - (gross or net).centroid
        profiles.append(net)
        sections.append(properties)
    on_plating = mesh.beams.offset.any(axis=2, keepdims=True)
    offset = mesh.beams.offset + (shift[section, None] * mesh.beams.web)[:, None] * on_plating
    return replace(
        mesh,
        shells=replace(mesh.shells, thickness=thickness),
        beams=replace(mesh.beams, section=section, sections=tuple(sections), offset=offset),
        beam_thickness=mesh.beam_thickness - beam_loss,
        profiles=tuple(profiles),
    )


def _thinned(profile: Profile | None, loss: float, member: str) -> Profile:
    """The profile with `loss` m taken off its web and its flange."""
    if profile is None:
        raise InputError(
            f"the {member} has section properties but no known shape, so no corrosion can be taken off it. "
            "Give it corrosion_mm = 0, and a net section in the deck."
        )
    if 2 * loss > min(profile.web_thickness, profile.flange_thickness or np.inf):
        raise InputError(_too_much(member, loss))
    return replace(
        profile,
        name=f"{profile.name} less {loss / MM:g} mm",
        web_thickness=profile.web_thickness - loss,
        flange_thickness=max(profile.flange_thickness - loss, 0.0),
    )


def _too_much(member: str, loss: float) -> str:
    return f"corrosion_mm = {loss / MM:g} would take more than half the thickness of the {member}."
