"""What the decks say, read without their solvers."""

import re
from dataclasses import replace
from functools import partial

import numpy as np
import pytest
from support.fem.jobs import DENSITY, NU, E, clamped_plate, hanging_tube, stiffened_strip, with_beams, with_shells

from forefoot.errors import InputError
from forefoot.formats.decks.write.abaqus import abaqus_deck
from forefoot.formats.decks.write.calculix import calculix_deck
from forefoot.formats.decks.write.midside import second_order
from forefoot.formats.decks.write.nastran import nastran_deck

KEYWORD_WRITERS = [calculix_deck, partial(calculix_deck, order=1), abaqus_deck]
AWKWARD = "Spant \u00f8\u00e9 \u8239, ELSET=X\n*STEP\r$ " + "long " * 60


def after(lines, keyword, skip=1):
    line = lines[next(number for number, text in enumerate(lines) if text.startswith(keyword)) + skip]
    return [float(field) for field in line.split(",")]


def bulk_cards(job):
    lines, cards = [line for line in nastran_deck(job) if not line.startswith("$")], {}
    for line in lines[next(row for row, text in enumerate(lines) if text.startswith("MAT1")) : -1]:
        if not line.startswith("*"):
            card = []
            cards.setdefault(line[:8].strip("* "), []).append(card)
        card += [float(line[start : start + 16].strip() or "nan") for start in range(8, 72, 16)]
    return {name: np.array(rows) for name, rows in cards.items()}


@pytest.mark.parametrize("writer", KEYWORD_WRITERS)
def test_any_text_and_number_keeps_within_the_limits_of_a_keyword_deck(writer):
    job = replace(stiffened_strip()[0], members=(AWKWARD, AWKWARD), notes=(AWKWARD,), gravity=9.81)
    job = with_beams(job, offset=job.model.beams.offset + np.array([0, 1e-5 / 3, 0]))
    job = replace(job, model=replace(job.model, points=job.model.points - 1e-17 / 3))
    lines = "\n".join(writer(job)).splitlines()
    assert all(line.isascii() and 0 < len(line) <= 132 for line in lines)
    assert lines.count("*STEP") == 1
    data = [line.split(",") for line in lines if re.match(r"[-\d]", line)]
    assert max(map(len, data)) <= 16
    assert max(len(field.strip()) for fields in data for field in fields) <= 20
    names = [line.split("ELSET=")[1] for line in lines if line.startswith("*ELEMENT,")]
    assert len(set(names)) == len(names) > 1
    assert all(re.fullmatch(r"[A-Z]\w{1,79}", name) for name in names)


def test_any_text_keeps_within_nastrans_columns():
    job = replace(stiffened_strip()[0], members=(AWKWARD, AWKWARD), notes=(AWKWARD,))
    lines = "\n".join(nastran_deck(job)).splitlines()
    assert all(line.isascii() and len(line) <= (80 if line.startswith("$") else 72) for line in lines)


@pytest.mark.parametrize("triangles", [False, True])
def test_midside_nodes_halve_the_edges_and_follow_their_supports(triangles):
    model = clamped_plate(triangles=triangles)[0].model
    mesh, corners = second_order(model), 3 if triangles else 4
    at = mesh.points[mesh.triangles if triangles else mesh.quadrilaterals]
    assert at[:, corners:] == pytest.approx((at[:, :corners] + np.roll(at[:, :corners], -1, axis=1)) / 2)
    from_middle = np.abs((mesh.points - model.points.mean(axis=0)) @ np.linalg.pinv(model.points[[-13, 12]]))
    on_edge = np.isclose(from_middle.max(axis=1), 0.5)
    assert mesh.fixed[on_edge].all()
    assert mesh.fixed[~on_edge].any(axis=1).sum() == 2 * triangles  # the diagonals that cut off two corners


def test_abaqus_gets_a_general_section_about_its_offset_centroid():
    job = stiffened_strip(half=True)[0]
    lines, tee, (section,) = list(abaqus_deck(job)), job.profiles[0], job.model.beams.sections
    halved = np.array([section.area, section.inertia_y, 0, section.inertia_z, section.torsion_constant]) / 2
    assert after(lines, "*BEAM GENERAL SECTION") == pytest.approx(halved)
    # Direction 2 is the beam's axis crossed with direction 1, and must point up the web.
    assert np.cross([1, 0, 0], after(lines, "*BEAM GENERAL SECTION", 2)).tolist() == [0, 0, 1]
    assert after(lines, "*CENTROID") == pytest.approx([0, tee.centroid + 0.006])
    assert after(lines, "*SECTION POINTS")[1::2] == pytest.approx([0.006, 0.006, 0.206, 0.206])
    assert after(lines, "*TRANSVERSE SHEAR")[0] == pytest.approx(E / 2.6 * 0.2 * 0.008 / 2)
    assert "1, P, -10000" in lines
    assert not any("OFFSET" in line for line in lines)


