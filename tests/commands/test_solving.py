import json

import meshio
import numpy as np
import pytest
from support.fem.meshes import grid
from support.fem.sample_decks import E, beam_section, cantilever, lines, numbered, steps, strip, written

from forefoot.commands.solve.command import solve_deck
from forefoot.errors import InputError
from forefoot.formats.mesh_files import read_mesh

PRESSURE = steps("*DLOAD\nPlate, P, 1000.")


def summary_of(folder, text, units=None):
    return solve_deck(written(folder, text), folder / "out", lambda _: None, units)


def test_the_results_of_a_strip_in_two_steps(tmp_path):
    text = strip()[0].replace("200e9, 0.3", "200e9, 0.") + PRESSURE + steps("*DLOAD\nPlate, P, -2000.")
    summary = summary_of(tmp_path, text)
    assert summary == json.loads((tmp_path / "out" / "summary.json").read_text())
    assert summary["mesh"] == pytest.approx(
        {"nodes": 63, "shells": 40, "beams": 0, "dof": 360, "mass_t": 0.0628, "equilibrium_error": 0}, abs=1e-8
    )
    assert summary["max_displacement_m"] == pytest.approx(2000 * 2**4 / (8 * E * 0.02**3 / 12), rel=0.003)
    assert summary["max_von_mises_mpa"] == pytest.approx(2000 * 2 * 6 / 0.02**2 / 1e6, rel=0.02)
    assert {"x_m": 0, "member": "PLATE", "step": "Step 2"}.items() <= summary["max_von_mises_at"].items()
    assert summary["steps"][0]["reaction_kn"] == pytest.approx([0, 0, -0.4], abs=1e-8)
    assert summary["steps"][0]["reaction_moment_knm"] == pytest.approx([0, 0.4, 0], abs=1e-8)
    assert (summary["warnings"], summary["files"]) == ([], ["members.csv", "model.vtu", "summary.json"])

    data = meshio.read(tmp_path / "out" / "model.vtu").point_data
    assert data["displacement_m"] == pytest.approx(-2 * data["step_1_displacement_m"])
    assert data["von_mises_mpa"].max() == summary["max_von_mises_mpa"]
    mesh = read_mesh(tmp_path / "out" / "model.vtu")
    assert (set(mesh.shell_group), set(mesh.shell_thickness), mesh.fixed.sum()) == ({"PLATE"}, {0.02}, 18)


def test_the_scordelis_lo_roof_in_its_own_units(tmp_path):
    arc = np.radians(40)
    points, faces, table = grid(lambda u, v: (25 * u, 25 * np.sin(arc * v), 25 * np.cos(arc * v)), 16, 16)
    supports = zip((table[0], table[-1], table[:, 0]), ("2, 3", "XSYMM", "YSYMM"), strict=True)
    text = (
        f"*NODE\n{lines(numbered(points))}*ELEMENT, TYPE=S4R, ELSET=Roof\n{lines(numbered(faces + 1))}"
        "*MATERIAL, NAME=M\n*ELASTIC\n4.32e8, 0.\n*DENSITY\n360.\n*SHELL SECTION, ELSET=Roof, MATERIAL=M\n0.25\n"
        f"*BOUNDARY\n{lines((node + 1, held) for nodes, held in supports for node in nodes)}"
    )
    summary_of(tmp_path, text + steps("*DLOAD\nRoof, GRAV, 1., 0., 0., -1."))
    moved = meshio.read(tmp_path / "out" / "model.vtu").point_data["displacement_m"]
    assert moved[-1, 2] == pytest.approx(-0.3024, rel=0.01)


def test_a_tube_bent_about_a_diagonal_has_its_stress_on_the_circle(tmp_path):
    loads = steps("*CLOAD\nTip, 1, -1000.\nTip, 2, 30.\nTip, 3, 40.")
    summary = summary_of(tmp_path, cantilever(beam_section("PIPE", "0.02, 0.01")) + loads)
    assert summary["max_von_mises_mpa"] * 1e6 == pytest.approx(1000 / (np.pi * 3e-4) + 100 * 0.02 / (np.pi * 3.75e-8))


def test_a_section_without_stress_points_qualifies_the_verdict(tmp_path):
    section = "*BEAM GENERAL SECTION, ELSET=Bar\n1e-3, 1e-6, 0., 1e-6, 1e-6\n0., 1., 0.\n200e9, 80e9"
    summary = summary_of(tmp_path, cantilever(section) + steps("*CLOAD\nTip, 3, 1."))
    assert "not counting bending" in summary["verdict"][1]
    assert "no stress points: BAR." in summary["warnings"][-1]


@pytest.mark.parametrize(
    ("extra", "warning"),
    [
        ("*NODE\n99, 2., 0.1, 0.\n*ELEMENT, TYPE=S3, ELSET=Plate\n99, 59, 62, 99\n", "Nodes 63 and 99"),
        ("*ELEMENT, TYPE=S4, ELSET=Plate\n99, 4, 5, 2, 1\n", "on top of one another at x = 0.050"),
    ],
)
def test_likely_slips_in_the_mesh_are_mentioned(tmp_path, extra, warning):
    assert warning in summary_of(tmp_path, strip()[0] + extra + PRESSURE)["warnings"][0]


@pytest.mark.parametrize(
    ("sound", "faulty", "cause"),
    [
        ("Root, 1, 6", "Root, 1, 3", "the structure is unsupported: it is free to turn about y"),
        (
            "*BOUNDARY",
            "*NODE\n97, 5., 0., 0.\n98, 6., 0., 0.\n99, 5., 1., 0.\n"
            "*ELEMENT, TYPE=S3, ELSET=Plate\n99, 97, 98, 99\n*BOUNDARY",
            "the loose part at x = 5.000",
        ),
        ("1,1,4,5,2\n", "1,1,4,4,1\n", "the shell element at x = 0.050, y = -0.100, z = 0.000 m is collapsed"),
        (
            "*BOUNDARY",
            "*NODE\n99, 3., 0., 0.\n*ELEMENT, TYPE=B31, ELSET=Bar\n99, 62, 99\n"
            "*BEAM GENERAL SECTION, ELSET=Bar\n1e-3, 1e-6, 0., 0., 1e-6\n0., 1., 0.\n200e9, 80e9\n*BOUNDARY",
            "the structure is a mechanism: at x = 3.000",
        ),
        (
            "*BOUNDARY",
            f"*ELEMENT, TYPE=B31, ELSET=Bar\n99, 62, 62\n{beam_section('RECT', '0.1, 0.1')}\n*BOUNDARY",
            "the beam element at x = 2.000, y = 0.000, z = 0.000 m is collapsed",
        ),
    ],
    ids=["hinge", "loose part", "collapsed shell", "mechanism", "collapsed beam"],
)
def test_an_unsound_model_is_located_and_leaves_no_results(tmp_path, sound, faulty, cause):
    with pytest.raises(InputError, match=f"deck.inp: {cause}"):
        summary_of(tmp_path, strip()[0].replace(sound, faulty) + PRESSURE)
    assert not (tmp_path / "out").exists()
