"""A plate that closes a section is small, or else stiffened, whatever the hull."""

from dataclasses import replace

import numpy as np
import pytest
from support.hulls.offsets import prism

from forefoot.fem.model import Material, area_vectors
from forefoot.fem.statics import solve
from forefoot.hull.lines import Hull
from forefoot.hull.section import Section
from forefoot.hull.ship import Ship
from forefoot.loads.bki import BkiShip
from forefoot.loads.mapping import nodal_forces
from forefoot.loads.steady import still_water
from forefoot.structure.design.scantlings import Arrangement, CrossStructure, Scantlings
from forefoot.structure.design.sizing import rule_plates, rule_profiles
from forefoot.structure.geometry.generation import build_forebody, draw_forebody
from forefoot.structure.member import Member

SPACING = 0.6
LAYOUT = Arrangement(
    frame_spacing=SPACING,
    panel_width=SPACING,
    web_frame_every=5,
    bulkheads={96: "pinned"},
    inner_bottom_height=0.8,
    floor_depth=0.8,
    girder_spacing=1.0,
    stringer_heights=(2.9, 5.3),
    bracket_leg=0.5,
    pillars=True,
)
# Half-breadths and heights.
SECTIONS = {
    "box": ([0, 5, 5], [0, 0, 7]),
    "stem under a flare": ([0, 0.3, 0.3, 6], [0, 0.2, 4, 8]),
    "tumblehome": ([0, 4, 4, 0.5], [0, 0.5, 3, 7]),
    "bulb, neck and flare": ([0, 2, 2, 0.2, 0.2, 4], [0, 0.7, 2.5, 3.5, 4.5, 7.5]),
    "shelf": ([0, 1, 1, 5, 5], [0, 0.3, 3.5, 3.5, 7]),
}


def build(hull, layout=LAYOUT, size=0.4):
    ship = Ship(hull, 60, 2.0)
    rule = BkiShip.of(ship, 1.0)
    plates = rule_plates(rule, layout, 0.0, 2.0, 1.0)
    profiles = rule_profiles(rule, layout, plates, 1.0)
    profiles |= dict.fromkeys(["wet_deck_stiffener", "girder_stiffener"], profiles["frame"])
    work = draw_forebody(ship, layout, Scantlings(plates, profiles))
    return build_forebody(work, layout, Material(206e9, 0.3, 7850), size)


def shells_of(mesh, member):
    return mesh.shells.nodes[mesh.shell_member == mesh.members.index(member)]


def furthest_from_support(mesh, member):
    """Of any node of a plate, from the nearest beam or other plate."""
    own = np.unique(shells_of(mesh, member))
    others = mesh.shells.nodes[mesh.shell_member != mesh.members.index(member)]
    held = np.intersect1d(own, np.r_[others.ravel(), mesh.beams.nodes.ravel()])
    return np.linalg.norm(mesh.points[own, None] - mesh.points[held], axis=2).min(axis=1).max()


@pytest.mark.parametrize("name", SECTIONS)
def test_the_plate_on_a_blunt_bow_is_stiffened_and_fills_the_section(name):
    y, z = SECTIONS[name]
    forebody = build(prism(y, z))
    mesh = forebody.mesh
    stem = Member("stem plate", 100)
    assert furthest_from_support(mesh, stem) < SPACING
    faces = np.r_[shells_of(mesh, stem), shells_of(mesh, Member("floor", 100))]
    assert area_vectors(mesh.points, faces)[:, 0].sum() == pytest.approx(np.trapezoid(y, z), rel=0.005)
    loads = np.zeros((1, len(mesh.points), 6))
    loads[0, :, :3] = nodal_forces(still_water(2.0, 1025.0), mesh.points, forebody.wetted_faces)
    assert solve(forebody.model, loads).equilibrium_error < 1e-9


def supply_vessel():
    """The keel jumps from 1 m to 4 m after frame 98, so the lower stringer ends under a flare that is 11 m wide."""
    sections = (
        Section.through([0, 5, 6], [0, 0.5, 9]),
        Section.through([0, 0.3, 0.3, 5.5], [1, 1.2, 4.5, 9]),
        Section.through([0, 0.3, 5.4], [4, 4.6, 9]),
        Section.through([0, 0.3, 4], [6, 6.4, 9]),
    )
    return Hull(np.array([0, 58.8, 59.4, 61.2]), sections)


def test_a_stringer_under_a_wide_flare_ends_on_a_stiffener():
    mesh = build(supply_vessel()).mesh
    assert furthest_from_support(mesh, Member("floor", 98)) < SPACING
    stringer, stiffeners = (
        mesh.beams.nodes[mesh.beam_member == mesh.members.index(member)].ravel()
        for member in (Member("stringer 1"), Member("plate stiffener", 98))
    )
    assert stringer[mesh.points[stringer, 0].argmax()] in stiffeners


def test_a_demihulls_plate_is_stiffened_on_both_sides():
    cross = CrossStructure(hull_centre=8.0, wet_deck_height=4.0, fore_frame=100, girder_spacing=1.8)
    layout = replace(LAYOUT, cross=cross)
    mesh = build(prism([0, 2, 2], [0, 0, 7]), layout).mesh
    assert furthest_from_support(mesh, Member("stem plate", 100)) < SPACING


def test_a_narrow_plate_has_no_stiffeners():
    mesh = build(prism([0, 0.8, 0.8], [0, 0, 7])).mesh
    assert not any(member.kind.startswith("plate ") for member in mesh.members)
