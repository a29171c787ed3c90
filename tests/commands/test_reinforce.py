"""`forefoot reinforce`: the choice of sizes against hand results, and its designs against runs of their own."""

import csv
import json
import subprocess
import sys
import tomllib
from contextlib import nullcontext
from itertools import product
from math import log
from types import SimpleNamespace

import numpy as np
import pytest
from support.studies.stages import analysed, hull_summary, workboat_study
from support.studies.twin_structures import twin_study

import forefoot
from forefoot.commands.reinforce.design_space import Size, SizedPart
from forefoot.commands.reinforce.overstress import Site
from forefoot.commands.reinforce.resizing import Resizer
from forefoot.commands.reinforce.study_writer import write_reinforced
from forefoot.commands.reinforce.trials import with_zones
from forefoot.commands.study_source import StudySource
from forefoot.errors import InputError
from forefoot.formats.text import read_toml

# The bow alone, on two elements between frames.
SMALL = """# my own words
[structure]
bulkheads = [{ frame = 44, support = "pinned" }]
[mesh]
size_m = 0.27
[rules]
set = "bki"
[fatigue]
refine = false
"""
PLATE, FLOOR = SizedPart(0, 5, "bottom"), SizedPart(0, 5, "floor")


def two_plates():
    """Both are 10 mm thick. A millimetre weighs 100 kg on the bottom, and 10 kg on the floors."""
    stock = {
        part: [Size(mm, log(mm / 10), weight * (mm - 10)) for mm in range(10, 31)]
        for part, weight in ((PLATE, 100), (FLOOR, 10))
    }
    return SimpleNamespace(stock=stock, zones=[(0, 5)]), {part: sizes[0] for part, sizes in stock.items()}


@pytest.mark.parametrize(("kind", "thickness"), [("plate weld", 15), ("membrane", 22)])
def test_a_first_step_takes_bending_stress_as_the_square_of_thickness_and_membrane_stress_as_linear(kind, thickness):
    space, sizes = two_plates()
    resized = Resizer(space, [], []).resized(sizes, {Site(PLATE, kind, ("floor",)): log(2.15)}, 0.0, 0.0)
    assert (resized[PLATE].value, resized[FLOOR].value) == (thickness, 10)


def test_resizing_finds_the_cheaper_member_and_ends_at_the_lightest_of_all_designs():
    space, sizes = two_plates()
    site = Site(PLATE, "plate weld", ("floor",))

    def overstress(plate, floor):
        return log(2.5) - 1.5 * plate.gain - 0.5 * floor.gain

    history = []
    for design in (sizes | {FLOOR: space.stock[FLOOR][4]}, sizes):
        history.append((design, {site: overstress(*design.values())}))
    for _ in range(6):
        sizes = Resizer(space, history, ["floor"]).resized(sizes, history[-1][1], 0.0, 0.5)
        history.append((sizes, {site: overstress(*sizes.values())}))
    passing = [pair for pair in product(*space.stock.values()) if overstress(*pair) <= 0]
    assert tuple(sizes.values()) == min(passing, key=lambda pair: pair[0].mass + pair[1].mass)
    assert sizes[FLOOR].value > 20


@pytest.fixture(scope="module")
def reinforced(tmp_path_factory):
    folder = tmp_path_factory.mktemp("reinforce")
    study = workboat_study(folder, SMALL + "design_factor = 2\ncoating_years = 10\n")
    with pytest.MonkeyPatch.context() as patch:
        # The confirming run's pictures would take as long as all the rest. The long tests draw them.
        patch.setattr("forefoot.commands.run.Renderer", nullcontext)
        patch.setattr("forefoot.study.results.report.Presenter.write_report", lambda *_: None)
        patch.setenv("FOREFOOT_CACHE", str(folder / "cache"))
        return study, forefoot.reinforce(study, folder / "out", life=25, compare=False)


def test_the_new_study_passes_a_run_of_its_own_and_keeps_the_users_words(reinforced):
    study, results = reinforced
    hull, new = results.summary["hulls"]["mine"], results.folder / "study.toml"
    assert hull["as_given"]["usage"] > 1 and hull["as_given"]["failed_checks"]
    run = json.loads((results.folder / "results" / "summary.json").read_text())["hulls"]["mine"]
    check = run["lifetime"]["design_check"]
    assert (check["design_life_years"], check["design_factor"]) == (25, 2)
    assert check["passes"] and run["class_checks"]["passes"]
    assert hull["reinforced"]["life_years"] == run["lifetime"]["life_years"] > 25
    # No more than the steps of the stock are to spare.
    assert max(check["usage"] ** 0.25, run["class_checks"]["checks"][0]["utilisation"]) > 0.9
    assert "# my own words" in new.read_text()
    assert (results.folder / "inputs" / "offsets.csv").read_bytes() == (study.parent / "offsets.csv").read_bytes()
    assert "data:image/png" in (results.folder / "report.html").read_text()


