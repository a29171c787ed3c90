"""The export of a study: its files, its summary and its load."""

import json
from dataclasses import replace

import numpy as np
import pytest
from support.fem.ccx import exported_job, in_forefoot
from support.studies.stages import demo_study, modelled

import forefoot
from forefoot.commands.export.command import export_study
from forefoot.commands.export.load import exported_load, velocity_squared
from forefoot.commands.study_source import StudySource
from forefoot.errors import InputError
from forefoot.fem.assembly import nodal_mass
from forefoot.loads.mapping import nodal_forces
from forefoot.loads.steady import still_water, uniform
from forefoot.study.modelling import ship_model


def bow_study(folder, *edits):
    """The U hull from frame 85 at one speed, on a coarse mesh."""
    return demo_study(folder, {"frame = 69,": "frame = 85,", "[hulls.V]\nshape = 0.0": "", **dict(edits)}, 0.3)


def export(study, *options):
    return export_study(StudySource.of(study), study.parent / "out", lambda _: None, *options)


def stages(study):
    result = modelled(study, "U")
    return result.given, result.structure, result.motions


def resultant_error(load, slam, ship, structure):
    """How far the exported resultant is from that of the fields themselves, as a share of it."""
    forebody, points = structure.forebody, structure.forebody.model.points
    force = nodal_forces(still_water(ship.draught, ship.water_density), points, forebody.wetted_faces)
    force += nodal_forces(uniform(structure.given.cargo_pressure), points, forebody.hold_faces)
    force[:, 2] -= 9.81 * nodal_mass(forebody.model)
    exact = (force + nodal_forces(slam, points, forebody.wetted_faces)).sum(axis=0) / 1e3
    return np.linalg.norm(load["resultant_kn"] - exact) / np.linalg.norm(exact)


@pytest.fixture(scope="module")
def ochi_motions(tmp_path_factory):
    return stages(bow_study(tmp_path_factory.mktemp("ochi"), ('"wagner"', '"ochi"')))[2]


@pytest.mark.parametrize(
    ("options", "deck", "card", "warning"),
    [
        (["calculix"], "U.inp", "TYPE=S8R", None),
        (["calculix", 1], "U.inp", "TYPE=S4", "first-order"),
        (["abaqus"], "U.inp", "*BEAM GENERAL SECTION", "never been run"),
        (["nastran"], "U.bdf", "SOL 101", "never been run"),
    ],
)
def test_each_solver_gets_a_deck_and_a_summary(tmp_path, monkeypatch, ochi_motions, options, deck, card, warning):
    monkeypatch.setattr("forefoot.commands.export.command.find_motions", lambda *_: ochi_motions)
    summary = export(bow_study(tmp_path, ('"wagner"', '"ochi"')), *options)
    assert summary == json.loads((tmp_path / "out" / "summary.json").read_text(encoding="utf-8"))
    assert summary["files"] == [deck, "summary.json"]
    assert card in (tmp_path / "out" / deck).read_text(encoding="ascii")
    assert {"shells", "beams", "dof"} <= set(summary["hulls"]["U"]["mesh"])
    assert "ochi slam" in summary["verdict"][1]
    cautions = [record["message"] for record in summary["warning_records"] if record["code"] == "export-unchecked"]
    assert [warning in text for text in cautions] == [True] * bool(warning)


@pytest.mark.validation
@pytest.mark.parametrize(("to", "order"), [("calculix", 2), ("calculix", 1), ("abaqus", 1), ("nastran", 1)])
def test_every_deck_solves_as_the_model_that_it_came_from(tmp_path, monkeypatch, ochi_motions, to, order):
    monkeypatch.setattr("forefoot.commands.export.command.find_motions", lambda *_: ochi_motions)
    study = bow_study(tmp_path, ('"wagner"', '"ochi"'))
    written = forefoot.export(study, tmp_path / "out", to=to, order=order).summary["hulls"]["U"]
    solved = forefoot.solve(tmp_path / "out" / written["deck"], tmp_path / "solved").summary
    expected = np.linalg.norm(in_forefoot(exported_job(study, "U")).displacement, axis=1).max()
    assert solved["max_displacement_m"] == pytest.approx(expected, rel=0.01)
    assert (solved["mesh"]["shells"], solved["mesh"]["dof"]) == (written["mesh"]["shells"], written["mesh"]["dof"])
    assert solved["steps"][0]["load_kn"] == pytest.approx(written["load"]["resultant_kn"], rel=1e-3)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("** Forefoot's model", "** My model", r"line \d+: TYPE=ENGINEERING CONSTANTS on \*ELASTIC is not supported"),
        ("2e+11,2e+11,2e+11", "2e+11,1e+11,2e+11", "ENGINEERING CONSTANTS"),
    ],
)
def test_only_forefoots_own_second_order_deck_is_read(tmp_path, monkeypatch, ochi_motions, old, new, message):
    monkeypatch.setattr("forefoot.commands.export.command.find_motions", lambda *_: ochi_motions)
    export(bow_study(tmp_path, ('"wagner"', '"ochi"')), "calculix")
    deck = tmp_path / "out" / "U.inp"
    assert old in deck.read_text()
    deck.write_text(deck.read_text().replace(old, new))
    with pytest.raises(InputError, match=message):
        forefoot.solve(deck, tmp_path / "solved")


