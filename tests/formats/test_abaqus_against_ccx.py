"""The same deck in Forefoot and in CalculiX: signs, offsets, and how loads carry over."""

import numpy as np
import pytest
from support.fem.ccx import needs_ccx
from support.fem.sample_decks import (
    beam_section,
    cantilever,
    ccx_displacements,
    lines,
    numbered,
    solved,
    steps,
    strip,
    written,
)

pytestmark = needs_ccx


def difference(path, reference=None, axes=slice(3)):
    """The largest in each step, as a share of that step's largest displacement."""
    theirs, ours = ccx_displacements(reference or path)[..., axes], solved(path)[1][..., axes]
    return np.abs(ours - theirs).max(axis=(1, 2)) / np.abs(theirs).max(axis=(1, 2))


def test_signs_and_carry_over_of_loads(tmp_path):
    faces = "".join(f"*SURFACE, NAME={face}\nPlate, {face}\n" for face in ("SPOS", "SNEG", "S1", "S2"))
    text = strip()[0].replace("200e9, 0.3", "200e9, 0.") + faces
    text += steps(
        "*DLOAD\nPlate, P, 1000.",
        "*DLOAD\n39, P, 500.\n39, P, 9000.",
        "*CLOAD\nTip, 3, -20.\n62, 3, -200.",
        "*CLOAD\n62, 3, 50.\n*DLOAD\nPlate, GRAV, 2., 0., 0., 5.",
        "*DLOAD\nPlate, GRAV, 9., 0., 0., 1.",
        "*DLOAD, OP=NEW",
        "*CLOAD, OP=NEW\nTip, 5, 10.",
        "*CLOAD, OP=NEW\n*DLOAD\nPlate, P2, 1000.",
        "*DLOAD, OP=NEW\nSPOS, P, 1000.",
        "*DLOAD, OP=NEW\n*DSLOAD\nSNEG, P, 1000.",
        "*DSLOAD, OP=NEW\nS1, P, 1000.",
        "*DSLOAD, OP=NEW\nS2, P, 1000.",
    )
    assert difference(written(tmp_path, text)).max() < 0.005


@pytest.mark.parametrize(
    "section",
    [
        "OFFSET2=-0.6\n0.01, 0.1\n0., 1., 0.",
        "OFFSET2=-0.6\n0.01, 0.1\n0., -1., 0.",
        "OFFSET1=0.6\n0.1, 0.01\n0., 0., 1.",
        "OFFSET1=0.6\n0.1, 0.01",
    ],
)
def test_the_side_on_which_an_offset_stiffener_stands(tmp_path, section):
    """Poisson's ratio is zero: at 0.3 CalculiX's rigid knots make it 9 % stiffer than composite beam theory."""
    text, table = strip(40)
    text = text.replace("200e9, 0.3", "200e9, 0.")
    text += "*ELEMENT, TYPE=B31, ELSET=Bar\n" + lines(numbered(np.c_[table[:-1, 1], table[1:, 1]], 1001))
    text += f"*BEAM SECTION, ELSET=Bar, MATERIAL=Steel, SECTION=RECT, {section}\n"
    text += steps("*CLOAD\nTip, 1, 1e4", "*CLOAD, OP=NEW\n*DLOAD\nPlate, P, 1000.\nBar, GRAV, 9.81, 0., 0., 1.")
    # At a shared node CalculiX prints the mean over plate and stiffener, so only the deflection is comparable.
    assert difference(written(tmp_path, text), axes=[2]).max() < 0.005


def test_the_order_of_the_walls_of_a_box(tmp_path):
    """CalculiX takes a box only on quadratic beams. Pulled at its middle, it bends towards its thicker walls."""
    section, pull = beam_section("BOX", "0.1, 0.2, 0.002, 0.003, 0.001, 0.001"), steps("*CLOAD\nTip, 1, 1e4")
    reference = written(tmp_path, cantilever(section, 20, "B32R") + pull, "quadratic.inp")
    assert difference(written(tmp_path, cantilever(section, 20) + pull), reference).max() < 0.05
