from functools import cache

import numpy as np
import pytest
from support.hulls.offsets import hard_chine_offsets, hull_from, thesis_ship, wigley_offsets, write_study
from support.shared_data import shared_file
from support.studies.stages import settings_of

import forefoot
from forefoot.errors import InputError
from forefoot.fem.statics import solve
from forefoot.hull.forms.uv_family import FamilyHull, family_hull
from forefoot.hull.ship import Ship
from forefoot.loads.mapping import nodal_forces
from forefoot.loads.steady import still_water
from forefoot.runtime.stages import Stages
from forefoot.structure.geometry.frames import aftmost_frame, frame_sections
from forefoot.structure.geometry.generation import build_forebody, draw_forebody
from forefoot.structure.member import Member
from forefoot.structure.meshing.checks import quality
from forefoot.study.inputs.settings import Settings
from forefoot.study.inputs.ship.particulars import read_ship
from forefoot.study.inputs.structure.design import read_structure
from forefoot.study.schema.validation import read_study

WHOLE = 'extent = "ship"\n'
PLATES = {"floor", "web frame", "bulkhead", "stem plate", "cut-off plate"}
STERNS = ["counter", "cruiser", "stepped", "skeg", "fin", "boss"]
LONG = pytest.mark.long


@cache
def ship_with(stern):
    """30 m long and 4 m deep. Its bottom rises to a counter 1.8 m up, which ends 1.5 m aft of the perpendicular."""
    rows = []
    for x in np.r_[np.arange(-1.5, 6, 0.25), np.arange(6, 30.1, 1.5)]:
        keel, top, breadth = 1.8 * np.clip((10 - x) / 11.5, 0, 1) ** 1.5, 4.0, 3 * min(1, (30.5 - x) / 10) ** 0.7
        if stern == "cruiser":  # longest at the waterline
            top, breadth = min(2.4 + 2 * (x + 1.5), 4), breadth * min(1, (x + 1.55) / 9) ** 0.6
        if stern == "stepped":
            top = 5.0 if x < 4 else 3.2 if x < 12 else 4.0
        z = np.union1d(np.linspace(0, top, 41), keel + np.array([0, 0.01, 0.04]))
        y = breadth * np.sqrt(1 - np.clip(1 - (z - keel) / 1.5, 0, 1) ** 2)
        if stern in ("skeg", "fin") and x > 1.4:
            y = np.maximum(y, 0.15 if stern == "skeg" else 0.01)
        if stern == "boss":  # it reaches aft under the counter, across open water
            y = np.maximum(y, np.sqrt(np.clip(0.2 * min(x, 1) - (z - 0.5) ** 2, 0, None)))
            y = np.maximum(y, 0.12 * (x > 2.4))
        rows += [(x, *point) for point in zip(y, z, strict=True)]
    return Ship(hull_from(np.array(rows)), 30, 2.0)


def designed(folder, ship, keys=WHOLE):
    study = write_study(folder, hard_chine_offsets(), ship.lpp, ship.draught, extra=f"[structure]\n{keys}")
    return read_structure(Settings(study, read_study(study), "mine"), ship).source


def meshed(folder, ship, keys=WHOLE, frame_spaces=0.7):
    design = designed(folder, ship, keys)
    work = draw_forebody(ship, design.layout, design.sizes)
    return build_forebody(work, design.layout, design.material, frame_spaces * design.layout.frame_spacing)


def check_afloat(ship, whole):
    """Archimedes, less what the facets cut off the bilge and what lies beyond the end frames."""
    mesh = whole.mesh
    loads = np.zeros((1, len(mesh.points), 6))
    loads[0, :, :3] = nodal_forces(still_water(ship.draught, 1025.0), mesh.points, whole.wetted_faces)
    assert 2 * loads[0, :, 2].sum() == pytest.approx(1025 * 9.81 * ship.hydrostatics.volume, rel=0.02)
    solution = solve(whole.model, loads)
    assert solution.equilibrium_error < 1e-9
    assert np.abs(solution.displacement[..., :3]).max() < ship.lpp / 1000
    assert quality(mesh).smallest_angle_deg > 1
    for number, member in enumerate(mesh.members):
        if member.kind.startswith("stringer"):
            for end in np.flatnonzero(np.bincount(mesh.beams.nodes[mesh.beam_member == number].ravel()) == 1):
                assert PLATES & {other.kind for other in whole.members_at(end)}


