"""Small exported decks, run in real CalculiX, against closed-form results."""

from dataclasses import replace

import numpy as np
import pytest
from support.fem.ccx import in_calculix, in_forefoot, needs_ccx
from support.fem.jobs import (
    DENSITY,
    NU,
    STEEL,
    E,
    clamped_plate,
    hanging_tube,
    stiffened_strip,
    with_beams,
    with_shells,
)

from forefoot.fem.model import Material

pytestmark = needs_ccx


def plate_ratio(folder, order, **options):
    """Central deflection along the pressure, over Timoshenko's."""
    job, middle = clamped_plate(**options)
    corner = job.model.points[job.model.shells.nodes[0]]
    normal = np.cross(corner[1] - corner[0], corner[2] - corner[0])
    moved = in_calculix(job, folder, order).displacement[middle] @ normal / np.linalg.norm(normal)
    return -moved / (0.001265 * 1e4 * 12 * (1 - NU**2) / (E * job.model.shells.thickness[0] ** 3))


def test_a_skew_clamped_plate_matches_timoshenko(tmp_path):
    assert plate_ratio(tmp_path, 2) == pytest.approx(1, rel=0.02)


def test_first_order_shells_lock_even_when_flat_and_square(tmp_path):
    """The reason for second order. Should this fail, CalculiX has improved and the warning can go."""
    thick, thin = (plate_ratio(tmp_path, 1, turn=np.eye(3), thickness=each) for each in (0.02, 0.005))
    assert thick > 0.9 > thin


@pytest.mark.parametrize("half", [False, True])
def test_an_offset_tee_matches_composite_beam_theory(tmp_path, half):
    width, depth, middle = np.array([0.4, 0.008, 0.1]), np.array([0.012, 0.188, 0.012]), np.array([0, 0.1, 0.2])
    neutral = np.average(middle, weights=width * depth)
    inertia, moment = np.sum(width * depth * (depth**2 / 12 + (middle - neutral) ** 2)), 4000 * 6**2 / 8
    deflection = 5 * 4000 * 6**4 / (384 * E * inertia) + moment / (E / 2.6 * 0.2 * 0.008)

    job, midspan = stiffened_strip(half=half)
    result = in_calculix(job, tmp_path)
    beside = (job.model.shells.nodes == midspan).any(axis=1)
    assert -result.displacement[midspan, 2] == pytest.approx(deflection, rel=0.02)
    # Tension shows that the tee stands on top: below the plate it would deflect just as far.
    assert result.stress[beside, 1, 0, 0] == pytest.approx(moment * neutral / inertia, rel=0.02)


def test_a_sideways_offset_bends_the_strip_the_same_way(tmp_path):
    job, midspan = stiffened_strip("flat 100x20")
    job = with_beams(job, offset=job.model.beams.offset + np.array([0, 0.05, 0]))
    sideways = in_forefoot(job).displacement[midspan, 1]
    assert in_calculix(job, tmp_path).displacement[midspan, 1] == pytest.approx(sideways, rel=0.1)


def test_plates_and_beams_keep_their_own_materials_and_weight(tmp_path):
    job, midspan = stiffened_strip()
    job = replace(job, model=replace(job.model, materials=(STEEL, Material(70e9, 0.33, 2700))), gravity=9.81)
    job = with_shells(replace(job, pressure=0 * job.pressure), material=job.model.shells.material + 1)
    ours = in_forefoot(job).displacement[midspan, 2]
    assert in_calculix(job, tmp_path).displacement[midspan, 2] == pytest.approx(ours, rel=0.02)


@pytest.mark.parametrize("share", [1.0, 0.5])
def test_a_tube_sags_under_its_weight_as_beam_theory_says(tmp_path, share):
    sag = DENSITY * 9.81 * 3**4 / (8 * E * (0.075**2 + 0.065**2) / 4)
    assert -in_calculix(hanging_tube(share), tmp_path).displacement[-1, 2] == pytest.approx(sag, rel=0.03)
