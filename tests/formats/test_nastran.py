"""Nastran decks against closed forms, and their refusals."""

import numpy as np
import pytest
from support.fem.sample_decks import DENSITY, MAT1, E, G, nastran, nastran_strip, solved, written

from forefoot.errors import InputError
from forefoot.fem.stress import beam_stress
from forefoot.formats.decks.files import read_deck

SUBCASES = "SPC = 1\n" + "\n".join(f"SUBCASE {number}\n  LOAD = {number}" for number in range(1, 5))
BAR = """GRID,1,,0.,0.,0.,,123456
GRID,2,,2.,0.,0.
GRID,9,,1.,0.,7.
SPC1,1,1,1
FORCE,1,2,,500.,2.,0.,0.
FORCE,2,2,,1000.,0.,1.,0.
FORCE,3,2,,1000.,0.,0.,1.
MOMENT,4,2,,1000.,1.,0.,0.
"""
TEE_CENTROID, TEE_INERTIA = 0.0775, 0.01 * 0.1**3 / 12 + 0.1 * 0.01**3 / 12 + 2e-3 * 0.0275**2


def bdf(folder, *parts):
    return written(folder, nastran(*parts), "deck.bdf")


def bar(folder, cards):
    """A cantilever 2 m along x, under 1000 along x, y and z and about x. Its own y is upwards."""
    return solved(bdf(folder, BAR + cards, SUBCASES))


@pytest.mark.parametrize(
    "load",
    [
        "PLOAD2,2,1000.,1,THRU,99",
        "PLOAD4,2,1,1000.,,,,THRU,40",
        "PLOAD4,2,1,-1000.,,,,THRU,40\n,,0.,0.,-2.",
        f"GRAV,2,,{500 / 0.02 / DENSITY},0.,0.,2.",
        "LOAD,2,2.,3.,5,-1.,6\nPLOAD2,5,200.,1,THRU,40\nPLOAD2,6,100.,1,THRU,40",
    ],
)
def test_a_strip_under_a_uniform_load(tmp_path, load):
    _, moved = solved(written(tmp_path, nastran(nastran_strip() + load).replace(",0.3,7850", ",0.,7850"), "deck.nas"))
    assert moved[0, -2, 2] == pytest.approx(1000 * 2**4 / (8 * E * 0.02**3 / 12), rel=0.003)


def test_corner_pressures_on_a_triangle(tmp_path):
    cards = (
        "GRID,1\nGRID,2,,3.\nGRID,3,,0.,2.\nCTRIA3,1,1,1,2,3\nPSHELL,1,1,0.02,1\nSPC1,1,123456,1\nPLOAD4,2,1,12.,0.,4."
    )
    deck = read_deck(bdf(tmp_path, cards))
    assert deck.cases[0].loads[:, 2] == pytest.approx(3 / 12 * (np.array([12, 0, 4]) + 16))
    assert "no MID3" in deck.warnings[0]


def test_small_large_and_free_fields_with_includes(tmp_path):
    written(
        tmp_path, "grid*                  2                             2.0             0.0*G2\n*G2     0.0\n", "g.inc"
    )
    text = (
        "ID ship, bow\nSOL SESTATIC\nTIME 60\nCEND\nTITLE = Bow, port,\nSET 1 = 1, 2,\n 3 THRU 9\nDISP(PLOT) = ALL\n"
        "load=2\nBEGIN BULK\n$ Träger\nPARAM,POST,-1\nPARAM   WTMASS  1.0\nGRID\t1\t\t0.\t0.\t0.\t\t123456\n"
        "INCLUDE 'g.\n  inc'\n"
        "CBAR           1       1       1       2      0.      0.      1.\n"
        "PBARL          1       1             BAR                                +P1\n"
        "+P1          .02    4.-2 $ width, height\n"
        f"FORCE,2,2,0,1.D3,0.,0.,1.,,\n{MAT1}ENDDATA 1234\nRBE2,1\n"
    )
    (tmp_path / "deck.dat").write_bytes(text.replace("\n", "\r\n").encode("cp1252"))
    assert solved(tmp_path / "deck.dat")[1][0, 1, 2] == pytest.approx(8000 / (E * 0.02 * 0.04**3 / 4), rel=0.001)


