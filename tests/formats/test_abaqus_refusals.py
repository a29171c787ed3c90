"""Each fault is put into a sound deck, and must be named with its line. A ! marks the line that is blamed."""

import pytest
from support.fem.sample_decks import written

from forefoot.errors import InputError
from forefoot.formats.decks.files import read_deck

DECK = """*NODE
1, 0, 0, 0
2, 1, 0, 0
3, 1, 1, 0
4, 0, 1, 0
5, 9, 9, 9
*ELEMENT, TYPE=S4, ELSET=P
1, 1, 2, 3, 4
*ELEMENT, TYPE=B31, ELSET=B
2, 1, 2
*SURFACE, NAME=F
P, SPOS
*MATERIAL, NAME=M
*ELASTIC
2e11, 0.3
*DENSITY
7850
*SHELL SECTION, ELSET=P, MATERIAL=M
0.01
*BEAM SECTION, ELSET=B, MATERIAL=M, SECTION=RECT
0.1, 0.2
0, 1, 0
*BOUNDARY
1, 1, 6
*STEP
*STATIC
*CLOAD
3, 3, 1.
*END STEP
"""
LOAD, NEXT = "3, 3, 1.\n", "*END STEP\n*STEP\n*STATIC\n"
FAULTS = [
    ("*BOUNDARY", "!*Equation\n2\n*BOUNDARY", "*EQUATION is not supported"),
    ("*DENSITY", "!*PLASTIC\n235e6, 0\n*DENSITY", "*PLASTIC is not supported"),
    ("*STATIC", "!*FREQUENCY", "*FREQUENCY is not supported"),
    ("*CLOAD", "!*TEMPERATURE", "*TEMPERATURE is not supported"),
    ("*STEP", "!*STEP, NLGEOM", "NLGEOM on *STEP"),
    ("*STEP", "!*Step, nlgeom=YES", "NLGEOM=YES on *STEP"),
    ("*STEP", "!*STEP,\nPERTURBATION", "PERTURBATION on *STEP"),
    ("*STATIC", "!*STATIC, RIKS", "RIKS on *STATIC"),
    ("*CLOAD", "!*CLOAD, AMPLITUDE=A", "AMPLITUDE=A on *CLOAD"),
    ("*NODE", "!*NODE, SYSTEM=C", "SYSTEM=C on *NODE"),
    ("*NODE", "!*SYSTEM\n1, 0, 0\n*NODE", "*SYSTEM with a translation"),
    ("*NODE", "!*RESTART, READ\n*NODE", "READ on *RESTART"),
    ("*NODE", "!a title\n*NODE", "before the first keyword"),
    ("*NODE", "!*INCLUDE, INPUT=none.inp\n*NODE", '"none.inp" does not exist'),
    ("*NODE", "!*INCLUDE, INPUT=deck.inp\n*NODE", "includes itself"),
    ("*NODE", "*PART, NAME=A\n*END PART\n!*PART, NAME=C\n*NODE", "a second *PART"),
    ("*NODE", "*PART, NAME=A\n*END PART\n!*INSTANCE, NAME=I, PART=A\n1, 0, 0\n*NODE", "with a translation"),
    ("*ELASTIC", "!*ELASTIC, TYPE=ORTHO", "TYPE=ORTHO on *ELASTIC"),
    ("*ELASTIC\n2e11, 0.3", "!*ELASTIC\n2e11, 0.3, 20\n1e11, 0.3, 500", "one data line, but has 2"),
    ("2e11, 0.3", "!2e11, 3", "Poisson's ratio 3 is impossible"),
    ("*MATERIAL, NAME=M\n*ELASTIC\n2e11, 0.3", "!*MATERIAL, NAME=M", "has no *ELASTIC"),
    ("*SHELL", "!*MATERIAL, NAME=m\n*SHELL", "material M is defined twice"),
    ("*ELEMENT, TYPE=S4", "!*ELEMENT, TYPE=S8R", "TYPE=S8R is not supported"),
    ("*ELEMENT, TYPE=S4", "!*ELEMENT, TYPE=CPS4", "Rename gmsh's"),
    ("1, 1, 2, 3, 4", "!1, 1, 2, 3", "does not have the 4 nodes"),
    ("1, 1, 2, 3, 4", "!1, 1, 2, 3, 7", "uses node 7, which is not defined"),
    ("2, 1, 2\n", "!1, 1, 2\n", "element 1 is defined twice"),
    ("5, 9, 9, 9", "!4, 9, 9, 9", "node 4 is defined twice"),
    ("5, 9, 9, 9", "!5, 9, nan, 9", '"nan" is not a number'),
    ("5, 9, 9, 9", "!5, 9,5, 9,5, 9,5", "more than three coordinates"),
    ("*SURFACE", "*ELEMENT, TYPE=S3\n!3, 2, 5, 3\n*SURFACE", "element 3 has no section"),
    ("*SURFACE", "*NSET, NSET=N\n!1, 8\n*SURFACE", "node 8 is not defined"),
    ("*SURFACE", "*NSET, NSET=N, GENERATE\n!10, 20\n*SURFACE", "no node from 10 to 20"),
    ("*SHELL SECTION, ELSET=P", "!*SHELL SECTION, OFFSET=0.5, ELSET=P", "OFFSET=0.5 on *SHELL SECTION"),
    ("*SHELL SECTION, ELSET=P", "!*SHELL SECTION, OFFSET=SNEG, ELSET=P", "OFFSET=SNEG on *SHELL SECTION"),
    ("*SHELL SECTION, ELSET=P", "!*SHELL SECTION, COMPOSITE, ELSET=P", "COMPOSITE on *SHELL SECTION"),
    ("*SHELL SECTION, ELSET=P", "!*SHELL SECTION, ELSET=Q", "element set Q is not defined"),
    ("*SHELL SECTION, ELSET=P", "!*SHELL SECTION, ELSET=B", "element 2 is of the wrong type"),
    ("*SHELL SECTION, ELSET=P, MATERIAL=M", "!*SHELL SECTION, ELSET=P, MATERIAL=X", "material X is not defined"),
    ("*BEAM", "!*SHELL SECTION, ELSET=P, MATERIAL=M\n0.02\n*BEAM", "already has a section"),
    ("*BEAM", "!*TRANSVERSE SHEAR STIFFNESS\n1, 1\n*BEAM", "is read only after *BEAM SECTION"),
    ("0.01\n", "!0,01\n", "thickness is 0"),
    ("*BEAM SECTION, ELSET=B, MATERIAL=M, SECTION=RECT", "!*BEAM SECTION,ELSET=B,MATERIAL=M,SECTION=HEX", "=HEX"),
    ("RECT\n0.1, 0.2", "CIRC\n!0.1, 0.2", "elliptical"),
    ("RECT\n0.1, 0.2", "PIPE\n!0.1, 0.2", "dimensions are impossible"),
    ("0.1, 0.2", "!0.1", "1 fields, where 2 are expected"),
    ("0, 1, 0\n*BOUNDARY", "\n!5, 5, 5\n*BOUNDARY", "direction or its integration points"),
    ("2, 1, 2\n", "!2, 1, 4\n", "direction along its own axis"),
    ("1, 1, 6", "!1, 11, 11", "freedoms 11 to 11"),
    ("1, 1, 6", "!1, NOWARP", '"NOWARP" is not supported'),
    ("1, 1, 6", "!Edge, 1, 6", "node set EDGE is not defined"),
    (LOAD, "!5, 3, 1.\n", "node 5 is loaded, but no element uses it"),
    (LOAD, "!3, 7, 1.\n", "freedom 7"),
    (LOAD, "!3, 3, 1,5\n", "4 fields, where 3 are expected"),
    (LOAD, "*DLOAD\n!P, CENTRIF, 1.\n", "*DLOAD of type CENTRIF"),
    (LOAD, "*DLOAD\n!B, P1, 1.\n", "P1 on beam 2"),
    (LOAD, "*DLOAD\n!P, PZ, 1.\n", "element 1 is a shell"),
    (LOAD, "*DSLOAD\n!F, TRVEC, 1.\n", "*DSLOAD of type TRVEC"),
    (LOAD, f"*DLOAD\nP, GRAV, 9.8, 0, 0, 1\n{NEXT}*DLOAD\n!P, GRAV, 9.8, 1, 0, 0\n", "unclear whether"),
    (LOAD, f"*DSLOAD\nF, P, 1.\n{NEXT}!*DLOAD, OP=NEW\n", "also clears *DSLOAD"),
    (LOAD, f"{LOAD}{NEXT}*CLOAD\n2, 3, 1.\n!*CLOAD, OP=NEW\n", "must be on the step's first *CLOAD"),
    (LOAD, f"{LOAD}*END STEP\n!*STEP\n*STATIC\n*BOUNDARY\n2, 3\n", "supports change in Step 2, at node 2 along z"),
    ("*STEP", "!*CLOAD\n3, 3, 1.\n*STEP", "belongs inside a step"),
    ("*STEP\n*STATIC", "!*STEP", "needs one *STATIC"),
    ("*STEP\n*STATIC\n*CLOAD\n3, 3, 1.\n*END STEP", "!*STEP\n*STATIC\n*CLOAD\n3, 3, 1.", "has no *END STEP"),
]


