from dataclasses import replace

import numpy as np
import pytest
from support.hulls.offsets import bulbous_offsets, hard_chine_offsets, hull_from, prism, thesis_ship, wigley_offsets

from forefoot.errors import ForefootError
from forefoot.fem.model import Material, area_vectors
from forefoot.fem.statics import solve
from forefoot.fem.topology import edges_of
from forefoot.hull.forms.uv_family import FamilyHull, family_hull
from forefoot.hull.ship import Ship
from forefoot.loads.bki import BkiShip
from forefoot.loads.mapping import nodal_forces
from forefoot.loads.steady import still_water
from forefoot.structure.design.profiles import parse_profile
from forefoot.structure.design.scantlings import Arrangement, CrossStructure, Scantlings
from forefoot.structure.design.sizing import rule_plates, rule_profiles
from forefoot.structure.geometry.generation import build_forebody, draw_forebody
from forefoot.structure.member import Member
from forefoot.structure.meshing.checks import check_mesh, quality
from forefoot.structure.submodel.extraction import cut_out, surroundings
from forefoot.structure.submodel.refinement import Zone

LAYOUT = Arrangement(
    frame_spacing=0.6,
    panel_width=0.6,
    web_frame_every=5,
    bulkheads={69: "pinned", 92: "roller"},
    inner_bottom_height=0.8,
    floor_depth=0.8,
    girder_spacing=1.0,
    stringer_heights=(2.4,),
    bracket_leg=0.5,
    pillars=True,
)
SECTIONS = ["flat 120x12", "bulb 160x8", "L 150x90x10", "T 300x100x10x14"]


def build(ship, layout=LAYOUT, size=0.3, web="T 700x150x14", random=None):
    rule = BkiShip.of(ship, 1.0)
    plates = rule_plates(rule, layout, 2e4, ship.draught, 1.0)
    profiles = rule_profiles(rule, layout, plates, 1.0) | {"web_frame": parse_profile(web)}
    if layout.cross:
        profiles |= dict.fromkeys(["wet_deck_stiffener", "girder_stiffener"], profiles["frame"])
    if random is not None:
        plates = {kind: random.integers(6, 30) * 1e-3 for kind in plates}
        profiles |= {
            kind: parse_profile(random.choice(SECTIONS)) for kind in profiles if kind not in ("web_frame", "pillar")
        }
    return build_forebody(
        draw_forebody(ship, layout, Scantlings(plates, profiles)), layout, Material(206e9, 0.3, 7850), size
    )


@pytest.fixture(scope="module")
def v_bow():
    return build(thesis_ship("V"))


def test_every_kind_of_member_is_built(v_bow):
    plates = {v_bow.mesh.members[member].kind for member in v_bow.mesh.shell_member}
    beams = {v_bow.mesh.members[member].kind for member in v_bow.mesh.beam_member}
    assert plates >= {"bottom shell", "side shell", "inner bottom", "floor", "centre girder", "side girder 1"}
    assert plates >= {"web frame", "bracket", "deck", "bulkhead", "stem plate"}
    assert beams >= {"frame", "deck beam", "strong beam", "stringer 1", "pillar", "face flat", "deck girder 1"}


def test_a_generated_member_keeps_its_role_when_its_name_is_read_again(v_bow):
    for member in v_bow.mesh.members:
        assert member.declared_role
        assert Member(member.kind, member.frame).role == member.role
        assert Member.named(member.name.upper().replace(" ", "_")).role == member.role


def test_each_member_is_meshed_as_its_role_says(v_bow):
    mesh = v_bow.mesh
    is_beam = np.array([member.role.is_beam for member in mesh.members])
    assert is_beam[mesh.beam_member].all()
    assert not is_beam[mesh.shell_member].any()


def test_frames_stay_at_the_frame_spacing_when_the_panels_are_narrower():
    forebody = build(thesis_ship("V"), replace(LAYOUT, panel_width=0.4, bulkheads={86: "pinned"}))
    mesh = forebody.mesh
    assert (forebody.frame_spacing, forebody.panel_width) == (0.6, 0.4)
    frames = {number: member.frame for number, member in enumerate(mesh.members) if member.kind == "frame"}
    assert frames
    for number, frame in frames.items():
        assert mesh.points[mesh.beams.nodes[mesh.beam_member == number], 0] == pytest.approx(0.6 * frame)