@pytest.mark.parametrize(
    ("cards", "shear_y", "shear_z"),
    [
        ("CBAR,1,1,1,2,9\nPBAR,1,1,1.-3,4.-6,1.-6,2.-6\n,0.1,0.,-0.05,0.", np.inf, np.inf),
        ("CBAR,1,1,1,2,0.,0.,1.\nPBAR,1,1,1.-3,4.-6,1.-6,2.-6\n,0.1,0.,-0.05,0.\n,0.5,0.25", 0.25, 0.5),
        ("CBEAM,1,1,1,2,0.,0.,1.\nPBEAM,1,1,1.-3,4.-6,1.-6,,2.-6\n,0.1,0.,-0.05,0.", 1, 1),
        ("CBEAM,1,1,1,2,9\nPBEAM,1,1,1.-3,4.-6,1.-6,,2.-6\n,0.1,0.,-0.05,0.\n,YESA,1.\n,0.5,0.", np.inf, 0.5),
    ],
)
def test_sections_given_by_their_properties(tmp_path, cards, shear_y, shear_z):
    deck, moved = bar(tmp_path, cards)
    bending = 8 / (3 * E * np.array([1e-6, 4e-6])) + 2 / (G * 1e-3 * np.array([shear_y, shear_z]))
    assert np.diag(moved[:, 1, :4]) == pytest.approx(1000 * np.array([2 / (E * 1e-3), *bending, 2 / (G * 2e-6)]))
    assert beam_stress(deck.model, moved)[2].min() == pytest.approx(-2000 * 0.1 / 4e-6)


@pytest.mark.parametrize(
    ("shape", "sizes", "area", "upright", "sideways"),
    [
        ("ROD", ".02", np.pi * 4e-4, np.pi * 4e-8, np.pi * 4e-8),
        ("TUBE", ".02,.01", np.pi * 3e-4, np.pi * 3.75e-8, np.pi * 3.75e-8),
        ("BOX", ".02,.04,.002,.001", 152e-6, 36683e-12, 9171e-12),
        ("I", ".04,.02,.02,.001,.002,.002", 116e-6, 32795e-12, 2670e-12),
    ],
)
def test_sections_given_by_their_dimensions(tmp_path, shape, sizes, area, upright, sideways):
    _, moved = bar(tmp_path, f"CBAR,1,1,1,2,9\nPBARL,1,1,,{shape}\n,{sizes}")
    expected = [2000 / (E * area), 8000 / (3 * E * sideways), 8000 / (3 * E * upright)]
    assert np.diag(moved[:3, 1, :3]) == pytest.approx(expected, rel=0.003)


@pytest.mark.parametrize(
    "cards",
    [
        "CBAR,1,1,1,2,9\n,,,0.,0.,.0775,0.,0.,.0775\nPBARL,1,1,,T\n,.1,.11,.01,.01",
        "CBAR,1,1,1,2,0.,0.,1.,GOO\n,,,0.,.0775,0.,0.,.0775,0.\nPBARL,1,1,,T\n,.1,.11,.01,.01",
        "CBAR,1,1,1,2,0.,0.,-1.\n,,,0.,0.,.0775,0.,0.,.0775\nPBARL,1,1,,T2\n,.1,.11,.01,.01",
        "CBEAM,1,1,1,2,9\n,,,0.,0.,.105,0.,0.,.105\nPBEAML,1,1,,T\n,.1,.11,.01,.01",
        f"CBEAM,1,1,1,2,9\nPBEAM,1,1,2.-3,{TEE_INERTIA},1.-6,,1.-7\n,0.,0.,.11\n,1.,1.\n,,,,,.0775",
    ],
)
def test_a_tee_standing_on_its_nodes(tmp_path, cards):
    deck, moved = bar(tmp_path, cards)
    assert moved[0, 1, 2] == pytest.approx(1000 * TEE_CENTROID * 2**2 / (2 * E * TEE_INERTIA))
    assert beam_stress(deck.model, moved)[0].max() == pytest.approx(1000 / 2e-3 + 1000 * TEE_CENTROID**2 / TEE_INERTIA)


@pytest.mark.parametrize(
    "cards", ["PBARL,1,1,,L\n,.1,.1,.01,.01", "PBAR,1,1,1.9-3,1.8-6,1.8-6,6.-8\n,0.\n,,,-1.0658-6"]
)
def test_an_angle_with_its_legs_along_the_bars_y_and_z(tmp_path, cards):
    _, moved = bar(tmp_path, f"CBAR,1,1,1,2,0.,1.,0.\n{cards}")
    expected = np.linalg.solve(E * np.array([[1.8e-6, -1.0658e-6], [-1.0658e-6, 1.8e-6]]), [0, 8000 / 3])
    assert moved[2, 1, 1:3] == pytest.approx(expected, rel=0.004)


@pytest.mark.parametrize(
    ("third_line", "nastran_95"),
    [
        (",,,1.-6", [-0.66913, 3.71388, -2.23194, 2.60582, 2.23916, 2.67235]),
        (",.01,.002", [-1.56037, 9.13640, -6.40569, 2.31382, 3.03357, 3.25433]),
    ],
)
def test_a_skew_bar_with_unequal_offsets_against_nastran_95(tmp_path, third_line, nastran_95):
    cards = (
        "GRID,1\nGRID,2,,2.,.5,.3\nCBAR,1,1,1,2,0.,.3,1.\n,,,0.,.02,.1,0.,.05,.08\nSPC1,1,123456,1\n"
        "FORCE,2,2,,500.,2.,1.,-1.\nMOMENT,2,2,,100.,2.,1.,-1.\nPBAR,1,1,1.-3,4.-6,1.-6,2.-6\n,.1\n"
    )
    assert 1000 * solved(bdf(tmp_path, cards + third_line))[1][0, 1] == pytest.approx(nastran_95, abs=1e-5)


