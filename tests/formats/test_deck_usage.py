"""Input that a deck does not use is passed over, and all the input that is refused is listed at once."""

import re

import numpy as np
import pytest
from support.fem.sample_decks import E, G, nastran, nastran_strip, solved, steps, strip, written

from forefoot.errors import InputError
from forefoot.formats.decks.files import read_deck

CANTILEVER = nastran(
    "GRID,1\nGRID,2,,2.\nCBEAM,1,1,1,2,0.,0.,1.\nPBEAM,1,1,4.-3,2.-5,5.-6,0.,1.-6\n,.1,0.,-.1\n,1.,1.\n"
    "SPC1,1,123456,1\nFORCE,2,2,,1000.,0.,0.,-1."
)
TIP_DEFLECTION = 1000 * 2**3 / (3 * E * 2e-5) + 1000 * 2 / (G * 4e-3)
STRIP = strip()[0] + steps("*CLOAD\nTip, 1, 1000.")


def bulk(cards):
    return "ENDDATA", f"{cards}\nENDDATA"


def control(lines):
    return "BEGIN BULK", f"{lines}\nBEGIN BULK"


IDLE_NASTRAN = [
    (*bulk("PARAM,OMID,YES\nPARAM,OGPS,YES\nPARAM,F56,YES\nMDLPRM,HDF5,1"), "MDLPRM HDF5"),
    (*bulk("PARAM,WTMASS,0.00259"), "PARAM WTMASS"),
    (*bulk("PARAM,WTMASS,2.59-3\nGRAV,7,,9.81,0.,0.,1."), "unused GRAV"),
    (",1.,1.\n", ",1.,1.,,,,,1.-8,1.-8\n", "CW on PBEAM"),
    ("1.-6\n", "1.-6,25.\n", "NSM on PBEAM"),
    (*bulk("CONM2,9,2,,500."), "CONM2"),
    (*bulk("PCOMP,7\n,8,.001,45.\nMAT8,8,1.+11,1.+10,.3\nPSOLID,9,1\nPBARL,6,1,,NOSUCH"), "unused PCOMP"),
    (*bulk("MATT1,1,5\nTABLEM1,5\n,0.,2.+11,500.,1.+11,ENDT\nMAT4,1,50."), "unused MATT1"),
    (*bulk("PLOAD1,7,1,FZ,FR,0.,1.\nTEMPD,8,20.\nLOAD,9,1.,1.,7"), "unused PLOAD1"),
    (*bulk("MPC,7,2,3,1.,1,3,-1.\nSPC1,8,123,99\nCORD1R,5,1,2,3"), "unused MPC"),
    (*bulk("EIGRL,5,,,10\nFREQ1,6,1.,1.,9\nDEBUG,200,1\nPARAM,SOLLIB,BANDED"), "FREQ1"),
    (*control("METHOD = 5\nELDATA(0,PRINT) = ALL\nOUTPUT(PLOT)\nPLOTTER NAST\nFIND SCALE"), "METHOD"),
    (*control("TEMP(INIT) = 8\nNSM = 4\nPARAM,WTMASS,.1"), "TEMPERATURE"),
    ("GRID,2,,2.", "GRID,2,,2.,,,5\nCORD2C,5,,0.,0.,0.,0.,1.,0.\n,1.,0.,0.", "CD on GRID"),
]


def tip_deflection(folder, text):
    deck, moved = solved(written(folder, text, "deck.bdf"))
    return deck, -moved[0, 1, 2]


@pytest.mark.parametrize(("old", "new", "noted"), IDLE_NASTRAN, ids=[each[2] for each in IDLE_NASTRAN])
def test_unused_nastran_input_is_noted_and_changes_nothing(tmp_path, old, new, noted):
    deck, deflection = tip_deflection(tmp_path, CANTILEVER.replace(old, new, 1))
    assert deflection == pytest.approx(TIP_DEFLECTION)
    assert noted in deck.notes[0]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("FORCE,2,2,,1000.", "LOAD,2,2.,,,.25,3,,\n,,,.25,4\nFORCE,4,2,,1000.,0.,0.,-1.\nFORCE,3,2,,1000."),
        ("SPC1,1,123456,1", "SPCADD,1,,5\nSPC1,5,123456,,,1"),
        ("SPC1,1,123456,1", "GRID,99999999\nSPC1,1,123456,1\nSPC1,1,2,1,THRU,99999999"),
        ("GRID,1\n", "BEGIN BULK\nGRID,1\n"),
        ("MAT1,1,2.+11,,0.3", f"MAT1,1,2.+11,{G:.8e},0.1"),
    ],
    ids=["blank pairs in LOAD", "blanks in lists", "THRU all", "BEGIN BULK twice", "NU of a beam"],
)
def test_other_spellings_of_the_cantilever(tmp_path, old, new):
    assert tip_deflection(tmp_path, CANTILEVER.replace(old, new, 1))[1] == pytest.approx(TIP_DEFLECTION)