def test_the_changes_only_add_steel_and_sum_to_the_change_in_the_models_mass(reinforced):
    results = reinforced[1]
    hull = results.summary["hulls"]["mine"]
    rows = csv.DictReader((results.folder / "changes.csv").read_text().splitlines())
    masses = np.array([float(row["added_steel_t"]) for row in rows])
    run = json.loads((results.folder / "results" / "summary.json").read_text())["hulls"]["mine"]
    assert (masses > 0).all()
    assert masses.sum() == pytest.approx(run["mesh"]["steel_mass_t"] - hull["as_given"]["steel_mass_t"], rel=1e-4)


@pytest.mark.validation
def test_both_sides_of_a_step_in_thickness_are_ranked_as_welds(tmp_path):
    zone = "[[zones]]\nfrom_frame = 48\nto_frame = 50\nplates.deck_mm = 20\n[plates]\ndeck_mm = 7\n"
    hull = analysed(workboat_study(tmp_path, zone + SMALL))
    places, mesh = hull.assessment.fatigue.locations, hull.structure.forebody.mesh
    on_deck = np.array([member.kind == "deck" for member in mesh.members])[places.member]
    step = places.take(on_deck & np.isclose(places.position[:, 0], 48 * 0.54))
    assert set(step.thickness.round(6)) == {0.007, 0.02}
    assert set(step.curve) == {"D"}


@pytest.mark.parametrize(
    "hull",
    [
        '[hulls."my hull"]\nfile = "a/lines.csv" # kept\n',
        '[hulls]\n"my hull" = { file = "a/lines.csv" } # kept\n',
        '[hulls."my hull"]\nfile = "a/lines.csv" # kept\nzones = [{ from_frame = 1, plates.deck_mm = 9 }]\n',
        '[hulls."my hull"]\nfile = "a/lines.csv" # kept\n[sea]\n[[hulls."my hull".zones]]\nfrom_frame = 1\n',
    ],
)
def test_zones_are_added_however_the_hull_is_written_and_files_of_one_name_stay_apart(tmp_path, hull):
    for name in "ab":
        (tmp_path / name).mkdir()
        (tmp_path / name / "lines.csv").write_text(name)
    (tmp_path / "out").mkdir()
    source, target = tmp_path / "study.toml", tmp_path / "out" / "study.toml"
    source.write_text(f'format = 1\n{hull}[pressure]\nfile = ["b/lines.csv"]\n[legs.x]\nscatter = "iacs-rec34-rev2"\n')
    zones = {"my hull": [{"from_frame": 3, "to_frame": 6, "plates": {"side_mm": 9}, "bracket_leg_m": 0.4}]}
    write_reinforced(StudySource.of(source), target, 20.0, zones, {"my hull": "A remark."})
    new, wanted = tomllib.loads(target.read_text()), with_zones(read_toml(source), zones)
    assert new["hulls"]["my hull"]["zones"] == wanted["hulls"]["my hull"]["zones"]
    names = new["hulls"]["my hull"]["file"], *new["pressure"]["file"]
    assert [(target.parent / name).read_text() for name in names] == ["a", "b"]
    assert new["fatigue"] == {"design_life_years": 20} and new["legs"] == wanted["legs"]
    assert "# kept" in target.read_text()


@pytest.mark.parametrize("life", [0, -5, 1001, float("nan"), float("inf"), "25"])
def test_a_bad_life_is_refused(tmp_path, life):
    with pytest.raises(InputError, match=r"--life .* should be a number of years"):
        forefoot.reinforce(workboat_study(tmp_path), tmp_path / "out", life=life)


def test_what_cannot_be_reinforced_or_would_be_overwritten_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"\[model\] file is your own model"):
        forefoot.reinforce(workboat_study(tmp_path, '[model]\nfile = "bow.inp"'), tmp_path / "out")
    study = workboat_study(tmp_path)
    with pytest.raises(InputError, match=r"study\.toml: this is the input"):
        forefoot.reinforce(study, tmp_path)
    other = study.with_name("other.toml")
    other.write_text(study.read_text())
    with pytest.raises(InputError, match=r"study\.toml: Forefoot has no record of writing this"):
        forefoot.reinforce(other, tmp_path)
    other.write_text('scope = "seakeeping"\n' + study.read_text())
    with pytest.raises(InputError, match="has no structure to reinforce"):
        forefoot.reinforce(other, tmp_path / "out")
    assert not (tmp_path / "out").exists()


