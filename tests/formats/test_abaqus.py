"""Abaqus and CalculiX decks against closed forms."""

import numpy as np
import pytest
from support.fem.sample_decks import DENSITY, E, G, beam_section, cantilever, solved, steps, strip, written

from forefoot.fem.stress import beam_stress
from forefoot.formats.decks.files import read_deck

TIP_LOADS = steps(*(f"*CLOAD, OP=NEW\nTip, {freedom}, 1000." for freedom in range(1, 5)))
GENERAL = "*BEAM GENERAL SECTION, ELSET=Bar, SECTION=GENERAL, DENSITY=7850.\n{}\n0., 1., 0.\n200e9, 80e9\n"
CAE = """*Heading
** Job name: Job-1 Model name: Model-1
*Preprint, echo=NO, model=NO, history=NO, contact=NO
*Part, name=Panel
*Node
     10,           0.,           0.,           0.
     20,        2000.,           0.,           0.
     30,        2000.,         100.,           0.
     40,           0.,         100.,           0.
     99,           5.,           5.,           5.
*Element, type=S4R
7, 10, 20, 30, 40
*Nset, nset=Set-1, generate
 10, 40, 1
*Elset, elset=Set-1
 7,
*Shell Section, elset=Set-1, material="Mild steel"
10., 5
*End Part
*Assembly, name=Assembly
*Instance, name=Panel-1, part=Panel
*End Instance
*Nset, nset=Set-1, instance=Panel-1
 10, 40
*Elset, elset=_Surf-1_SPOS, internal, instance=Panel-1
 7,
*Surface, type=ELEMENT, name=Surf-1
_Surf-1_SPOS, SPOS
*End Assembly
*Material, name="Mild steel"
*Density
 7.85e-09,
*Elastic
200000., 0.3
*Boundary
Set-1, ENCASTRE
*Step, name=Slam, nlgeom=NO
*Static
1., 1., 1e-05, 1.
*Dsload
Surf-1, P, 0.001
*Dload
, GRAV, 9810., 0., 1., 0.
*Cload
Panel-1.20, 4, 500.
*Restart, write, frequency=0
*Output, field, variable=PRESELECT
*End Step
"""


def resultant(case):
    return case.loads[:, :3].sum(axis=0)


@pytest.mark.parametrize("kind", ["S4", "S4R", "S3"])
def test_pressure_on_a_strip_acts_along_the_normal(tmp_path, kind):
    text = strip(kind=kind)[0].replace("200e9, 0.3", "200e9, 0.") + steps("*DLOAD\nPlate, P, 1000.")
    _, moved = solved(written(tmp_path, text))
    assert moved[0, -2, 2] == pytest.approx(1000 * 2**4 / (8 * E * 0.02**3 / 12), rel=0.003)


def test_a_cae_deck_in_millimetres(tmp_path):
    deck = read_deck(written(tmp_path, CAE), "mm")
    (case,), (steel,) = deck.cases, deck.model.materials
    assert (case.name, deck.members, deck.node_ids.tolist()) == ("Slam", ("SET-1",), [10, 20, 30, 40])
    assert deck.model.fixed.all(axis=1).tolist() == [True, False, False, True]
    assert (steel.youngs_modulus, steel.density, *deck.model.shells.thickness) == pytest.approx((E, DENSITY, 0.01))
    assert resultant(case) == pytest.approx([0, 0.2 * 0.01 * DENSITY * 9.81, -0.2 * 1000])
    assert case.loads[1, 3] == pytest.approx(0.5)
    assert {name: rows.tolist() for name, rows in deck.shell_sets.items()} == {"SET-1": [0], "_SURF-1_SPOS": [0]}
    assert not deck.warnings