@pytest.mark.parametrize(("sound", "faulty", "cause"), FAULTS, ids=[fault[2] for fault in FAULTS])
def test_a_fault_is_named_with_its_line(tmp_path, sound, faulty, cause):
    before, after = DECK.replace(sound, faulty, 1).split("!")
    path = written(tmp_path, before + after)
    with pytest.raises(InputError) as refusal:
        read_deck(path)
    line = before.count("\n") + 1
    assert str(refusal.value).startswith(f"{path}, line {line}: ")
    assert cause in str(refusal.value)


def test_a_fault_in_an_included_file_names_that_file(tmp_path):
    written(tmp_path, "** ties\n*TIE, NAME=T\n", "ties.inp")
    with pytest.raises(InputError, match=r"ties.inp, line 2: \*TIE"):
        read_deck(written(tmp_path, "*INCLUDE, INPUT=ties.inp\n" + DECK))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "no shell or beam elements"),
        (DECK.split("*STEP")[0], "nothing to solve"),
        (DECK.replace("2e11", "206000"), "like a metal's in MPa"),
        (DECK.replace("*DENSITY\n7850\n", "").replace(LOAD, "*DLOAD\nP, GRAV, 9.8, 1, 0, 0\n"), "no density"),
    ],
    ids=["empty", "no step", "units", "weightless"],
)
def test_a_fault_of_the_whole_deck(tmp_path, text, cause):
    with pytest.raises(InputError, match=f"deck.inp.*{cause}"):
        read_deck(written(tmp_path, text))


@pytest.mark.parametrize(("modulus", "units"), [("1", None), ("3e6", None), ("4.32e8", None), ("2e11", "mm")])
def test_an_unusual_modulus_is_read_with_a_warning(tmp_path, modulus, units):
    assert "unlike any structural" in read_deck(written(tmp_path, DECK.replace("2e11", modulus)), units).warnings[0]


def test_unknown_units_and_extensions(tmp_path):
    with pytest.raises(InputError, match="not a system of units"):
        read_deck(written(tmp_path, DECK), "inch")
    with pytest.raises(InputError, match="ends in one of"):
        read_deck(written(tmp_path, DECK, "deck.txt"))
