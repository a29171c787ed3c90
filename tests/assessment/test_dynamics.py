"""The timing of a slam: its angle, the plating's vibration and whipping, against theory and direct integration."""

import numpy as np
import pytest
from scipy import sparse
from scipy.sparse.linalg import splu
from support.hulls.offsets import hard_chine_offsets, write_study
from support.studies.stages import analysed, demo_study, hull_summary, modelled, opened, solved

from forefoot.assessment.dynamics.factors import LEVEL
from forefoot.assessment.dynamics.influence import gauges_at, influence_fields
from forefoot.assessment.dynamics.transient import moving_masses, range_tables
from forefoot.fem.added_mass import added_mass
from forefoot.fem.assembly import nodal_mass, stiffness_matrix
from forefoot.runtime.stages import Stages
from forefoot.structure.hull_girder.whipping import whipping_response
from forefoot.study.inputs.assessment.options import has_dynamics
from forefoot.study.pipeline import solve_hull

STRUCTURE = """
[structure]
bulkheads = [{ frame = 42, support = "clamped" }]
[plates]
bottom_forward_mm = 8
[rules]
set = "bki"
[mesh]
size_m = 0.27
[fatigue]
refine = false
hot_spots = 3
entry_angle = true
dynamics = true
"""


def study_of(folder, more=""):
    return write_study(folder, hard_chine_offsets(), 30, 1.6, (12,), 1.8, 6.0, extra=STRUCTURE + more)


@pytest.fixture(scope="module")
def workboat(tmp_path_factory):
    return analysed(study_of(tmp_path_factory.mktemp("timing"), "simulate_h = 12\n[dynamics]\ndamping = 0\nmodes = 1"))


def test_a_simulation_counts_ochis_slams_and_does_the_closed_forms_damage(workboat):
    for spot in hull_summary(workboat)["time_domain"]["hot_spots"]:
        slams, damage = spot["slams_per_year"], spot["damage_per_year"]
        assert slams["standard_error"] < 0.1 * slams["closed_form"]
        assert slams["simulated"] == pytest.approx(slams["closed_form"], abs=3 * slams["standard_error"])
        allowed = 0.25 * damage["closed_form"] + 2 * damage["standard_error"]
        assert damage["simulated"] == pytest.approx(damage["closed_form"], abs=allowed)


def test_the_life_is_that_of_the_simulations_closed_form_with_its_factors(workboat):
    record = hull_summary(workboat)
    for spot, simulated in zip(record["cases"][0]["hot_spots"], record["time_domain"]["hot_spots"], strict=True):
        assert spot["has_own_factors"]
        assert 1 / spot["life_years"] == pytest.approx(simulated["combined_damage_per_year"]["closed_form"], rel=0.02)
    (dry,), (wet,) = (record["dynamics"][key] for key in ("dry_modes", "wet_modes"))
    assert wet["frequency_hz"] < dry["frequency_hz"]


def test_influence_coefficients_give_the_solved_slams_range(workboat):
    """With every section at the same stage and the velocity fading aft, as the model itself was loaded."""
    loaded, fatigue = workboat.assessment.loaded, workboat.assessment.fatigue
    places = fatigue.locations.take([spot.screened_row for spot in fatigue.by_detail[0]])
    slam, forebody = loaded.loads.slams[0], loaded.model.forebody
    forces = slam.forces(forebody) * slam.fade(forebody.mesh.points[:, 0])[:, None]
    fields = influence_fields(forebody.model, gauges_at(loaded.solution, places, slam), loaded.options.solver)
    stress = np.einsum("kni,pni->kp", forces, fields) / slam.fade(places.position[:, 0])
    assert len(np.unique(places.surface)) > 1
    assert np.ptp(np.r_[0 * stress[:1], stress], axis=0) == pytest.approx(1)


