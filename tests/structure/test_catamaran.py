"""The box has walls at y = 3 and 5 m, its wet deck at z = 2.5 m and its deck at 4 m. Frames are 0.5 m apart,
and the wet deck's girders are at y = 0.75 and 2.25 m.
"""

from dataclasses import replace

import numpy as np
import pytest
from support.browser import chromium, open_report, wait_for
from support.fem import ccx
from support.hulls.offsets import hard_chine_offsets, write_study
from support.studies.twin_structures import VESSELS, input_of, short_boat_study, structure_of, twin_study

import forefoot
from forefoot.errors import InputError
from forefoot.fatigue.read_out import READ_AT, READ_OUTS
from forefoot.fem.assembly import nodal_mass
from forefoot.fem.model import area_vectors
from forefoot.fem.sampling import sample
from forefoot.fem.statics import solve
from forefoot.fem.topology import edges_of
from forefoot.loads.mapping import nodal_forces
from forefoot.loads.steady import still_water
from forefoot.rules.panels import find_panels, rectangles
from forefoot.rules.plating import plating_of
from forefoot.structure.details.kinds import Detail, read_out_paths
from forefoot.structure.geometry.cross_structure import measure_tunnel
from forefoot.structure.member import Member
from forefoot.structure.meshing.checks import quality
from forefoot.structure.submodel.extraction import cut_out, surroundings
from forefoot.structure.submodel.refinement import Zone
from forefoot.viz.model.mesh_sites import display_mesh_of

WET_DECK, PRESSURE, THICKNESS = Member("wet deck"), 50e3, 0.008
BOX = """[structure]
frame_spacing_m = 0.5
web_frame_every = 6
bulkheads = [{ frame = 35, support = "pinned" }, { frame = 41, support = "roller" }]
[plates]
wet_deck_mm = 8
"""


def box_study(folder, size=0.125, extra=""):
    return twin_study(folder, "box", f"{BOX}{extra}\n[mesh]\nsize_m = {size}", "fore_end_m = 23")


@pytest.fixture(scope="module")
def structure(tmp_path_factory):
    return structure_of(box_study(tmp_path_factory.mktemp("box"), 0.25))


@pytest.fixture(scope="module")
def box(structure):
    return structure.forebody


def shells_of(forebody, kind):
    return np.array([member.kind == kind for member in forebody.mesh.members])[forebody.mesh.shell_member]


def area_of(forebody, shells):
    return area_vectors(forebody.mesh.points, forebody.mesh.shells.nodes[shells]).sum(axis=0)


def on_wet_deck(forebody, height=2.5):
    loads = np.zeros((1, len(forebody.mesh.points), 6))
    faces = forebody.wetted_faces[np.isclose(forebody.mesh.points[forebody.wetted_faces, 2], height).all(axis=1)]
    loads[0, :, :3] = nodal_forces(lambda points: np.full(len(points), PRESSURE), forebody.mesh.points, faces)
    return loads


def test_the_sea_presses_on_all_of_the_outside_and_nothing_else(box):
    """The model is 6.5 m long, and 5.5 m of it has a wet deck."""
    wetted = {box.mesh.members[member].kind for member in box.mesh.shell_member[box.wetted]}
    assert wetted == {"bottom shell", "side shell", "inner side", "wet deck"}
    for kind, area in {
        "wet deck": [0, 0, -3 * 5.5],
        "bottom shell": [0, 0, -2 * 6.5],
        "deck": [0, 0, 3 * 5.5 + 2 * 6.5],
        "longitudinal bulkhead": [0, -1.5 * 5.5, 0],
        "closing plate": [3 * 1.5, 0, 0],
        "cross beam": [2 * 3 * 1.5, 0, 0],
    }.items():
        assert area_of(box, shells_of(box, kind)) == pytest.approx(area, abs=1e-9), kind
    assert area_of(box, box.wetted)[1] == pytest.approx(1.5 * 5.5)
    assert area_of(box, box.hold) == pytest.approx([0, 0, 2 * 3])


def test_only_the_vessels_centreplane_is_a_plane_of_symmetry(box):
    mesh = box.mesh
    assert (mesh.shells.share == 1).all()
    assert (mesh.beams.share == 1).all()
    assert (box.mirrored == (mesh.points[:, 1] == 0)).all()
    assert abs(area_of(box, shells_of(box, "centre girder"))[1]) == pytest.approx(0.6 * 6.5)