def random_ship(folder, seed):
    random = np.random.default_rng(seed)
    form = FamilyHull(
        40, random.uniform(6, 9), random.uniform(3.5, 5), 2.4, random.uniform(0.55, 0.78), 0.98, 20, random.random()
    )
    ship = ship_with(STERNS[seed // 2 % len(STERNS)]) if seed % 2 else Ship(family_hull(form), 40, 2.4)
    keys = (
        f"frame_spacing_m = {random.uniform(0.5, 0.8)}\ndouble_bottom_height_m = {random.uniform(0.45, 1.2)}\n"
        f"web_frame_every = {random.integers(1, 6)}\ngirder_spacing_m = {random.uniform(0.5, 2)}\n"
        f"stringer_heights_m = [{random.uniform(1.65, 2.6)}]\n"
    )
    return ship, meshed(folder, ship, WHOLE + keys, random.uniform(0.25, 0.6))


@pytest.mark.parametrize("stern", ["cruiser", "stepped", "skeg", "boss"])
def test_a_stern_meshes_and_floats(tmp_path, stern):
    check_afloat(ship_with(stern), meshed(tmp_path, ship_with(stern)))


@LONG
@pytest.mark.parametrize("seed", range(48))
def test_any_hull_and_layout_mesh_and_float(tmp_path, seed):
    check_afloat(*random_ship(tmp_path, seed))


@LONG
@pytest.mark.parametrize(
    ("offsets", "lpp", "draught", "ship", "size"),
    [
        (hard_chine_offsets, 30, 1.6, "", 0.27),
        (wigley_offsets, 100, 6.25, "", 0.68),
        ("s175.mgf", 175, 9.5, "", 0.83),
        ("dtmb5415.stl", 142, 6.15, "", 0.76),
        ("series60_cb070.csv", 121.92, 6.97, "beam_m = 17.42", 0.72),
    ],
)
def test_other_hulls_mesh_and_float(tmp_path, offsets, lpp, draught, ship, size):
    lines = offsets() if callable(offsets) else shared_file(f"validation/hulls/{offsets}")
    study = write_study(tmp_path, lines, lpp, draught, ship=ship, extra=f"[structure]\n{WHOLE}")
    afloat = read_ship(settings_of(study), Stages())
    design = read_structure(Settings(study, read_study(study), "mine"), afloat).source
    work = draw_forebody(afloat, design.layout, design.sizes)
    check_afloat(afloat, build_forebody(work, design.layout, design.material, size))


def test_default_bulkheads(tmp_path):
    """Frames are 0.6 m apart: 0.05 L is frame 5, 0.93 L is frame 93, and L/4 is 25 frames."""
    rollers = dict.fromkeys([5, 27, 49, 71, 93], "roller")
    assert designed(tmp_path, thesis_ship("V")).layout.bulkheads == {-3: "pinned", **rollers}
    assert designed(tmp_path, thesis_ship("V"), "").layout.bulkheads == {65: "pinned", 93: "roller"}


def test_a_short_aft_peak_gets_no_bulkhead(tmp_path):
    """0.05 L is frame 2, 0.93 L is frame 37, and L/4 is 10 frames."""
    layout = designed(tmp_path, Ship(hull_from(hard_chine_offsets()), 30, 1.6), WHOLE + "frame_spacing_m = 0.75").layout
    assert sorted(layout.bulkheads) == [0, 9, 18, 28, 37]


@pytest.mark.parametrize(
    ("extent", "frame", "expected"),
    [
        (WHOLE, 20, {-2: "pinned", 20: "clamped"}),
        (WHOLE, -2, {-2: "clamped"}),
        ("", -2, {-2: "clamped"}),
    ],
)
def test_given_bulkheads_are_closed_at_the_stern(tmp_path, extent, frame, expected):
    ship = ship_with("counter")
    design = designed(tmp_path, ship, f'{extent}bulkheads = [{{ frame = {frame}, support = "clamped" }}]')
    assert design.layout.bulkheads == expected
    assert Member("bulkhead", -2) in {panel.member for panel in draw_forebody(ship, design.layout, design.sizes).panels}


def test_a_step_down_in_the_after_deck_is_not_a_bulb():
    sections = frame_sections(ship_with("stepped"), 0, 0.5)
    assert [sections[frame].top for frame in (4, 16, 40)] == pytest.approx([5.0, 3.2, 4.0])


def test_the_counter_is_kept_and_the_boss_under_it_left_out():
    ship = ship_with("boss")
    over_boss = frame_sections(ship, aftmost_frame(ship, 0.5), 0.5)[2]
    assert over_boss.keel > 1
    assert over_boss.top == pytest.approx(4.0)


def test_a_frame_aft_of_the_perpendicular_is_read_back_by_name():
    assert Member.named(Member("floor", -2).name) == Member("floor", -2)


@pytest.mark.parametrize("frame", [-4, 90])
def test_a_bulkhead_off_either_end_is_refused(tmp_path, frame):
    keys = f'[structure]\n{WHOLE}bulkheads = [{{ frame = {frame}, support = "pinned" }}]'
    cause = rf"study\.toml.*\[structure\] bulkheads: the bulkhead at frame {frame} .* can be plated from frame 0 to"
    with pytest.raises(InputError, match=cause):
        forefoot.mesh(write_study(tmp_path, hard_chine_offsets(), 30, 1.6, extra=keys), tmp_path / "out")