@pytest.mark.validation
def test_a_design_that_passes_gets_nothing_more(reinforced, tmp_path):
    hull = forefoot.reinforce(reinforced[1].folder / "study.toml", tmp_path).summary["hulls"]["mine"]
    assert hull["reached"] and not hull["changes"] and len(hull["analyses"]) == 1
    assert hull["reinforced"]["added_steel_t"] == 0


@pytest.mark.validation
def test_a_target_out_of_reach_is_said_plainly_and_no_design_is_written(tmp_path):
    study = workboat_study(tmp_path, SMALL.replace('set = "bki"', 'set = "bki"\nallowables.surface_mpa = 1'))
    command = [sys.executable, "-m", "forefoot", "reinforce", study, "-o", tmp_path / "out"]
    printed = " ".join(subprocess.check_output(command, text=True).split())
    assert "no design was found" in printed and "No study file was written" in printed
    summary = json.loads((tmp_path / "out" / "summary.json").read_text())
    hull = summary["hulls"]["mine"]
    assert not hull["reached"] and (hull["governs"]["limit"], hull["governs"]["kind"]) == ("class check", "surface")
    assert hull["nearest"]["life_years"] is None or hull["nearest"]["life_years"] > hull["as_given"]["life_years"]
    assert sorted(summary["files"]) == ["changes.csv", "report.html", "summary.json"]


@pytest.mark.validation
def test_it_adds_less_than_thickening_every_plate_alike_as_a_user_would_write_that(tmp_path):
    """With refined hot spots. One millimetre less on every plate must fall short."""
    plates = dict.fromkeys(("bottom_forward", "side", "inner_bottom", "deck", "bulkhead", "floor", "bracket"), 7)
    plates |= {"centre_girder": 8, "side_girder": 6}

    def study(extra):
        sizes = "".join(f"{name}_mm = {mm + extra}\n" for name, mm in plates.items())
        web = f'[profiles]\nweb_frame = "T 300x120x{9 + extra}x13"\nframe = "bulb 160x8"\ndeck_beam = "bulb 120x7"\n'
        others = "".join(f'{name} = "T 200x100x9x12"\n' for name in ("stringer", "strong_beam", "deck_girder"))
        bulkhead = 'bulkhead_stiffener = "bulb 120x7"\nbulkhead_girder = "T 200x100x9x12"\n'
        text = SMALL.replace("refine = false", "hot_spots = 2")
        return workboat_study(tmp_path, f"[plates]\n{sizes}{web}{others}{bulkhead}{text}")

    hull = forefoot.reinforce(study(0), tmp_path / "out", life=100).summary["hulls"]["mine"]
    uniform = hull["uniform"][0]
    enough, short = (hull_summary(analysed(study(uniform["extra_mm"] - less))) for less in (0, 1))
    assert short["lifetime"]["life_years"] < 100 <= enough["lifetime"]["life_years"]
    assert enough["mesh"]["steel_mass_t"] == pytest.approx(uniform["steel_mass_t"])
    assert hull["reinforced"]["life_years"] >= 100
    assert hull["reinforced"]["added_steel_t"] < uniform["added_steel_t"]


@pytest.mark.long
def test_a_catamaran_is_reinforced_in_its_cross_structure(tmp_path):
    extra = '[mesh]\nsize_m = 0.28\n[rules]\nset = "csr"\n[fatigue]\nrefine = false\n'
    study = twin_study(tmp_path, "ferry", extra, clearance=2.0)
    hull = forefoot.reinforce(study, tmp_path / "out", compare=False).summary["hulls"]["mine"]
    assert hull["reached"] and hull["as_given"]["life_years"] < 25 <= hull["reinforced"]["life_years"]
    assert "wet deck" in {change["group"] for change in hull["changes"]}


@pytest.mark.validation
def test_with_dynamics_one_hull_is_reinforced_and_one_that_cannot_be_is_left_as_it_was(tmp_path):
    weak = '[hulls.weak]\nfile = "offsets.csv"\nmembers.deck.allowables.surface_mpa = 1\n'
    study = workboat_study(tmp_path, weak + SMALL + "entry_angle = true\ndynamics = true\nhot_spots = 2\n")
    results = forefoot.reinforce(study, tmp_path / "out", life=500, compare=False)
    mine, weak = results.summary["hulls"].values()
    assert mine["reached"] and mine["as_given"]["life_years"] < 500 <= mine["reinforced"]["life_years"]
    assert not weak["reached"] and weak["governs"]["group"] == "deck" and not weak["changes"]
    text = (results.folder / "study.toml").read_text()
    assert "zones" not in tomllib.loads(text)["hulls"]["weak"] and "Hull weak is unchanged, and FAILS" in text
