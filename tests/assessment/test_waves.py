"""Wave-frequency stress on the plate model, against beam theory, the full breadth, and a simulation."""

import csv
import re
from dataclasses import replace

import numpy as np
import pytest
from scipy.interpolate import make_interp_spline
from scipy.spatial import KDTree
from support.hulls.offsets import hard_chine_offsets, write_study
from support.studies.stages import analysed, hull_summary

import forefoot
from forefoot.assessment.fatigue.wave_damage import WaveDamage
from forefoot.assessment.worst_case import ALL_CASES
from forefoot.errors import InputError
from forefoot.fem.model import Beams, Shells, reversed_faces
from forefoot.fem.statics import solve
from forefoot.fem.stress import shell_stress
from forefoot.runtime.cache import Cache
from forefoot.runtime.stages import Stages
from forefoot.seakeeping.wave_loads.strip_loads import girder_loads
from forefoot.structure.hull_girder.section import girder_section
from forefoot.structure.submodel.refinement import Zone

STRUCTURE = """
[structure]
bulkheads = [{ frame = 38, support = "pinned" }, { frame = 50, support = "roller" }]
[slamming]
instants = 5
[rules]
set = "bki"
[mesh]
size_m = 0.27
[fatigue]
waves = true
splash_zone_m = 0.5
hot_spots = 4
"""
UNREFINED = "refine = false\n"


def study_of(folder, heading=110, hs=1.0, more=UNREFINED, ship=""):
    extra = f"headings_deg = [{heading}]\n{STRUCTURE}{more}"
    return write_study(folder, hard_chine_offsets(), 30, 1.6, (12,), hs, 6.0, ship, extra)


@pytest.fixture(scope="module")
def analyse(tmp_path_factory):
    folder = tmp_path_factory.mktemp("waves")
    stages = Stages(Cache(folder / "cache"))

    def analysis(*arguments, changes=(), **keys):
        study = study_of(folder, *arguments, **keys)
        for old, new in changes:
            study.write_text(study.read_text().replace(old, new))
        return analysed(study, stages=stages)

    return analysis


@pytest.fixture(scope="module")
def oblique(analyse):
    return analyse()


def with_moments(forces):
    return np.pad(forces, ((0, 0), (0, 0), (0, 3)))


def full_breadth(half):
    """The half model with its mirror image, and the image of each of its nodes."""
    mesh, count = half.mesh, len(half.mesh.points)
    image = np.where(half.mirrored, np.arange(count), count + np.cumsum(~half.mirrored) - 1)
    shells, beams, flip = mesh.shells, mesh.beams, np.array([1, -1, 1])
    other_beams = replace(beams, nodes=image[beams.nodes], web=beams.web * flip, offset=beams.offset * flip)
    whole = replace(
        mesh,
        points=np.vstack([mesh.points, mesh.points[~half.mirrored] * flip]),
        shells=Shells.joined([shells, replace(shells, nodes=reversed_faces(image[shells.nodes]))]),
        beams=Beams.joined([beams, other_beams]),
    )
    doubled = half.with_mesh(whole, np.zeros((len(whole.points), 6), bool))
    return replace(doubled, wetted=np.tile(half.wetted, 2), hold=np.tile(half.hold, 2)), image


def test_a_refined_part_has_the_whole_models_stress_away_from_its_fine_mesh(oblique):
    """It spans the centreline and a bulkhead, where slams and waves have different supports."""
    loaded = oblique.assessment.loaded
    response = loaded.solution
    points = response.forebody.mesh.points
    centre = points[np.linalg.norm(points - [26.46, 0.4, 0.35], axis=1).argmin()]
    part = response.refined(Zone(centre, 0.05), for_fatigue=True)
    distance, same = KDTree(points).query(part.forebody.mesh.points)
    for load in loaded.loads.waves.load_sets:
        fine, coarse = (each.solutions[load.name].displacement for each in (part, response))
        fine, coarse = fine[:, distance == 0, :3], coarse[:, same[distance == 0], :3]
        assert np.linalg.norm(fine - coarse) < 0.1 * np.linalg.norm(coarse - coarse.mean(axis=1, keepdims=True))