def test_wtmass_turns_a_weight_density_into_mass(tmp_path):
    deck = read_deck(written(tmp_path, CANTILEVER.replace("7850.", "78500.\nPARAM,WTMASS,.1"), "deck.bdf"))
    assert deck.model.materials[0].density == pytest.approx(7850)


MASSES = [
    ("1.-6\n", "1.-6,25.\n", "PBEAM 1 with NSM"),
    (*bulk("CONM2,9,2,,500."), "CONM2"),
    (*bulk("PARAM,WTMASS,0.1"), "WTMASS"),
    ("BEGIN BULK", "NSM = 4\nBEGIN BULK\nNSM1,4,PBEAM,25.,1", "NSM1"),
]


@pytest.mark.parametrize(("old", "new", "cause"), MASSES, ids=[each[2] for each in MASSES])
def test_mass_is_refused_in_a_study_and_under_gravity(tmp_path, old, new, cause):
    text = CANTILEVER.replace(old, new, 1)
    with pytest.raises(InputError, match=cause):
        read_deck(written(tmp_path, text, "deck.bdf"), with_loads=False)
    text = text.replace("FORCE,2,", "LOAD,2,1.,1.,3,1.,5\nGRAV,5,,9.81,0.,0.,-1.\nFORCE,3,")
    with pytest.raises(InputError, match=cause):
        read_deck(written(tmp_path, text, "deck.bdf"))


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("BEGIN BULK", "TEMP(MAT) = 8\nBEGIN BULK\nMATT1,1,5", "MATT1 is not supported"),
        ("GRID,1\n", "GRID,1,,,,,5\nCORD2R,5,,0.,0.,0.,0.,1.,0.\n,1.,0.,0.\n", "GRID 1 with a CD"),
        ("GRID,2,,2.", "GRID,2,5,2.\nCORD1R,5,1,7,8", "CORD1R is not supported"),
        ("FORCE,2,2,,1000.", "LOAD,2,1.,1.,3,1.\nFORCE,3,2,,1000.", "LOAD cannot be read"),
        (*bulk("MDLPRM,HDF5,1,NLDIFF,1"), "MDLPRM,NLDIFF"),
        (*bulk("NOSUCH,1"), "NOSUCH is not supported"),
    ],
)
def test_the_same_input_is_refused_where_it_acts(tmp_path, old, new, cause):
    with pytest.raises(InputError, match=cause):
        read_deck(written(tmp_path, CANTILEVER.replace(old, new, 1), "deck.bdf"))


POINT_MASS = "*ELEMENT, TYPE=MASS, ELSET=Engine\n99, 63\n*MASS, ELSET=Engine\n500.\n*ELSET, ELSET=Both\n1, 99\n"
IDLE_ABAQUS = [
    ("*MATERIAL, NAME=Rubber\n*ELASTIC, TYPE=ORTHO\n1, 2\n*PLASTIC\n1, 0\n", "unused material RUBBER"),
    (POINT_MASS, "elements of TYPE=MASS"),
    ("*NONSTRUCTURAL MASS, ELSET=Plate, UNITS=MASS PER AREA\n25.\n", "*NONSTRUCTURAL MASS"),
    ("*SURFACE, NAME=Die, TYPE=CYLINDER\nSTART, 0, 0\n*SURFACE INTERACTION, NAME=I\n*FRICTION\n0.2\n", "*FRICTION"),
    ("*INITIAL CONDITIONS, TYPE=TEMPERATURE\nAll, 20.\n*PHYSICAL CONSTANTS, ABSOLUTE ZERO=0\n", "*INITIAL CONDITIONS"),
    ("*AMPLITUDE, NAME=A\n0, 0, 1, 2\n*BOUNDARY, AMPLITUDE=A\nRoot, 1, 1, 0.\n", "AMPLITUDE on *BOUNDARY"),
]


@pytest.mark.parametrize(("cards", "noted"), IDLE_ABAQUS, ids=[each[1] for each in IDLE_ABAQUS])
def test_unused_abaqus_input_is_noted_and_changes_nothing(tmp_path, cards, noted):
    text = STRIP.replace("*STEP\n*STATIC", f"{cards}*STEP, INCF=9\n*STATIC, TIME RESET\n*CONTACT PRINT\nCDIS")
    deck, moved = solved(written(tmp_path, text))
    assert moved[0, -3:, 0].mean() == pytest.approx(3000 * 2 / (E * 0.2 * 0.02), rel=0.01)
    assert noted in deck.notes[0]
    assert not deck.warnings