def test_a_truss_of_rods(tmp_path):
    grids = "GRID,1,,-3.,0.,4.\nGRID,2,,3.,0.,4.\nGRID,3,,0.,0.,0.,,2456\nCROD,1,1,1,3\nCROD,2,1,2,3\nPROD,1,1,1.-4\n"
    _, moved = solved(bdf(tmp_path, grids + "SPCADD,1,7,8\nSPC1,7,123456,1\nSPC,8,2,123456\nFORCE,2,3,,1.+3,0.,0.,-1."))
    assert moved[0, 2, 2] == pytest.approx(-1000 * 5 / (2 * E * 1e-4 * 0.8**2))


def test_spcd_overrides_the_value_on_an_spc(tmp_path):
    cards = "CBAR,1,1,1,2,9\nPBARL,1,1,,ROD\n,.02\nSPC,1,2,3,0.01\nSPCD,2,2,3,0.03"
    assert bar(tmp_path, cards)[1][:, 1, 2] == pytest.approx([0.01, 0.03, 0.01, 0.01])


def test_nested_coordinate_systems_in_millimetres(tmp_path):
    cards = (
        "CORD2R,5,,1000.,0.,0.,1000.,0.,1.\n,1000.,1.,0.\nCORD2C,6,5,0.,0.,500.,0.,0.,600.\n,1.,0.,500.\n"
        "CORD2S,7,,0.,0.,0.,0.,0.,1.\n,1.,0.,0.\nGRID,1,6,2000.,90.,100.\nGRID,2,7,3000.,90.,90.\n"
        "CROD,1,1,1,2\nPROD,1,1,100.\nSPC1,1,123456,1\nMOMENT,2,2,5,1000.,1.,0.,0."
    )
    deck = read_deck(bdf(tmp_path, cards), "mm")
    assert deck.model.points == pytest.approx(np.array([[-1, 0, 0.6], [0, 3, 0]]))
    assert deck.cases[0].loads[1] == pytest.approx([0, 0, 0, 0, 1, 0])


def test_bulk_data_alone_gives_the_structure_and_supports(tmp_path):
    path = written(tmp_path, MAT1 + nastran_strip() + "PLOAD1,2,1\nFORCE,2,999", "bulk.bdf")
    deck = read_deck(path, with_loads=False)
    assert (deck.model.fixed.sum(), deck.members, len(deck.shell_sets["PSHELL 1"])) == (18, ("PSHELL 1",), 40)


def test_a_load_set_that_no_subcase_selects_is_mentioned(tmp_path):
    deck = read_deck(bdf(tmp_path, nastran_strip() + "PLOAD2,2,1.,1\nPLOAD2,3,1.,1"))
    assert deck.warnings == ("No subcase selects these load sets: 3.",)