def test_spelling_layout_and_encoding_change_nothing(tmp_path):
    plain = strip()[0] + steps("*DLOAD\nPlate, P, 1000.")
    nodes, rest = plain.split("*ELEMENT")
    (tmp_path / "parts").mkdir()
    written(tmp_path, nodes.split("\n", 1)[1], "parts/Nodes.msh")
    rest = (
        rest.replace("200e9", "2.D11")
        .replace("0.02\n", "2.-2,\n")
        .replace("Plate, MATERIAL", "Plate,\n material ")
        .replace("1,1,4,5,2\n", "1, 1, 4,\n** between\n5, 2,\n")
        .replace("*NSET, NSET=Root\n1,2,3", "*nset,nset=a,generate,\n1,2\n*Nset, Nset=ROOT\n\nA, 3,")
    )
    text = (
        f"** Träger, 20 °C\n*Heading\nA strip, loaded\n*node,nset=all\n*include, input=parts\\Nodes.msh\n*ELEMENT{rest}"
    )
    expected = solved(written(tmp_path, plain))[1]
    for encoding in ("cp1252", "utf-8-sig", "utf-16"):
        (tmp_path / "odd.INP").write_bytes(text.replace("\n", "\r\n").encode(encoding))
        assert solved(tmp_path / "odd.INP")[1] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("shape", "sizes", "area", "about_y", "about_z", "torsion"),
    [
        ("RECT", "0.02, 0.04", 8e-4, 0.02 * 0.04**3 / 12, 0.04 * 0.02**3 / 12, 0.229 * 0.04 * 0.02**3),
        ("RECT", "0.04, 0.02", 8e-4, 0.04 * 0.02**3 / 12, 0.02 * 0.04**3 / 12, 0.229 * 0.04 * 0.02**3),
        ("CIRC", "0.02", np.pi * 4e-4, np.pi * 4e-8, np.pi * 4e-8, np.pi * 8e-8),
        ("CIRC", "0.04, 0.04", np.pi * 4e-4, np.pi * 4e-8, np.pi * 4e-8, np.pi * 8e-8),
        ("PIPE", "0.02, 0.01", np.pi * 3e-4, np.pi * 3.75e-8, np.pi * 3.75e-8, np.pi * 7.5e-8),
        ("BOX", ".02, .04, .002, .002, .002, .002", 224e-6, 44459e-12, 14379e-12, 4 * 684**2 / 56 * 1e-12),
        ("I", ".02, .04, .02, .02, .002, .002, .002", 152e-6, 36683e-12, 2691e-12, 76 * 8 / 3 * 1e-12),
    ],
)
def test_sections_as_cantilevers(tmp_path, shape, sizes, area, about_y, about_z, torsion):
    _, moved = solved(written(tmp_path, cantilever(beam_section(shape, sizes)) + TIP_LOADS))
    expected = [2 / (E * area), 8 / (3 * E * about_z), 8 / (3 * E * about_y), 2 / (G * torsion)]
    assert np.diag(moved[:, -1, :4]) == pytest.approx(1000 * np.array(expected), rel=0.002)


@pytest.mark.parametrize(
    ("section", "third_node"),
    [(beam_section("RECT", "0.04, 0.02", ""), ""), (beam_section("RECT", "0.04, 0.02"), ",9")],
)
def test_the_first_axis_is_vertical_by_default_or_by_a_third_node(tmp_path, section, third_node):
    text = cantilever(section, 1).replace("1,1,2\n", f"1,1,2{third_node}\n*NODE\n9, 1., 0., 5.\n")
    _, moved = solved(written(tmp_path, text + TIP_LOADS))
    assert moved[2, -1, 2] == pytest.approx(8000 / (3 * E * 0.02 * 0.04**3 / 12), rel=0.001)


@pytest.mark.parametrize(
    ("sizes", "up"), [("0., 0.11, 0., 0.1, 0., 0.01, 0.01", 1), ("0.11, 0.11, 0.1, 0., 0.01, 0., 0.01", -1)]
)
def test_a_tee_standing_on_its_nodes(tmp_path, sizes, up):
    deck, moved = solved(written(tmp_path, cantilever(beam_section("I", sizes)) + TIP_LOADS))
    centroid, inertia = 0.0775, 0.01 * 0.1**3 / 12 + 0.1 * 0.01**3 / 12 + 2e-3 * 0.0275**2
    assert moved[0, -1, 2] == pytest.approx(up * 1000 * centroid * 2**2 / (2 * E * inertia))
    assert beam_stress(deck.model, moved)[0].max() == pytest.approx(1000 / 2e-3 + 1000 * centroid**2 / inertia)
    # A sideways force twists it about the middle of its flange.
    assert moved[1, -1, 3] == pytest.approx(up * 1000 * 0.105 * 2 / (G * 0.2 * 0.01**3 / 3))
    assert deck.profiles[0].name == "T 110x100x10x10"
    assert deck.model.beams.web[0] == pytest.approx([0, 0, up])


def test_an_angle_bends_sideways_and_does_not_twist_about_its_heel(tmp_path):
    """An equal angle 100 x 10 has A = 1900 mm2, I = 1.8000e6 mm4 and a product of -1.0658e6 mm4."""
    text = cantilever(beam_section("L", "0.1, 0.1, 0.01, 0.01")) + steps("*CLOAD\nTip, 3, 1000.")
    deck, moved = solved(written(tmp_path, text))
    curvature = np.linalg.solve(E * np.array([[1.8e-6, -1.0658e-6], [-1.0658e-6, 1.8e-6]]), [0, 1000])
    assert moved[0, -1, 1:4] == pytest.approx([*curvature * 8 / 3, 0], rel=0.004, abs=1e-12)
    corners = np.array([[0, 0], [100, 0], [100, 10], [10, 100], [0, 100]]) * 1e-3 - 0.028684
    exact = np.abs(2 * E * corners @ curvature).max()
    assert np.abs(beam_stress(deck.model, moved)).max() == pytest.approx(exact, rel=0.07)
    assert np.abs(beam_stress(deck.model, moved)).max() > 0.999 * exact