def test_profiles_stand_inside_the_hull_and_on_top_of_the_wet_deck(box):
    mesh = box.mesh
    kind = np.array([member.selectors[0] for member in mesh.members])[mesh.beam_member]
    centroids = mesh.points[mesh.beams.nodes].mean(axis=1) + mesh.beams.offset.mean(axis=1)
    _, y, z = centroids[np.isin(kind, ["frame", "stringer"])].T
    assert ((np.abs(y - 4) < 1) & (z > 0)).all()
    assert np.sum(y < 4) == np.sum(y > 4)
    assert (centroids[kind == "wet deck stiffener", 2] > 2.55).all()


def test_the_cut_holds_the_cross_structure_and_a_roller_only_the_hull(box):
    x, y, _ = box.mesh.points.T
    assert box.model.fixed[np.isclose(x, 17.5), :3].all()
    assert (box.model.fixed[np.isclose(x, 20.5), 2] == (y[np.isclose(x, 20.5)] > 3 - 1e-9)).all()


def test_beams_land_on_others_at_the_inner_side_and_at_each_girder(box):
    x, y, z = box.mesh.points[box.landings].T
    assert (set(y), set(z)) == ({0.75, 2.25, 3.0}, {2.5})
    assert len(x) == 3 * 9


def test_steel_mass_is_of_both_hulls_and_the_whole_cross_structure(structure, box, tmp_path):
    thicker = structure_of(box_study(tmp_path, 0.25, "wet_deck_girder_mm = 17"))
    added = 0.017 - box.mesh.shells.thickness[shells_of(box, "wet deck girder 1")][0]
    assert thicker.steel_mass - structure.steel_mass == pytest.approx(4 * 5.5 * 1.5 * added * 7850)
    assert structure.steel_mass == pytest.approx(2 * nodal_mass(box.model).sum())


def test_the_wet_decks_panels_lie_between_its_stiffeners_and_girders(box):
    plating, edges = plating_of(box.model), edges_of(box.mesh.shells.nodes)
    panel = find_panels(box.model, plating, edges)
    found = rectangles(box.model, plating, edges, panel)
    sizes = [(found[each].length, found[each].width) for each in np.unique(panel[shells_of(box, "wet deck")])]
    assert np.array(sorted(sizes)) == pytest.approx(np.array([(0.75, 0.5)] * 11 + [(1.5, 0.5)] * 22), rel=0.01)


@pytest.mark.parametrize(
    ("point", "place"),
    [
        ((19.0, 1.5, 2.5), "wet deck at frame 38, at the weld to the wet deck stiffener"),
        ((20.5, 1.5, 2.5), "wet deck at frame 41, at the weld to the cross beam"),
        ((19.25, 0.75, 2.5), "wet deck between frames 38 and 39, at the weld to the wet deck girder 1"),
        (
            (19.25, 3.0, 2.5),
            "wet deck between frames 38 and 39, at the welds to the inner side, longitudinal bulkhead and stringer 1",
        ),
    ],
)
def test_the_wet_decks_welds_are_named_and_can_be_refined(box, point, place):
    node = np.linalg.norm(box.mesh.points - point, axis=1).argmin()
    assert box.describe(node, WET_DECK) == place
    part = cut_out(surroundings(box, Zone(np.array(point), 0.02), reach=1.0)).part
    paths = read_out_paths(part)
    paths = paths.take(shells_of(part, "wet deck")[paths.element])
    nearest = np.linalg.norm(paths.origin - point, axis=1).argmin()
    assert paths.origin[nearest] == pytest.approx(point, abs=0.011)
    assert paths.detail[nearest] == (Detail.STIFFENER_WELD if "stiffener" in place else Detail.PLATE_WELD)