def test_even_and_odd_loads_on_the_half_model_are_those_on_the_full_breadth(oblique):
    loaded = oblique.assessment.loaded
    response = loaded.solution
    whole, image = full_breadth(response.forebody)
    for loading, sign in zip(loaded.loads.waves.load_sets, (1, -1), strict=True):
        moved = response.solutions[loading.name].displacement
        cases = [replace(each, is_half=False, balance=None).balanced(whole) for each in loading.patterns]
        on_both = replace(loading, patterns=cases)
        model = replace(whole.model, fixed=on_both.supports(whole))
        both = solve(model, with_moments(on_both.forces(whole))).displacement[..., :3]
        allowed = 1e-3 * np.abs(both).max(axis=(1, 2), keepdims=True)
        assert (np.abs(both[:, : len(image)] - moved[..., :3]) < allowed).all()
        assert (np.abs(both[:, image] - sign * moved[..., :3] * [1, -1, 1]) < allowed).all()


def test_the_supports_take_the_hull_girders_shear_and_moments(oblique):
    """The loads ahead of the cut are the opposite of those aft of it, which the model never sees."""
    loaded = oblique.assessment.loaded
    response = loaded.solution
    forebody, points = response.forebody, response.forebody.mesh.points
    for loading, parts in zip(loaded.loads.waves.load_sets, ([2, 4], [1, 3, 5]), strict=True):
        (cases,) = loading.patterns
        basis, arm = cases.basis, points - [loading.held_at, 0, cases.gravity[2]]
        forces = cases.forces(forebody)
        applied = 2 * np.hstack([forces.sum(axis=1), np.cross(arm, forces).sum(axis=1)])[:, parts]
        girder = girder_loads(basis.patterns.net, basis.x, basis.strip_length)[..., parts]
        aft = make_interp_spline(basis.x + basis.strip_length / 2, girder, 1, axis=1)(loading.held_at)
        assert (np.abs(applied + aft) < 0.02 * np.abs(girder).max(axis=(0, 1))).all()


@pytest.mark.validation
def test_the_whole_ship_bends_as_a_beam_and_hangs_on_nothing(analyse):
    """Under the inertia of the two-node mode, which presses on no plating."""
    changes = [("bulkheads = ", 'extent = "ship"\n# ')]
    loaded = analyse(180, more=UNREFINED + "dynamics = true\n[dynamics]\nmodes = 0", changes=changes).assessment.loaded
    (loading,), (condition,), forebody = (
        loaded.loads.waves.load_sets,
        loaded.loads.waves.conditions,
        loaded.model.forebody,
    )
    model, x, mode = (
        replace(forebody.model, fixed=loading.supports(forebody)),
        17.5 * 0.54,
        condition.whipping_columns[0],
    )
    loads = with_moments(loading.forces(forebody))
    solution = solve(model, loads)
    held = np.abs([solution.reaction(case)[:, 2].sum() for case in range(len(loads))])
    assert (held < 0.02 * np.abs(loads[..., 2]).sum(axis=1)).all()

    plates, section = shell_stress(model, solution.displacement[[mode]]), girder_section(model, x)
    at = model.points[plates.node]
    near = (np.abs(at[:, 0] - x) < 0.2) & (np.abs(plates.axes[:, 0, 0]) > 0.99)
    slope = np.polyfit(at[near, 2], plates.membrane[0, near, 0], 1)[0]
    print(f"Girder stress over beam theory's: {slope * section.inertia / -condition.loads.girder.moment_at(x)[0]:.3f}")
    assert slope == pytest.approx(-condition.loads.girder.moment_at(x)[0] / section.inertia, rel=0.1)