def test_the_load_is_the_extreme_slam_at_the_worst_station_of_the_model(tmp_path):
    hull, structure, motions = stages(bow_study(tmp_path, ("[16]", "[16, 8]")))
    load = exported_load(ship_model(hull, structure, motions)).record.dump()
    sea = motions.slamming
    case = motions.cases[0]
    slam = load["slam"]
    station = np.abs(sea.stations - slam["station_x_m"]).argmin()
    assert slam["speed_kn"] == 16
    assert case.pressures["wagner"][station] == case.pressures["wagner"][sea.stations > 50.99].max()

    squared, own = velocity_squared(case, station, sea), case.statistics.extreme_velocity**2
    assert squared[station] == pytest.approx(slam["velocity_m_s"] ** 2) == own[station]
    assert squared[station - 10] == pytest.approx(own[station] / np.e)  # L/10 aft
    assert (squared[station:] <= own[station:] * (1 + 1e-12)).all()

    def field(points):
        return case.slam.instants[slam["instant"] - 1](points) * np.interp(points[:, 0], sea.stations, squared)

    assert resultant_error(load, field, hull.ship, structure) < 0.005
    section = hull.ship.hull.section_at(slam["station_x_m"])
    girth = np.linspace(0, section.girth[-1], 200_001)
    force = np.cumsum(field(np.column_stack([0 * girth + slam["station_x_m"], *section.at_girth(girth)])))
    width = round(0.6 / girth[1])
    assert (force[width:] - force[:-width]).max() / width / 1e3 == pytest.approx(slam["panel_pressure_kpa"], rel=0.01)


def test_a_rule_pressure_is_applied_as_it_is(tmp_path):
    hull, structure, motions = stages(bow_study(tmp_path, ('"wagner"', '"lr-ssc"')))
    load = exported_load(ship_model(hull, structure, motions)).record.dump()
    field = motions.cases[0].slam.instants[load["slam"]["instant"] - 1]
    assert load["slam"]["velocity_m_s"] is None
    assert resultant_error(load, field, hull.ship, structure) < 0.005


def test_a_sea_that_never_slams_the_model_is_reported(tmp_path, monkeypatch, ochi_motions):
    calm = [replace(case, pressures={"ochi": 0 * case.pressures["ochi"]}) for case in ochi_motions.cases]
    monkeypatch.setattr("forefoot.commands.export.command.find_motions", lambda *_: replace(ochi_motions, cases=calm))
    summary = export(bow_study(tmp_path), "calculix")
    assert summary["hulls"]["U"]["load"]["slam"] is None
    assert "only the steady load" in summary["warnings"][-1]


@pytest.mark.parametrize(
    ("options", "message"),
    [(["calculx"], 'Did you mean "calculix"'), (["calculix", 0], "order 1 or 2, not 0"), (["nastran", 2], "order 1,")],
)
def test_a_wrong_solver_or_order_is_refused(tmp_path, options, message):
    with pytest.raises(InputError, match=message):
        export(bow_study(tmp_path), *options)
    assert not (tmp_path / "out").exists()


def test_a_whole_run_is_not_replaced(tmp_path):
    (tmp_path / "out").mkdir()
    (tmp_path / "out" / "summary.json").write_text('{"format": 1, "files": ["report.html"]}')
    with pytest.raises(InputError, match="holds a whole run"):
        export(bow_study(tmp_path), "calculix")