def hot_spot_stress(forebody, solution, point):
    """Bending stress square to the wet deck's weld at `point`, by linear extrapolation."""
    submodel = cut_out(surroundings(forebody, Zone(np.array(point), THICKNESS)))
    part = submodel.part
    moved = solve(part.model, on_wet_deck(part), prescribed=submodel.prescribed(solution[:, submodel.source]))
    paths = read_out_paths(part)
    paths = paths.take(shells_of(part, "wet deck")[paths.element])
    paths = paths.take(np.linalg.norm(paths.origin - point, axis=1) < THICKNESS)
    patch = part.mesh.shells.patch[paths.element]
    near, far = (
        sample(part.model, moved.displacement, paths.origin + at * THICKNESS * paths.direction, patch, paths.direction)
        for at in READ_AT
    )
    return np.abs(READ_OUTS["dnv-a"].hot_spot_stress(near.bending, far.bending)[..., 0]).mean()


@pytest.mark.parametrize("size", [0.125, pytest.param(0.0625, marks=pytest.mark.validation)])
def test_a_wet_deck_panel_is_stressed_as_a_clamped_plate(tmp_path, size):
    """At the middle of its long side M = p s^2 / 12, for sides as 3 to 1 (Timoshenko and Woinowsky-Krieger, table 35).

    The stiffeners are made deep, as the theory's supports do not deflect.
    """
    forebody = structure_of(box_study(tmp_path, size, '[profiles]\nwet_deck_stiffener = "T 400x150x12"')).forebody
    solution = solve(forebody.model, on_wet_deck(forebody))
    assert solution.equilibrium_error < 1e-9
    assert solution.reaction(0)[:, 2].sum() == pytest.approx(-PRESSURE * 3 * 5.5)
    stress = hot_spot_stress(forebody, solution.displacement, (19.0, 1.5, 2.5))
    assert stress == pytest.approx(PRESSURE / 2 * (0.5 / THICKNESS) ** 2, rel=0.02)


@pytest.mark.parametrize("extent", ["forebody", pytest.param("ship", marks=pytest.mark.long)])
@pytest.mark.parametrize(
    "vessel", ["boat", *(pytest.param(each, marks=pytest.mark.long) for each in ("ferry", "ship"))]
)
def test_slender_hulls_get_a_sound_structure_by_default(tmp_path, vessel, extent):
    lines, length, draught, spacing, clearance = VESSELS[vessel][:5]
    keys = f'[structure]\nextent = "{extent}"\n[mesh]\nsize_m = {0.2 + length / 400}'
    forebody = structure_of(twin_study(tmp_path, vessel, keys)).forebody
    mesh, wet_deck = forebody.mesh, shells_of(forebody, "wet deck")
    x, y, z = mesh.points[mesh.shells.nodes[wet_deck]].T
    assert z == pytest.approx(draught + clearance, abs=1e-9)
    assert (x.min(), y.min()) == (mesh.points[:, 0].min(), 0)
    assert x.max() == pytest.approx(0.85 * length, abs=forebody.frame_spacing / 2)
    assert mesh.points[:, 1].max() == pytest.approx(spacing / 2 + lines()[:, 1].max(), rel=0.02)
    assert quality(mesh).smallest_angle_deg > 1
    loads = on_wet_deck(forebody, draught + clearance)
    loads[0, :, :3] += nodal_forces(still_water(draught, 1025.0), mesh.points, forebody.wetted_faces)
    assert loads[0, :, 1].sum() == pytest.approx(0, abs=1e-3 * loads[0, :, 2].sum())
    solution = solve(forebody.model, loads)
    assert solution.equilibrium_error < 1e-9
    assert np.abs(solution.displacement[..., :3]).max() < length / 1000


@pytest.fixture(scope="module")
def missed_against_calculix(tmp_path_factory):
    """The measures in which the exported plating misses the monohull's targets, on its own mesh and on half of it."""
    folder = tmp_path_factory.mktemp("calculix")
    job = ccx.without_beams(ccx.exported_job(short_boat_study(folder), "mine"))
    theirs, plates = ccx.in_calculix(job, folder), ccx.away_from_junctions(job.model)
    ours = {"default": ccx.in_forefoot(job), "halved": ccx.on_halved_mesh(job, ccx.in_forefoot)}
    return {mesh: set(ccx.missed_targets(result, theirs, plates)) for mesh, result in ours.items()}


@ccx.needs_ccx
@pytest.mark.long
def test_the_exported_plating_converges_on_calculix(missed_against_calculix):
    assert missed_against_calculix["default"] <= {"displacement rms"}
    assert not missed_against_calculix["halved"]