def test_seas_on_the_other_bow_crack_the_other_side(analyse, oblique):
    """It is the weather side. At the stem, pitching loads both alike."""
    one, other = (hull_summary(each)["lifetime"] for each in (oblique, analyse(250)))
    assert other["life_years"] == pytest.approx(one["life_years"], rel=1e-4)
    sides = {(ours["side"], theirs["side"]) for ours, theirs in zip(one["hot_spots"], other["hot_spots"], strict=True)}
    assert sides == {("both", "both"), ("starboard", "port")}
    assert 1 / one["life_years"] == pytest.approx(one["slam_damage_per_year"] + one["wave_damage_per_year"])


@pytest.mark.validation
def test_each_place_takes_the_side_with_more_damage(analyse):
    """Long in mild seas on one side, and briefly in harsh ones on the other."""
    changes = [("speeds_kn", "heading_shares = [1, 20]\nspeeds_kn")]
    fatigue = analyse("130, 270", changes=changes).assessment.fatigue
    waves = fatigue.damage_model.source(WaveDamage)
    for spot in fatigue.hot_spots[ALL_CASES]:
        mirrored = spot.damage.stress.of(waves).by_column * waves.mirror
        curve = fatigue.damage_model.curve_at(spot.location)
        assert spot.damage.from_source(waves) >= waves.exact_per_year(curve, mirrored)


def test_welds_at_a_bulkhead_have_wave_damage_and_none_from_slams(oblique):
    fatigue = oblique.assessment.fatigue
    at_bulkhead = fatigue.at_locations.take(np.isclose(fatigue.locations.position[:, 0], 50 * 0.54))
    assert at_bulkhead.of(0).max() == 0 < at_bulkhead.overall.max()


@pytest.mark.validation
def test_small_waves_do_damage_as_the_fifth_power_of_their_height(analyse):
    """All ranges are then below the knee of the curve."""
    low, high = (hull_summary(analyse(hs=hs))["lifetime"]["wave_damage_per_year"] for hs in (0.02, 0.04))
    assert high / low == pytest.approx(2**5, rel=1e-3)


@pytest.mark.validation
def test_a_service_does_the_wave_damage_of_its_seas(analyse, tmp_path):
    def at_all_places(**keys):
        fatigue = analyse(**keys).assessment.fatigue
        return fatigue, fatigue.damage_model.source(WaveDamage)

    (tmp_path / "seas.csv").write_text("Hs,Tp,hours\n0.8,4.5,3\n1.6,7,1\n")
    table = f'scatter = "{(tmp_path / "seas.csv").as_posix()}"\nspreading = 2'
    changes = [("hs_m = 1.0\ntp_s = 6.0", table), ("speeds_kn", "at_sea_fraction = 1\nspeeds_kn")]
    service, waves = at_all_places(heading="120, 180", changes=changes)
    spot, total = service.hot_spots[-1][0], 0.0
    for heading, (hs, tp, share) in ((heading, sea) for heading in (120, 180) for sea in ((0.8, 4.5, 3), (1.6, 7, 1))):
        hull = analyse(heading, hs, changes=[("tp_s = 6.0", f"tp_s = {tp}\nspreading = 2")])
        (own,) = (each for each in hull.assessment.fatigue.hot_spots[-1] if each.screened_row == spot.screened_row)
        total += share / 8 * own.damage.from_source(waves)
    assert spot.damage.from_source(waves) == pytest.approx(total, rel=0.02)


@pytest.mark.validation
def test_a_simulation_counts_the_spectral_damage_at_refined_hot_spots(analyse):
    record = hull_summary(analyse(hs=1.5, more="simulate_h = 5"))
    for spot in record["time_domain"]["hot_spots"]:
        waves = spot["wave_damage_per_year"]
        assert waves["simulated"] == pytest.approx(waves["closed_form"], rel=0.15)
        assert spot["combined_damage_per_year"]["simulated"] > 0.99 * waves["simulated"]
    worst = record["lifetime"]["hot_spots"][0]
    assert worst["read_out"] != "working mesh"
    assert worst["wave_damage_by_method"]["dirlik"] < worst["wave_damage_by_method"]["narrow-band"]