@pytest.mark.validation
def test_the_dynamic_factor_is_that_of_direct_integration(workboat):
    """Newmark's method on every freedom, with each section's forces looked up at its own immersion."""
    loaded, fatigue, velocity, step = workboat.assessment.loaded, workboat.assessment.fatigue, 8.0, 1e-4
    forebody, sections, steady = loaded.model.forebody, fatigue.sections[0], loaded.loads.still_water[0].steady
    places = fatigue.locations.take([spot.screened_row for spot in fatigue.hot_spots[0]])
    gauges = gauges_at(loaded.solution, places, loaded.loads.slams[0])
    given = sections, steady, loaded.options.slam_response, loaded.options.solver
    tables = range_tables(forebody, gauges, np.ones(3), (velocity, 2 * velocity), *given)

    (cargo, water), count = moving_masses(forebody, steady), len(forebody.mesh.points)
    wet = (3 * np.unique(water.faces)[:, None] + np.arange(3)).ravel()
    unit = sparse.eye_array(3 * count, format="csr")[wet].toarray().reshape(len(wet), count, 3)
    of_water = sparse.coo_array(added_mass(forebody.mesh.points, water)(unit).reshape(len(wet), -1))
    mass = sparse.coo_array((of_water.data, (wet[of_water.row], of_water.col)), (3 * count,) * 2)
    mass = mass + sparse.diags_array(np.repeat(nodal_mass(forebody.model) + cargo, 3))
    free = ~forebody.model.fixed.ravel()
    moving = sparse.kron(sparse.eye_array(count), np.eye(6, 3), format="csr")[free]
    mass, stiffness = moving @ mass @ moving.T, stiffness_matrix(forebody.model).tocsr()[free][:, free]
    static, dynamic = (splu(each.tocsc()).solve for each in (stiffness, stiffness + 4 / step**2 * mass))
    reading = gauges.reshape(3, -1)[:, free]
    influence = static(reading.T).T

    start = np.r_[0, np.cumsum(-np.diff(sections.keel_depth) / sections.speed[1:])] / velocity
    moved, speed, acceleration, history = *np.zeros((3, free.sum())), []
    for time in np.arange(start.min(), 0.5, step):
        force = np.zeros((count, 3))
        for nodes, forces, depth, entry, share in zip(
            sections.nodes, sections.forces, sections.immersion, start, sections.speed, strict=True
        ):
            stage = np.interp(velocity * share * (time - entry), np.r_[0, depth, 1.25 * depth[-1]], np.arange(-1, 81))
            force[nodes] = share**2 * np.tensordot(np.maximum(1 - np.abs(stage - np.arange(80)), 0), forces, 1)
        load = moving @ force.ravel()
        after = dynamic(load + mass @ (4 / step**2 * moved + 4 / step * speed + acceleration))
        later = 4 / step**2 * (after - moved) - 4 / step * speed - acceleration
        moved, speed, acceleration = after, speed + step / 2 * (acceleration + later), later
        history.append([reading @ moved, influence @ load])
    ranges, found = np.ptp(history, axis=0), [table.dynamic[0, LEVEL] for table in tables]
    print(f"Dynamic factors {np.round(found, 3)}; by direct integration {(ranges[0] / ranges[1]).round(3)}")
    assert found == pytest.approx(ranges[0] / ranges[1], rel=0.05)


def test_a_blow_shorter_than_a_step_sets_the_girder_ringing_by_its_impulse():
    frequency, time = np.array([12.0]), np.arange(0, 3, 0.01)
    (moved,) = whipping_response(frequency, 0.02, np.array([0.999, 1.0, 1.001]), np.array([[0], [5000.0], [0]]), time)
    since, damped = np.maximum(time - 1, 0), 12 * np.sqrt(1 - 0.02**2)
    assert moved == pytest.approx(5 / damped * np.exp(-0.02 * 12 * since) * np.sin(damped * since), abs=0.01)


@pytest.mark.validation
def test_the_demos_girder_has_kumais_two_node_frequency(tmp_path):
    """3.07e6 sqrt(I / ((1.2 + B/3T) displacement L^3)) cycles a minute, which is fitted to ships to about 10 %."""
    changes = {"waves = false": "", "dynamics = false": ""}
    loaded = solved(demo_study(tmp_path, changes, size=0.3), "U")
    girder = loaded.loads.waves.conditions[0].loads.girder
    virtual = (1.2 + 12 / (3 * 2.7)) * 1.025 * loaded.model.ship.hydrostatics.volume
    per_minute = 3.07e6 * np.sqrt(girder.midship_inertia / (virtual * 60**3))
    print(f"Two-node mode {girder.wet.frequency[0] / (2 * np.pi):.2f} Hz; Kumai {per_minute / 60:.2f}")
    assert girder.wet.frequency[0] / (2 * np.pi) == pytest.approx(per_minute / 60, rel=0.1)


def test_a_very_large_model_says_that_it_has_no_dynamics_unless_they_are_asked_for(tmp_path, monkeypatch):
    monkeypatch.setattr("forefoot.study.inputs.assessment.options.MOST_NODES", 10)
    study = study_of(tmp_path)
    asked = opened(study)
    assert has_dynamics(asked.settings, asked.options, 11)
    study.write_text(study.read_text().replace("dynamics = true", ""))
    hull = modelled(study)
    assert solve_hull(hull.given, hull.structure, hull.motions, Stages()).options.slam_response.dynamics is None
    assert "Dynamics are left out" in hull.given.settings.warnings[-1].message