@ccx.needs_ccx
@pytest.mark.long
@pytest.mark.xfail(strict=True, reason="Four elements between frames are too soft: see docs/validation/structure.md")
def test_calculix_agrees_on_the_plating_at_the_default_mesh(missed_against_calculix):
    assert not missed_against_calculix["default"]


def test_a_narrow_tunnel_has_no_girder(tmp_path):
    """Its stiffeners then span the whole 1.6 m between the hulls."""
    given = input_of(twin_study(tmp_path, "box", spacing=3.6))
    layout = given.structure.source.layout
    tunnel = measure_tunnel(given.ship, layout, layout.cross)
    assert (set(tunnel.girders.values()), tunnel.longest_span) == ({0}, pytest.approx(1.6))


def test_a_short_wet_deck_moves_the_start_of_the_model_aft(tmp_path):
    """0.2 L aft of frame 28 is frame 18."""
    study = twin_study(tmp_path, "box", "[structure]\nframe_spacing_m = 0.5", "fore_end_m = 14")
    assert input_of(study).structure.aft_end == 9.0


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"clearance": 2.3}, r"clearance_m = 2.3 puts the wet deck 3.8 m above .* below the deck, at 4 m"),
        ({"extra": "[structure]\ndouble_bottom_height_m = 2.4"}, r"clearance_m = 1 .* the inner bottom, at 2.4 m"),
        ({"spacing": 2.3}, r"hull_spacing_m = 2.3 leaves 0.3 m between the hulls"),
        (
            {"extra": '[structure]\nbulkheads = [{ frame = 37, support = "pinned" }]'},
            "starts at frame 37, and the wet deck ends at frame 38",
        ),
        (
            {"extra": '[profiles]\nwet_deck_stiffener = "T 1600x200x14"'},
            r"wet_deck_stiffener .* does not fit in the 1.5 m",
        ),
        (
            {"vessel": "boat", "wet_deck": "fore_end_m = 25"},
            r"study\.toml.* cannot join the hull at frame 47 .* Change \[wet_deck\] clearance_m or fore_end_m",
        ),
    ],
)
def test_a_cross_structure_that_cannot_be_built_is_refused(tmp_path, changes, cause):
    with pytest.raises(InputError, match=cause):
        structure_of(twin_study(tmp_path, **{"vessel": "box"} | changes))


def test_a_monohull_has_no_use_for_the_keys_of_a_wet_deck(tmp_path):
    study = write_study(tmp_path, hard_chine_offsets(), 30, 1.6, extra="[plates]\nwet_deck_mm = 9")
    with pytest.raises(InputError, match=r"\[plates\] wet_deck_mm has no meaning without hull_spacing_m"):
        structure_of(study)


def test_the_view_has_both_hulls_and_keeps_the_wet_decks_framing(box):
    half = display_mesh_of(box)[0]
    assert half.is_half_a_catamaran
    assert "deck" in half.cut_away
    assert not any("wet deck" in group for group in half.cut_away)
    moved = np.ones((1, 3, len(half.points)), np.float16)
    whole = replace(half, values={"moved": moved}).with_mirror_image(["moved"])
    assert not whole.is_half
    underside = np.abs(area_vectors(whole.points, whole.where(whole.wetted).faces)[:, 2]).sum()
    assert underside == pytest.approx(6 * 5.5 + 4 * 6.5)
    assert whole.values["moved"][0].mean(axis=1) == pytest.approx([1, 0, 1])


@pytest.mark.validation
def test_a_run_checks_the_wet_deck_and_its_report_shows_both_hulls_from_below(tmp_path):
    results = forefoot.run(box_study(tmp_path, 0.25, "[fatigue]\nrefine = false"), tmp_path / "out")
    assert results.summary["hulls"]["mine"]["cases"][0]["hot_spots"][0]["members"][0].startswith("wet deck")
    checks = (results.folder / "mine/class_checks.csv").read_text(encoding="utf-8").splitlines()
    assert any("Sec 8 B.8.2" in row and "wet deck," in row for row in checks)
    plot = "document.getElementById('model')"
    with chromium() as page:
        open_report(page, results.folder)
        assert page.execute_script(f"return {plot}.layout.scene.yaxis.range") == pytest.approx([-5, 5], abs=0.05)
        page.find_element("id", "model-below").click()
        wait_for(page, f"{plot}.layout.scene.camera.eye.z < 0")