def test_the_shell_lies_on_the_hull(v_bow):
    hull = thesis_ship("V").hull
    points = v_bow.mesh.points[np.unique(v_bow.wetted_faces)]
    for x, y, z in points[points[:, 0] < 57][::17]:
        section = hull.section_at(x)
        contour = section.at_girth(np.linspace(0, section.girth[-1], 4000))
        assert np.hypot(contour[0] - y, contour[1] - z).min() < 0.01


def test_refined_plating_lies_on_the_lines_whatever_the_working_mesh(v_bow):
    section = thesis_ship("V").hull.section_at(51.0)
    part = cut_out(surroundings(v_bow, Zone(np.array([51.0, *section.at_girth(1.4)]), 0.013))).part
    points = part.mesh.points[np.unique(part.wetted_faces)]
    _, y, z = points[np.isclose(points[:, 0], 51.0) & (points[:, 2] > 0.05) & (points[:, 2] < 1)].T
    assert len(y) > 30
    assert y == pytest.approx(np.interp(z, section.z, section.y), abs=1e-6)


def test_still_water_gives_the_forebodys_buoyancy(v_bow):
    x = np.linspace(41.4, 60, 125)
    volume = np.trapezoid([thesis_ship("V").hull.section_at(at).below(2.7).area for at in x], x)
    lift = nodal_forces(still_water(2.7, 1025.0), v_bow.mesh.points, v_bow.wetted_faces)[:, 2].sum()
    assert 2 * lift == pytest.approx(1025 * 9.81 * volume, rel=0.005)


def test_cargo_lies_on_the_inner_bottom_of_the_hold(v_bow):
    x = np.linspace(41.4, 55.2, 50)
    area = np.trapezoid([thesis_ship("V").hull.section_at(at).half_breadth(0.8) for at in x], x)
    assert area_vectors(v_bow.mesh.points, v_bow.hold_faces).sum(axis=0) == pytest.approx(
        [0, 0, area], rel=0.002, abs=1e-9
    )


def test_members_on_the_centreline_count_half(v_bow):
    mesh = v_bow.mesh
    assert {mesh.members[member].kind for member in mesh.shell_member[mesh.shells.share == 0.5]} == {"centre girder"}
    on_centreline = {mesh.members[member].kind for member in mesh.beam_member[mesh.beams.share == 0.5]}
    assert on_centreline == {"pillar", "centre deck girder", "bulkhead girder"}


def test_frames_stand_inboard_of_the_shell(v_bow):
    mesh = v_bow.mesh
    frames = np.array([member.kind == "frame" for member in mesh.members])[mesh.beam_member]
    assert (mesh.beams.web[frames, 1] < 0).all()
    assert (np.sum(mesh.beams.offset[:, 0] * mesh.beams.web, axis=1)[frames] > 0.05).all()


def test_a_place_is_named_by_its_members(v_bow):
    x, y, z = v_bow.mesh.points.T
    node = np.where(np.isclose(x, 50.4) & (z < 0.2), np.abs(y - 0.5), np.inf).argmin()
    bottom = next(n for n in np.unique(v_bow.wetted_faces) if np.isclose(x[n], 50.4) and abs(y[n] - y[node]) < 0.2)
    assert v_bow.describe(bottom, Member("floor", 84)) == "floor at frame 84, at the weld to the bottom shell"


