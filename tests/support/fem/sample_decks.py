"""Small decks for the tests of the readers, and CalculiX as their oracle."""

import re
import subprocess

import numpy as np
from support.fem.meshes import grid

from forefoot.fem.statics import solve
from forefoot.formats.decks.files import read_deck

E, G, DENSITY = 200e9, 200e9 / 2.6, 7850.0
STEEL = "*MATERIAL, NAME=Steel\n*ELASTIC\n200e9, 0.3\n*DENSITY\n7850.\n"
MAT1 = "MAT1,1,2.+11,,0.3,7850.\n"


def written(folder, text, name="deck.inp"):
    path = folder / name
    path.write_text(text, encoding="utf-8")
    return path


def solved(path, units=None):
    """The deck, and its displacements as (cases, nodes, 6)."""
    deck = read_deck(path, units)
    loads, prescribed = zip(*((case.loads, case.prescribed) for case in deck.cases), strict=True)
    return deck, solve(deck.model, np.array(loads), prescribed=np.array(prescribed)).displacement


def ccx_displacements(path):
    """What the deck's steps print, as (steps, nodes, 3)."""
    run = subprocess.run(["ccx", path.stem], cwd=path.parent, capture_output=True, text=True, check=False)
    assert "*ERROR" not in run.stdout, run.stdout
    blocks = path.with_suffix(".dat").read_text().split("displacements")[1:]
    return np.array([re.findall(r"^ +\d+ +(\S+) +(\S+) +(\S+)$", block, re.MULTILINE) for block in blocks], float)


def lines(rows, lead=""):
    return "".join(lead + ",".join(str(value) for value in row) + "\n" for row in rows)


def numbered(rows, first=1):
    return [[number, *row] for number, row in enumerate(np.asarray(rows).tolist(), first)]


def steps(*contents):
    return "".join(f"*STEP\n*STATIC\n{cards}\n*NODE PRINT, NSET=All\nU\n*END STEP\n" for cards in contents)


def strip(along=20, across=2, kind="S4"):
    """A cantilever 2 m by 0.2 m by 20 mm, facing +z. Returns the deck without steps, and its table of nodes."""
    points, faces, table = grid(lambda u, v: (2 * u, 0.2 * (v - 0.5), 0), along, across, triangles=kind == "S3")
    text = f"*NODE, NSET=All\n{lines(numbered(points.round(12)))}*ELEMENT, TYPE={kind}, ELSET=Plate\n"
    text += lines(numbered(faces[:, : int(kind[1])] + 1))
    text += f"*NSET, NSET=Root\n{lines([table[0] + 1])}*NSET, NSET=Tip\n{lines([table[-1] + 1])}{STEEL}"
    return text + "*SHELL SECTION, ELSET=Plate, MATERIAL=Steel\n0.02\n*BOUNDARY\nRoot, 1, 6\n", table + 1


def cantilever(section, count=4, kind="B31"):
    """A beam 2 m along x, in set Bar, whose free end is set Tip."""
    text = f"*NODE, NSET=All\n{lines(numbered([[2 * i / count, 0, 0] for i in range(count + 1)]))}"
    span = 2 if kind == "B32R" else 1
    text += f"*ELEMENT, TYPE={kind}, ELSET=Bar\n"
    text += lines(numbered([range(i, i + span + 1) for i in range(1, count + 1, span)]))
    return f"{text}*NSET, NSET=Tip\n{count + 1}\n{STEEL}{section}\n*BOUNDARY\n1, 1, 6\n"


def beam_section(shape, sizes, direction="0., 1., 0."):
    return f"*BEAM SECTION, ELSET=Bar, MATERIAL=Steel, SECTION={shape}\n{sizes}\n{direction}"


def nastran(bulk, control="SPC = 1\nLOAD = 2"):
    return f"SOL 101\nCEND\n{control}\nBEGIN BULK\n{MAT1}{bulk}\nENDDATA\n"


def nastran_strip():
    """The same strip. The root is grids 1 to 3, and the tip 61 to 63."""
    points, faces, _ = grid(lambda u, v: (2 * u, 0.2 * (v - 0.5), 0), 20, 2)
    grids = lines([[number, "", *point] for number, *point in numbered(points.round(12))], "GRID,")
    quads = lines([[number, 1, *nodes] for number, *nodes in numbered(faces + 1)], "CQUAD4,")
    return f"{grids}{quads}PSHELL,1,1,0.02,1,,1\nSPC1,1,123456,1,THRU,3\n"