@pytest.mark.validation
def test_the_written_transfer_function_gives_the_damage(tmp_path):
    """By hand, in a Pierson-Moskowitz sea, for the narrow band on the tail of the curve."""
    study = study_of(tmp_path, hs=0.05, more=UNREFINED + 'spectral = "narrow-band"')
    study.write_text(study.read_text().replace("tp_s = 6.0", 'tp_s = 6.0\nspectrum = "pierson-moskowitz"'))
    lifetime = forefoot.run(study, tmp_path / "out").summary["hulls"]["mine"]["lifetime"]
    with (tmp_path / "out/mine/stress_raos.csv").open() as file:
        rows = list(csv.DictReader(file))
    omega, met, stress = np.array(
        [[row[key] for row in rows] for key in ("omega_rad_s", "encounter_rad_s", "spot_1_mpa_m")], float
    )
    spectrum = 5 / 16 * 0.05**2 * (np.pi / 3) ** 4 / omega**5 * np.exp(-1.25 * (np.pi / 3 / omega) ** 4)
    m0, m2 = (np.trapezoid(spectrum * stress**2 * met**order, omega) for order in (0, 2))
    log_intercept = {"D": 15.606, "F1": 14.832}[lifetime["hot_spots"][0]["curve"]]
    per_second = np.sqrt(m2 / m0) / (2 * np.pi) * (8 * m0) ** 2.5 * 15 / 8 * np.sqrt(np.pi) / 10**log_intercept
    assert lifetime["wave_damage_per_year"] == pytest.approx(per_second * 365.25 * 86400, rel=0.02)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("waves = true", "waves = false", "[fatigue] splash_zone_m has no meaning without waves."),
        ("waves = true", 'waves = true\nmethod = "simple"', "[fatigue] waves cannot go with the simple method"),
        ("[rules]", "[dynamics]\ndamping = 0.1\n[rules]", "[dynamics] damping has no meaning without dynamics."),
        (
            "[ship]",
            "[ship]\nweight_curve = [{ x_m = 30, mass_t_m = 4 }, { x_m = 0, mass_t_m = 4 }]",
            "[ship] weight_curve should run from aft to forward.",
        ),
    ],
)
def test_bad_input(tmp_path, old, new, message):
    study = study_of(tmp_path)
    study.write_text(study.read_text().replace(old, new))
    with pytest.raises(InputError, match=re.escape(message)):
        forefoot.run(study, tmp_path / "out")


def test_each_sources_histogram_of_ranges_does_that_sources_damage(oblique):
    """Miner's sum over narrow classes, against the closed forms for slams and for Dirlik's ranges."""
    fatigue = oblique.assessment.fatigue
    spot = fatigue.worst_spot(0)
    curve = fatigue.damage_model.curve_at(spot.location)
    edges = np.geomspace(1e4, 1e10, 3000)
    cycles = fatigue.damage_model.range_histogram(spot.location, spot.damage.stress, edges)
    exact = fatigue.damage_model.damage(spot.location, spot.damage.stress)
    by_sea = fatigue.damage_model.damage_by_sea(spot.location, spot.damage.stress)
    assert list(cycles) == ["slams", "waves"]
    for source in fatigue.damage_model.sources:
        miner = cycles[source.name] @ curve.damage_per_cycle(np.sqrt(edges[1:] * edges[:-1]))
        assert miner > 0
        assert exact.from_source(source).item() == pytest.approx(miner, rel=2e-3)
        assert by_sea[source.name].sum() == pytest.approx(miner, rel=2e-3)