def test_a_crack_is_found(v_bow):
    shells = v_bow.mesh.shells
    edges = edges_of(shells.nodes)
    free_edges = edges.nodes[edges.uses == 1]
    holed = np.delete(shells.nodes, len(shells) // 2, axis=0)
    with pytest.raises(ForefootError, match="a crack at x ="):
        check_mesh(replace(v_bow.mesh, shells=replace(shells, nodes=holed)), free_edges)


def test_the_model_follows_a_bulb_past_the_stem():
    mesh = build(Ship(hull_from(bulbous_offsets()), 60, 3.0)).mesh
    cut = [member.kind for member in mesh.members].index("cut-off plate")
    nose = mesh.points[mesh.points[:, 0] > mesh.points[mesh.shells.nodes[mesh.shell_member == cut], 0].max() + 1e-6]
    assert nose[:, 0].max() > 61
    assert nose[:, 2].max() < 2.5 + 0.3


def random_forebody(seed, hulls):
    random = np.random.default_rng(seed)
    form = FamilyHull(
        60, random.uniform(8, 13), random.uniform(3.5, 7), 2.7, random.uniform(0.55, 0.78), 0.98, 30, random.random()
    )
    ship = [
        lambda: Ship(family_hull(form), 60, 2.7),
        lambda: Ship(hull_from(hard_chine_offsets()), 30, 1.6),
        lambda: Ship(hull_from(bulbous_offsets()), 60, 3.0),
        lambda: Ship(hull_from(wigley_offsets(60, 8, 3)), 60, 3.0),
        lambda: Ship(prism([0, 3, 4, 4], [0, 0, 0.8, 4]), 60, 2.0),
    ][seed % 5]()
    spacing, floor = random.uniform(0.45, 0.8), random.uniform(0.45, 1.2)
    first, collision = (int(share * ship.lpp / spacing) for share in (0.78, random.uniform(0.88, 0.97)))
    layout = Arrangement(
        frame_spacing=spacing,
        panel_width=spacing,
        web_frame_every=int(random.integers(1, 6)),
        bulkheads={first: "pinned", collision: "roller"},
        inner_bottom_height=floor,
        floor_depth=floor,
        girder_spacing=random.uniform(0.5, 2.0),
        stringer_heights=(random.uniform(1.6, 2.6),),
        bracket_leg=random.uniform(spacing / 2, 0.8),
        pillars=True,
    )
    if hulls == 2:
        fore_frame = int(random.integers(first + 3, collision + 2))
        deck = min(ship.hull.section_at(frame * spacing).top for frame in range(first, fore_frame + 1))
        lowest = max(floor, ship.hull.section_at(fore_frame * spacing).keel) + 0.7 * spacing
        height = random.uniform(lowest, deck - 0.6 * spacing)
        centre = ship.hull.beam / 2 + random.uniform(0.4, 3)
        cross = CrossStructure(
            hull_centre=centre, wet_deck_height=height, fore_frame=fore_frame, girder_spacing=random.uniform(0.5, 2.5)
        )
        layout = replace(layout, cross=cross)
    return ship, build(ship, layout, random.uniform(0.18, 0.5), f"T {random.integers(200, 800)}x120x12", random)


@pytest.mark.parametrize(
    ("hulls", "seed"),
    [
        pytest.param(hulls, seed, marks=() if seed in quick else pytest.mark.long)
        for hulls, quick, count in ((1, range(3), 200), (2, [1], 60))
        for seed in range(count)
    ],
)
def test_any_hull_and_scantlings_mesh_refine_and_solve(hulls, seed):
    ship, forebody = random_forebody(seed, hulls)
    loads = np.zeros((1, len(forebody.mesh.points), 6))
    loads[0, :, :3] = nodal_forces(still_water(ship.draught, 1025.0), forebody.mesh.points, forebody.wetted_faces)
    solution = solve(forebody.model, loads)
    assert loads[0, :, 2].sum() > 0
    assert solution.equilibrium_error < 1e-9
    assert np.abs(solution.displacement[..., :3]).max() < 0.05
    assert quality(forebody.mesh).smallest_angle_deg > 1

    # Refining checks itself for cracks and overlaps. A rigid shift of the cut must then carry the whole part along.
    random, welds, points = np.random.default_rng(seed), forebody.welds, forebody.mesh.points
    shift = np.zeros_like(loads)
    shift[..., 0] = 1.0
    free = forebody.with_mesh(forebody.mesh, np.zeros_like(forebody.model.fixed))
    for nodes in (welds.toes.node, np.flatnonzero(welds.corners), welds.edges.nodes[welds.welded, 0]):
        for centre in points[random.permutation(nodes)[:1]]:
            submodel = cut_out(surroundings(free, Zone(centre, random.choice([0.008, 0.012, 0.025, 0.05]))))
            model = submodel.part.model
            if len(submodel.cut):
                moved = solve(
                    model, np.zeros((1, *model.fixed.shape)), prescribed=submodel.prescribed(shift[:, submodel.source])
                )
                assert moved.displacement[..., 0] == pytest.approx(1.0, abs=1e-5)


def test_a_stringer_ends_on_a_plate(v_bow):
    mesh = v_bow.mesh
    nodes = mesh.beams.nodes[mesh.beam_member == mesh.members.index(Member("stringer 1"))].ravel()
    kinds = {member.kind for member in v_bow.members_at(nodes[mesh.points[nodes, 0].argmax()])}
    assert kinds & {"floor", "web frame", "stem plate"}


def test_with_no_collision_bulkhead_the_hold_runs_on():
    forebody = build(thesis_ship("V"), replace(LAYOUT, bulkheads={85: "clamped"}))
    assert forebody.mesh.points[forebody.hold_faces, 0].max() > 55.2