def test_nastran_gets_the_same_model_and_load():
    job = replace(stiffened_strip(half=True)[0], gravity=9.81)
    cards, model, (section,) = bulk_cards(job), job.model, job.model.beams.sections
    assert cards["GRID"][:, 2:5] == pytest.approx(model.points, abs=1e-9)
    assert (cards["CQUAD4"][:, 2:6] - 1 == model.shells.nodes).all()
    assert cards["MAT1"][0, [1, 3, 4]].tolist() == [E, NU, DENSITY]
    assert cards["PBAR"][0, 2:5] == pytest.approx(np.array([section.area, section.inertia_z, section.inertia_y]) / 2)
    assert cards["PBAR"][0, 17] == pytest.approx(0.2 * 0.008 / section.area)
    assert (cards["CBAR"][:, 4:7] == [0, 1, 0]).all()
    assert cards["CBAR"][:, 10:16] == pytest.approx(model.beams.offset.reshape(-1, 6))
    assert (cards["PLOAD4"][:, 2:6] == -1e4).all()
    assert cards["LOAD"][0, [3, 5]].tolist() == [cards["PLOAD4"][0, 0], cards["GRAV"][0, 0]]
    assert cards["SPC1"][cards["SPC1"][:, 2] == 1, 1].tolist() == [12346]


def test_a_plate_in_the_plane_of_symmetry_has_half_its_thickness():
    job = clamped_plate(turn=np.eye(3))[0]
    job = with_shells(job, share=job.model.shells.share / 2)
    assert bulk_cards(job)["PSHELL"][0, [2, 4]].tolist() == [0.005, 4]
    for writer in KEYWORD_WRITERS:
        with pytest.raises(InputError, match='"plate" counts, but it does not lie in a plane of symmetry'):
            list(writer(job))
    job.model.fixed[:, 2:5] = True
    assert bulk_cards(job)["PSHELL"][0, [2, 4]].tolist() == [0.005, 1]
    assert all(after(list(writer(job)), "*SHELL SECTION") == [0.005] for writer in KEYWORD_WRITERS)


def test_only_calculix_needs_a_sections_shape():
    job = replace(hanging_tube(), profiles=(None,))
    assert list(abaqus_deck(job))
    assert list(nastran_deck(job))
    with pytest.raises(InputError, match='"stiffener" is known only by its properties'):
        list(calculix_deck(job))


@pytest.mark.parametrize("shift", [[[0, 0, 0], [0, 0, 0.02]], [[0.02, 0, 0], [0.02, 0, 0]]])
def test_only_nastran_holds_any_offset(shift):
    job = stiffened_strip()[0]
    job = with_beams(job, offset=job.model.beams.offset + np.array(shift))
    assert bulk_cards(job)["CBAR"][:, 10:16] == pytest.approx(job.model.beams.offset.reshape(-1, 6))
    for writer in KEYWORD_WRITERS:
        with pytest.raises(InputError, match="Only the Nastran deck"):
            list(writer(job))


@pytest.mark.parametrize("order", [1, 2])
def test_half_a_tube_has_half_its_area_and_inertia_in_calculix(order):
    job = hanging_tube(share=0.5)
    lines, area, inertia = list(calculix_deck(job, order)), 0.0, 0.0
    for row in np.flatnonzero([line.startswith("*BEAM SECTION") for line in lines]):
        one, two = after(lines[row:], "*BEAM SECTION")
        if order == 2:
            area, inertia = np.pi * (one**2 - (one - two) ** 2), np.pi * (one**4 - (one - two) ** 4) / 4
        else:
            area += one * two
            inertia += one * two**3 * (1 / 12 + float(lines[row].split("OFFSET2=")[1]) ** 2)
    (section,) = job.model.beams.sections
    assert (area, inertia) == pytest.approx((section.area / 2, section.inertia_y / 2))


def test_calculix_is_not_left_to_move_a_support_on_to_an_offset_beam():
    job = hanging_tube()
    with pytest.raises(InputError, match="away from any plating"):
        list(calculix_deck(with_beams(job, offset=job.model.beams.offset + np.array([0, 0, 0.1]))))