def test_a_general_section_with_its_options(tmp_path):
    options = "*SECTION POINTS\n0., 0.15, 0., 0.\n*CENTROID\n0., 0.05\n*TRANSVERSE SHEAR STIFFNESS\n1e6, 2e6, SCF"
    deck, moved = solved(
        written(tmp_path, cantilever(GENERAL.format("1e-3, 4e-6, 0., 1e-6, 2e-6") + options) + TIP_LOADS)
    )
    expected = [2 / (E * 1e-3) + 2 * 0.05**2 / (E * 4e-6), 8 / (3 * E * 1e-6) + 2 / 2e6, 8 / (3 * E * 4e-6) + 2 / 1e6]
    assert np.diag(moved[:, -1, :4]) == pytest.approx(1000 * np.array([*expected, 2 / (80e9 * 2e-6)]))
    assert beam_stress(deck.model, moved)[2].min() == pytest.approx(-2000 * 0.1 / 4e-6)


def test_a_product_of_inertia_couples_the_two_bendings(tmp_path):
    _, moved = solved(written(tmp_path, cantilever(GENERAL.format("1., 4e-6, 1e-6, 2e-6, 1e-6")) + TIP_LOADS))
    expected = np.linalg.solve(E * np.array([[2e-6, 1e-6], [1e-6, 4e-6]]), [0, 8000 / 3])
    assert moved[2, -1, 1:3] == pytest.approx(expected, rel=1e-4)


def test_line_load_and_weight_on_a_beam(tmp_path):
    loads = steps("*DLOAD\nBar, PZ, -62.8", "*DLOAD, OP=NEW\nBar, GRAV, 10., 0., 0., -3.")
    deck, moved = solved(written(tmp_path, cantilever(beam_section("RECT", "0.02, 0.04"), 20) + loads))
    inertia = 0.02 * 0.04**3 / 12
    assert moved[:, -1, 2] == pytest.approx(-62.8 * 2**4 / (8 * E * inertia), rel=0.002)
    assert beam_stress(deck.model, moved).max(axis=(1, 2, 3)) == pytest.approx(62.8 * 2 * 0.02 / inertia)


def test_a_prescribed_displacement_carries_over(tmp_path):
    text = cantilever(beam_section("RECT", "0.02, 0.04"))
    _, moved = solved(written(tmp_path, text + steps("*BOUNDARY\nTip, 3, , 0.01", "", "*BOUNDARY\nTip, 3, 3, 0.02")))
    assert moved[:, 2, 2] == pytest.approx(5 / 16 * np.array([0.01, 0.01, 0.02]), rel=0.001)


@pytest.mark.parametrize(("name", "held"), [("PINNED", [0, 1, 2]), ("ysymm", [1, 3, 5]), ("ZASYMM", [0, 1, 5])])
def test_named_supports(tmp_path, name, held):
    deck = read_deck(written(tmp_path, strip()[0] + f"Tip, {name}\n"), with_loads=False)
    assert np.flatnonzero(deck.model.fixed[-1]).tolist() == held


def test_loads_are_not_interpreted_when_they_are_not_wanted(tmp_path):
    text = strip()[0] + steps("*DLOAD, AMPLITUDE=A\nNowhere, HP, 1.\n*BOUNDARY\nTip, 3, 3, 0.1")
    deck = read_deck(written(tmp_path, text), with_loads=False)
    assert (deck.cases, deck.model.fixed.sum()) == ((), 21)
    assert "held at zero" in deck.warnings[0]


def test_members_have_their_own_materials_and_patches(tmp_path):
    sections = (
        "*MATERIAL, NAME=Alloy\n*ELASTIC\n70e9, 0.3\n*ELSET, ELSET=Aft, GENERATE\n1, 20\n"
        "*ELSET, ELSET=Fore, GENERATE\n21, 40\n*SHELL SECTION, ELSET=Fore, MATERIAL=Alloy\n0.01\n"
        "*SHELL SECTION, ELSET=Aft"
    )
    text = strip()[0].replace("*SHELL SECTION, ELSET=Plate", sections)
    deck = read_deck(written(tmp_path, text + steps("*DLOAD\nPlate, GRAV, 10., 0., 0., 1.")))
    shells = deck.model.shells
    assert [deck.members[member] for member in deck.shell_member[[0, -1]]] == ["AFT", "FORE"]
    assert deck.model.each(shells, "youngs_modulus")[[0, -1]].tolist() == [E, 70e9]
    assert len(set(shells.patch)) == 2
    assert resultant(deck.cases[0])[2] == pytest.approx(0.2 * 0.02 * DENSITY * 10)
    assert "gravity does not load FORE" in deck.warnings[0]


def test_a_set_that_repeats_a_node_is_loaded_once_with_a_warning(tmp_path):
    deck = read_deck(written(tmp_path, strip()[0] + "*NSET, NSET=Tip\n63\n" + steps("*CLOAD\nTip, 3, 1.")))
    assert resultant(deck.cases[0])[2] == 3
    assert "CalculiX would load them twice" in deck.warnings[0]
