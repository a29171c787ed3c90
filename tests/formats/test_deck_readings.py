"""Values in a deck that can be read in two ways: the size of a circular section, and a number's unit."""

import re

import numpy as np
import pytest
from support.fem.ccx import needs_ccx
from support.fem.sample_decks import (
    E,
    beam_section,
    cantilever,
    ccx_displacements,
    solved,
    steps,
    strip,
    written,
)

from forefoot.commands.solve.deck_stress import deck_stress
from forefoot.errors import InputError
from forefoot.fem.statics import solve
from forefoot.formats.decks.files import read_deck

TIP_LOAD = steps("*CLOAD\nTip, 3, 1000.")
ROD = cantilever(beam_section("CIRC", "0.05")) + TIP_LOAD


@pytest.mark.parametrize(
    ("text", "chosen", "diameter", "warning"),
    [
        (ROD, None, 0.1, "taken as a radius"),
        (ROD, "radius", 0.1, None),
        (ROD, "diameter", 0.05, None),
        ("*PREPRINT, ECHO=NO\n" + ROD, None, 0.1, None),
        ("*PREPRINT, ECHO=NO\n" + ROD, "diameter", 0.05, None),
        (ROD.replace("B31", "B31R"), None, 0.05, "taken as a diameter"),
        ("*PREPRINT, ECHO=NO\n" + ROD.replace("B31", "B31R"), None, 0.1, "taken as a radius"),
        (ROD.replace("0.05\n", "0.05, 0.05\n"), None, 0.05, None),
    ],
    ids=["either", "radius", "diameter", "Abaqus", "overruled", "CalculiX", "mixed", "two sizes"],
)
def test_one_size_of_a_circular_section(tmp_path, text, chosen, diameter, warning):
    deck = read_deck(written(tmp_path, text), circular_section=chosen)
    moved = solve(deck.model, deck.cases[0].loads[None]).displacement
    assert moved[0, -1, 2] == pytest.approx(1000 * 2**3 / (3 * E * np.pi * diameter**4 / 64), rel=0.002)
    assert deck_stress(deck, moved).von_mises.max() == pytest.approx(1000 * 2 / (np.pi * diameter**3 / 32))
    if warning is None:
        assert not deck.warnings
    else:
        (found,) = deck.warnings
        assert all(part in found for part in ("deck.inp, line", warning, "--circular-section", "circular_section"))


@needs_ccx
@pytest.mark.parametrize(
    ("shape", "sizes"),
    [("CIRC", "0.05"), ("CIRC", "0.05, 0.05"), ("PIPE", "0.05, 0.004"), ("BOX", ".06, .1, .004, .004, .004, .004")],
)
def test_the_sizes_mean_what_they_do_in_calculix(tmp_path, shape, sizes):
    """A radius for a diameter would be out by a factor of 8 or 16. CalculiX meshes a circle with one solid."""
    section = beam_section(shape, sizes)
    theirs = ccx_displacements(written(tmp_path, cantilever(section, 40, "B32R") + TIP_LOAD, "theirs.inp"))
    ours = solved(written(tmp_path, cantilever(section, 40, "B31R") + TIP_LOAD))[1]
    assert ours[0, -1, 2] == pytest.approx(theirs[0, -1, 2], rel=0.03)


def plate(modulus="200e9", density="7850.", thickness="0.02", scale=1):
    nodes, rest = strip()[0].split("*ELEMENT")
    rows = (line.split(",") for line in nodes.split("\n")[1:-1])
    nodes = "".join(f"{number},{float(x) * scale},{float(y) * scale},0\n" for number, x, y, _ in rows)
    rest = rest.replace("200e9", modulus).replace("7850.", density).replace("\n0.02\n", f"\n{thickness}\n")
    return f"*NODE, NSET=All\n{nodes}*ELEMENT{rest}{TIP_LOAD}"


@pytest.mark.parametrize(
    ("values", "units", "cause"),
    [
        (("206000",), "m", "modulus of PLATE is 0.000206 GPa"),
        (("206",), "m", "modulus of PLATE is 2.06e-07 GPa"),
        (("2e11", "7.85e-9", "20", 1000), "mm", r"modulus of PLATE is 2e\+08 GPa"),
        (("2e11", "7.85"), "m", "density of PLATE is 7.85 kg/m3"),
        (("2e11", "7.85e-9"), "m", "density of PLATE is 7.85e-09 kg/m3"),
        (("2e5", "7850", "20", 1000), "mm", r"density of PLATE is 7.85e\+15 kg/m3"),
        (("2e5", "7.85e-6", "20", 1000), "mm", r"density of PLATE is 7.85e\+06 kg/m3"),
        (("2e11", "7850", "12", 10), "m", r"thickness of PLATE is 1.2e\+04 mm"),
        (("2e5", "7.85e-9", "0.012", 1000), "mm", "thickness of PLATE is 0.012 mm"),
    ],
)
def test_a_value_in_another_unit_is_refused_in_a_study_and_else_warned_of(tmp_path, values, units, cause):
    path = written(tmp_path, plate(*values))
    with pytest.raises(InputError, match=rf"deck.inp, line \d+: .*{cause}"):
        read_deck(path, units, with_loads=False)
    (warning,) = read_deck(path, units).warnings
    assert re.search(cause, warning)


def test_a_plate_that_is_thicker_than_its_model_is_wide(tmp_path):
    with pytest.raises(InputError, match="thickness of PLATE is 20, but the whole model is only"):
        read_deck(written(tmp_path, plate(thickness="20")))


@pytest.mark.parametrize("values", [("1e300",), ("1e-300",), ("2e11", "1e300"), ("2e11", "7850", "0.02", 1e200)])
def test_a_number_that_would_overflow(tmp_path, values):
    with pytest.raises(InputError, match=r"deck.inp.*(too large|over 1e\+30)"):
        read_deck(written(tmp_path, plate(*values)))


@pytest.mark.parametrize(
    ("values", "units"), [(("2e5", "7.85e-9", "20", 1000), "mm"), (("7e10", "2660"), "m"), (("9e9", "0"), "m")]
)
def test_real_materials_draw_no_warning(tmp_path, values, units):
    assert not read_deck(written(tmp_path, plate(*values)), units, with_loads=False).warnings


@pytest.mark.parametrize(("modulus", "count"), [("2e14", 0), ("2e5", 1)])
def test_one_odd_member_is_a_rigid_link_unless_it_is_a_metal_in_mpa(tmp_path, modulus, count):
    link = (
        f"*ELEMENT, TYPE=B31, ELSET=Link\n99, 61, 62\n*MATERIAL, NAME=Odd\n*ELASTIC\n{modulus}, 0.3\n"
        "*BEAM SECTION, ELSET=Link, MATERIAL=Odd, SECTION=RECT\n0.1, 0.1\n"
    )
    assert len(read_deck(written(tmp_path, strip()[0] + link), "m", with_loads=False).warnings) == count
