"""A study on the user's own mesh or deck."""

import meshio
import numpy as np
import pytest
from support.studies.stages import analysed, hull_summary, opened, workboat_study

import forefoot
from forefoot.errors import InputError
from forefoot.structure.geometry.framework import Framework

COMMON = '[fatigue]\nhot_spots = 1\nrefine = false\n[rules]\nset = "bki"\n'
WETTED = 'wetted = ["bottom shell", "side shell"]\nhold = []\n'


@pytest.fixture(scope="module")
def generated(tmp_path_factory):
    """The generated model's summary, its folder, and its profiles as tables of a study."""
    folder = tmp_path_factory.mktemp("generated")
    study = workboat_study(folder, COMMON + "[mesh]\nsize_m = 0.27\n[cargo]\ndensity_kg_m3 = 0")
    forefoot.mesh(study, folder / "mesh")
    analysis = analysed(study)
    mesh = analysis.structure.forebody.mesh
    profiles = {
        mesh.members[member].kind: mesh.profiles[section].name
        for member, section in zip(mesh.beam_member, mesh.beams.section, strict=True)
    }
    tables = "".join(f'[members."{kind}"]\nprofile = "{name}"\n' for kind, name in profiles.items())
    return hull_summary(analysis), folder, tables


def same_result(study, expected, rel):
    (found,), (case,) = hull_summary(analysed(study))["cases"], expected["cases"]
    assert found["max_von_mises_mpa"] == pytest.approx(case["max_von_mises_mpa"], rel=rel)
    for ours, theirs in zip(found["worst_by_detail"][:3], case["worst_by_detail"], strict=False):
        assert ours["detail"] == theirs["detail"]
        assert ours["stress_range_mpa"] == pytest.approx(theirs["stress_range_mpa"], rel=rel)


def test_a_bare_mesh_in_other_units_and_axes_and_any_way_up_gives_the_same_result(tmp_path, generated):
    expected, folder, profiles = generated
    mesh = meshio.read(folder / "mesh/mine/model.vtu")
    mesh.points = (mesh.points - [20, 0, 1]) * 1000
    for block in mesh.cells[:2]:
        turned = np.random.default_rng(0).random(len(block)) < 0.5
        block.data[turned] = block.data[turned, ::-1]
    fixed = mesh.point_data.pop("fixed").astype(bool)
    mesh.write(tmp_path / "bow.vtu")
    (tmp_path / "members.csv").write_bytes((folder / "mesh/mine/members.csv").read_bytes())
    aft, fore = mesh.points[fixed[:, 2], 0].min() / 1000 + 20, mesh.points[fixed[:, 2], 0].max() / 1000 + 20
    supports = f'supports = [{{x_m = {aft}, support = "pinned"}}, {{x_m = {fore}, support = "roller"}}]\n'
    model = f'[model]\nfile = "bow.vtu"\nunits = "mm"\norigin_m = [20, 0, 1]\n{WETTED}{supports}'
    same_result(workboat_study(tmp_path, COMMON + model + profiles), expected, rel=0.02)


@pytest.mark.validation
@pytest.mark.parametrize("refine", ["false", "true"])
def test_an_exported_deck_gives_the_same_hot_spots(tmp_path, monkeypatch, refine):
    # A deck does not hold the hull's lines, so both models are refined without them.
    monkeypatch.setattr(Framework, "onto_panel", lambda _, points, number: points)
    common = COMMON.replace("false", refine)
    study = workboat_study(
        tmp_path, common + '[mesh]\nsize_m = 0.27\n[structure]\nbulkheads = [{frame = 51, support = "pinned"}]'
    )
    (expected,) = hull_summary(analysed(study))["cases"]
    forefoot.export(study, tmp_path / "deck", to="abaqus")
    model = '[model]\nfile = "deck/mine.inp"\nwetted = ["wetted"]\nhold = ["HOLD"]'
    (found,) = forefoot.run(workboat_study(tmp_path, common + model), tmp_path / "out").summary["hulls"]["mine"][
        "cases"
    ]
    for ours, theirs in zip(found["worst_by_detail"][:4], expected["worst_by_detail"], strict=False):
        assert (ours["detail"], ours["x_m"], ours["read_out"]) == (theirs["detail"], theirs["x_m"], theirs["read_out"])
        assert ours["stress_range_mpa"] == pytest.approx(theirs["stress_range_mpa"], rel=0.02)
    assert (tmp_path / "out/mine/life.png").exists()


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (WETTED, "", r"\[model\] wetted is missing. It lists the shell plating. Choose from: .*bottom shell"),
        ('"side shell"', '"side shel"', 'which names no shells. Did you mean "side shell"'),
        ('"side shell"', '"side shell", "floor"', "three wetted plates meet at x ="),
        ("hold = []", "origin_m = [-15, 0, 0]", "m off the hull's lines, at x = .* Check .model. units, origin_m"),
        ("hold = []", 'supports = [{x_m = 3, support = "pinned"}]', "has x_m = 3, where there is no node"),
        ('[members."frame"]\nprofile', '[members."frame"]\n# ', r'needs \[members."frame \d+"\] profile'),
        ("hold = []", "origin_m = [0, -0.004, 0]", "it is half a ship, but its edge is at y = -0.004 m"),
        ("model.vtu", "model.stl", "should end in one of .inp"),
        ("file = ", "# ", r"\[model\] hold describes your own model, but no file is given"),
    ],
)
def test_a_model_that_does_not_fit_is_refused(tmp_path, generated, old, new, message):
    _, folder, profiles = generated
    text = f"[model]\nfile = '{folder / 'mesh/mine/model.vtu'}'\n{WETTED}{profiles}"
    assert old in text
    with pytest.raises(forefoot.InputError, match=message):
        opened(workboat_study(tmp_path, text.replace(old, new, 1)))


def test_its_mesh_size_cannot_be_varied(tmp_path, generated):
    _, folder, profiles = generated
    study = workboat_study(tmp_path, f"[model]\nfile = '{folder / 'mesh/mine/model.vtu'}'\n{WETTED}{profiles}")
    with pytest.raises(forefoot.InputError, match="fixes the mesh"):
        forefoot.converge(study, tmp_path / "out")


def test_a_thickness_array_in_metres_is_refused(tmp_path, generated):
    _, folder, profiles = generated
    mesh = meshio.read(folder / "mesh/mine/model.vtu")
    mesh.cell_data["thickness_mm"] = [values / 1000 for values in mesh.cell_data["thickness_mm"]]
    mesh.write(tmp_path / "bow.vtu")
    (tmp_path / "members.csv").write_bytes((folder / "mesh/mine/members.csv").read_bytes())
    study = workboat_study(tmp_path, f'{COMMON}[model]\nfile = "bow.vtu"\n{WETTED}{profiles}')
    with pytest.raises(InputError, match=r"bow.vtu: the thickness of the shell at .* is 0.0\d+ mm"):
        forefoot.mesh(study, tmp_path / "out")