def test_a_point_mass_is_refused_in_a_study_and_under_gravity(tmp_path):
    text = strip()[0] + POINT_MASS
    with pytest.raises(InputError, match="TYPE=MASS"):
        read_deck(written(tmp_path, text), with_loads=False)
    with pytest.raises(InputError, match="TYPE=MASS"):
        read_deck(written(tmp_path, text + steps("*DLOAD\nPlate, GRAV, 9.81, 0, 0, -1")))


def test_a_part_without_an_instance_is_passed_over(tmp_path):
    part, supports = strip()[0].split("*BOUNDARY")
    text = (
        f"*PART, NAME=Spare\n*NODE\n1, 9, 9, 9\n*END PART\n*PART, NAME=P\n{part}*END PART\n*ASSEMBLY, NAME=A\n"
        f"*INSTANCE, NAME=I, PART=P\n*END INSTANCE\n*END ASSEMBLY\n*BOUNDARY{supports.replace('Root', 'I.Root')}"
    )
    deck = read_deck(written(tmp_path, text), with_loads=False)
    assert len(deck.node_ids) == 63
    assert "unused part SPARE" in deck.notes[0]


def blamed_lines(folder, files):
    """The places that are marked with a !, and the places that the refusal of the first file lists."""
    marked = set()
    for name, text in files.items():
        written(folder, text.replace("!", ""), name)
        marked |= {(name, number) for number, line in enumerate(text.split("\n"), 1) if "!" in line}
    with pytest.raises(InputError) as refusal:
        read_deck(folder / next(iter(files)))
    listed = re.findall(r"([\w.]+), line (\d+):", str(refusal.value))
    return marked, {(name, int(number)) for name, number in listed}


def test_all_refused_nastran_cards_are_listed_and_nothing_that_follows_from_them(tmp_path):
    cards = (
        "GRID,98,,5.\nGRID,99,,6.\n!RBE2,90,1,123456,98\nFORCE,2,98,,1.,1.\n!PARAM,INREL,-2\nINCLUDE 'more.inc'\n"
        "!CBAR,91,2,1,2,0.,0.,1.\n,456\n!PBARL,2,1,,CHAN\n,.1,.2,.01,.01\n!PLOAD1,2,91,FZ,FR,0.,1.\n"
        "!CQUAD4,92,1,1,2,5,4,,.005\nCQUAD4,93,3,1,2,5,4\n!PCOMP,3\n!GRID,97,,9\nGRAV,2,,9.81,0.,0.,1.\n!CONM2,94,1,,5."
    )
    deck = nastran(nastran_strip() + cards, "SPC = 1\nLOAD = 2\n!MPC = 3")
    marked, listed = blamed_lines(tmp_path, {"deck.bdf": deck, "more.inc": "$ springs\n!CELAS2,95,1.,1,1\n!RBE3,96"})
    assert listed == marked


def test_all_refused_abaqus_cards_are_listed_and_nothing_that_follows_from_them(tmp_path):
    model = strip()[0].replace("*DENSITY", "!*PLASTIC\n235e6, 0\n*DENSITY")
    model = model.replace("*SHELL SECTION,", "!*SHELL SECTION, OFFSET=0.5,")
    model += "*NODE\n99, 5, 5, 5\n!*ELEMENT, TYPE=SPRINGA, ELSET=S\n99, 63, 99\n*INCLUDE, INPUT=more.inc\n"
    loads = (
        "*CLOAD\n99, 1, 1.\n!Tip, 7, 1.\n*DLOAD\n!Plate, CENTRIF, 1.\nPlate, GRAV, 9.8, 0, 0, 1\n*BOUNDARY\n!Tip, 11"
    )
    deck = f"{model}!*STEP, NLGEOM\n*STATIC\n{loads}\n*END STEP\n*STEP\n!*FREQUENCY\n5\n*END STEP\n"
    marked, listed = blamed_lines(tmp_path, {"deck.inp": deck, "more.inc": "!*SPRING, ELSET=S\n1.\n!*EQUATION\n2"})
    assert listed == marked


def test_a_long_list_counts_the_cards_that_are_alike(tmp_path):
    rigid = "\n".join(f"RBE2,{number},1,123456,2" for number in np.arange(100, 1100))
    with pytest.raises(InputError) as refusal:
        read_deck(written(tmp_path, CANTILEVER.replace(*bulk(f"{rigid}\nRBE3,9")), "deck.bdf"))
    lines = str(refusal.value).split("\n")
    assert "1,001 places" in lines[0]
    assert lines[-2].endswith("line 20 to line 1014: 995 more of the same.")
    assert "line 1015: RBE3" in lines[-1]