SOUND = nastran(
    "GRID,1\nGRID,2,,1.\nGRID,3,,1.,1.\nGRID,4,,0.,1.\nGRID,5,,9.\nCQUAD4,1,1,1,2,3,4\nCBEAM,2,2,1,2,0.,0.,1.\n"
    "PSHELL,1,1,.01,1,,1\nPBEAML,2,1,,BAR\n,.1,.2\nSPC1,1,123456,1\nGRAV,2,,9.81,0.,0.,1."
)
# A ! marks the line that is blamed.
FAULTS = [
    ("SOL 101", "!SOL 103", "SOL 103 is not supported"),
    ("SPC = 1", "!MPC = 1", "MPC is not supported"),
    ("SPC = 1", "!TEMP(LOAD) = 1", "TEMP is not supported"),
    ("SPC = 1", "!SPC = 8", "SPC set 8 is not defined"),
    ("LOAD = 2", "!LOAD = 8", "load set 8 is not defined"),
    ("LOAD = 2", "LOAD = 2\n!SUBCOM 3", "SUBCOM is not supported"),
    ("SPC = 1\nLOAD = 2", "LOAD = 2\nSUBCASE 1\nSPC = 1\n!SUBCASE 2", "supports change in Subcase 2"),
    ("SPC = 1", "!PARAM,INREL,-2", "PARAM,INREL,-2"),
    ("GRAV", "!PARAM,WTMASS,.00259\nGRAV", "PARAM,WTMASS"),
    ("GRAV", "!RBE2,9,1,123456,2\nGRAV", "RBE2 is not supported"),
    ("GRAV", "!CONM2,9,1,,5.\nGRAV", "CONM2 is not supported"),
    ("GRAV", "!PLOAD1,2,2,FZ,FR,0.,1.\nGRAV", "PLOAD1 is not supported"),
    ("GRAV", "!INCLUDE 'none.bdf'\nGRAV", "does not exist"),
    ("GRAV", "!FORCE,2,5,,1.,1.\nGRAV", "no element uses it"),
    ("GRAV", "!FORCE,2,3,4,1.,1.\nGRAV", "coordinate system 4 is not defined"),
    ("GRAV", "!PLOAD2,2,1.,1,2\nGRAV", "element 2, but no shell"),
    ("GRAV", "!PLOAD4,2,1,1.\n,,,,,LINE\nGRAV", "along a line"),
    ("GRAV", "!SPCD,2,3,3,.1\nGRAV", "no selected SPC holds"),
    ("GRAV", "!LOAD,2,1.,1.,2\nGRAV", "shares its number"),
    ("GRAV", "!SPC1,1,123,1,2,3,4,1,2,3\nGRAV", "more than 8 data fields"),
    ("GRAV", "!SPC1,1,123,1,8\nGRAV", "GRID 8 is not defined"),
    ("GRAV", "SPC1,1,123,1,,,,,,+A\n!+B,2\nGRAV", "does not follow its card"),
    ("GRID,5,,9.", "!GRID,5,,9.,,,3", "with a CD"),
    ("GRID,5,,9.", "!GRID,4,,9.", "GRID 4 is defined twice"),
    ("GRID,5,,9.", "!GRID,5,,9", "GRID cannot be read"),
    ("GRID,5,,9.", "!GRID,5,,nan", "not a number"),
    ("CQUAD4,1,1,1,2,3,4", "!CQUAD4,1,1,1,2,3,4,,.005", "ZOFFS"),
    ("CQUAD4,1,1,1,2,3,4", "!CQUAD4,1,1,1,2,3,4\n,,,.01,.01,.02,.02", "corner thicknesses"),
    ("CQUAD4,1,1,1,2,3,4", "!CQUAD4,1,7,1,2,3,4", "property 7 is not defined"),
    ("CQUAD4,1,1,1,2,3,4", "!CQUAD4,1,2,1,2,3,4", "cannot take PBEAML 2"),
    ("CQUAD4,1,1,1,2,3,4", "!CQUAD4,1,1,1,2,3,8", "uses node 8"),
    ("CBEAM,2,2,1,2,0.,0.,1.", "!CBEAM,2,2,1,2,0.,0.,1.\n,456", "pin flags"),
    ("CBEAM,2,2,1,2,0.,0.,1.", "!CBEAM,2,2,1,2,1.,0.,0.", "along its own axis"),
    ("PSHELL,1,1,.01,1,,1", "!PSHELL,1,1,.01", "blank MID1 or MID2"),
    ("PSHELL,1,1,.01,1,,1", "!PSHELL,1,1,.01,2,,1", "other than MID1"),
    ("PSHELL,1,1,.01,1,,1", "!PSHELL,1,1,.01,1,2.,1", "12I/T**3"),
    ("PSHELL,1,1,.01,1,,1", "!PSHELL,1,1,.01,1,,1,,5.", "NSM"),
    ("PSHELL,1,1,.01,1,,1", "!PSHELL,1,3,.01,3,,3", "MAT1 3 is not defined"),
    ("PBEAML,2,1,,BAR\n,.1,.2", "!PBEAML,2,1,,BAR\n,.1,.2,,YES,1.,.1,.3", "tapered"),
    ("PBEAML,2,1,,BAR\n,.1,.2", "!PBEAML,2,1,,CHAN\n,.1,.2,.01,.01", "TYPE CHAN"),
    ("PBEAML,2,1,,BAR\n,.1,.2", "!PBEAM,2,1,1.,1.,1.\n,0.\n,NO,1.,2.", "tapered"),
    ("MAT1,1,2.+11,,0.3", "!MAT1,1,2.+11,6.+10,0.3", "Leave one of the three blank"),
    ("MAT1,1,2.+11,,0.3", "!MAT1,1,2.+11,,", "needs G or NU"),
]


@pytest.mark.parametrize(("sound", "faulty", "cause"), FAULTS, ids=[fault[2] for fault in FAULTS])
def test_a_fault_is_named_with_its_line(tmp_path, sound, faulty, cause):
    before, after = SOUND.replace(sound, faulty, 1).split("!")
    path = written(tmp_path, before + after, "deck.bdf")
    with pytest.raises(InputError) as refusal:
        read_deck(path)
    line = before.count("\n") + 1
    assert str(refusal.value).startswith(f"{path}, line {line}: ")
    assert cause in str(refusal.value)
