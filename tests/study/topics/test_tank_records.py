"""Records of the example's Wigley hull, most of them made from Capytaine's motions."""

import csv
import json
from dataclasses import replace
from itertools import count

import numpy as np
import pytest
from support.make_tank_example import EXAMPLE, write_synthetic_record
from support.studies.stages import messages, sailed
from support.synthetic_seas import Sea, capytaine_raos, write_record

import forefoot
from forefoot.errors import InputError
from forefoot.runtime.stages import Stages
from forefoot.seakeeping.motions.heave_pitch import solve_raos
from forefoot.study.inputs.service.sailing import read_service
from forefoot.study.inputs.settings import Settings
from forefoot.study.schema.validation import read_study
from forefoot.study.topics.tank_records.topic import read_tank_records
from forefoot.viz.topics.tank_records import sentences

STUDY = (EXAMPLE / "study.toml").read_text(encoding="utf-8")
NO_PROBE = {"probe_x_m": "# ", "probe_y_m": "# "}
HEAVE, PITCH = '{ measures = "heave" },', '{ measures = "pitch" },'
BOW = '{ measures = "vertical-acceleration", point = "bow", column = "bow_acceleration" },'


@pytest.fixture(scope="module")
def find(tmp_path_factory):
    """What the example finds after some changes to its text. The hull and its sections are solved once."""
    first = forefoot.new(tmp_path_factory.mktemp("tank"), "tank")
    first.write_text(STUDY + "[structure]\nframe_spacing_m = 2.5\n[slamming]\ninstants = 5\n", encoding="utf-8")
    analysis, numbers = sailed(first, "wigley"), count()
    motions, ship = analysis.motions, analysis.given.ship

    def find(changes=None, columns=None, change_motions=lambda motions: motions):
        text, study = STUDY, first.with_name(f"study{next(numbers)}.toml")
        for old, new in (changes or {}).items():
            assert old in text
            text = text.replace(old, new, 1)
        if columns:
            text = text.replace("synthetic_record.csv", write_record(study.with_suffix(".csv"), columns).name)
        study.write_text(text, encoding="utf-8")
        settings = Settings(study, read_study(study), "wigley")
        given = read_service(settings, ship, Stages())
        if given.conditions[0].name is None:
            given = replace(given, conditions=motions.service.conditions)
        inquiry = read_tank_records(settings, ship, given, Stages())
        return inquiry and inquiry(change_motions(replace(motions, service=given)))

    find.strips, find.folder = motions.cases[0].strips, first.parent
    return find


def channels(finding):
    return finding.record["runs"][0]["channels"]


def model_columns(sea, scale, wave, **motions):
    """From full-size lengths in m, angles in rad and accelerations in m/s2."""
    columns = {"time_s": sea.time / scale**0.5, "wave_m": wave / scale}
    return columns | {name: sea.response(rao) / (scale if name.endswith("_m") else 1) for name, rao in motions.items()}


def test_the_shipped_record_is_the_scripts_and_says_that_it_is_synthetic(tmp_path):
    made, shipped = write_synthetic_record(tmp_path), EXAMPLE / "synthetic_record.csv"
    values = [np.loadtxt(path, delimiter=",", skiprows=4) for path in (made, shipped)]
    assert np.abs(values[0] - values[1]).mean() < 1e-4
    assert shipped.read_text().startswith("# SYNTHETIC")
    assert sum(path.stat().st_size for path in EXAMPLE.iterdir()) < 150_000


def test_the_example_gives_back_its_sea_and_capytaines_motions(find):
    finding = find()
    (run,), (heave, pitch, bow) = finding.record["runs"], finding.tables["tank_records"]
    assert (run["hs_m"], run["tp_s"]) == pytest.approx((3.0, 9.0), rel=0.04)
    omega = heave["omega_rad_s"]
    _, rise, _, angle, _ = capytaine_raos(150, omega)
    for block, exact in ((heave, rise), (pitch, angle * 180 / np.pi), (bow, -(omega**2) * (rise - 45 * angle))):
        off = np.abs(block["rao"] * np.exp(1j * np.radians(block["phase_deg"])) - exact)
        assert np.sqrt(off**2 @ block["wave_spectrum_m2_s"] / (abs(exact) ** 2 @ block["wave_spectrum_m2_s"])) < 0.03
        assert np.mean(np.abs(block["rao"] - abs(exact)) < 2 * block["rao_error"]) > 0.85
    assert all(each["rao_difference"] < 0.1 and each["phase_difference_deg"] < 10 for each in run["channels"])
    assert not messages(finding.warnings)
    json.dumps(finding.record, allow_nan=False)


def test_the_scale_of_the_model_changes_nothing(find):
    sea = Sea(3.0, 9.0, 1.0, 1200, 1, highest=1.4)
    _, heave, _, pitch, _ = capytaine_raos(150, sea.frequency)
    motions = {"heave_m": heave, "pitch_rad": pitch, "bow_acceleration_m_s2": -(sea.frequency**2) * heave}
    ship, model = (
        find({"scale = 36": f"scale = {scale}"}, model_columns(sea, scale, sea.wave_at(70, -20, 150), **motions))
        for scale in (1, 25)
    )
    for own, other in zip(ship.tables["tank_records"], model.tables["tank_records"], strict=True):
        for column in ("omega_rad_s", "wave_spectrum_m2_s", "spectrum", "rao", "predicted_rao"):
            assert own[column] == pytest.approx(other[column], rel=1e-3)
    assert channels(model)[1]["significant_amplitude"] == pytest.approx(2 * np.degrees(sea.response(pitch).std()), 1e-3)


@pytest.mark.parametrize("side", [1, -1])
def test_lateral_motions_have_capytaines_signs_on_either_bow(find, side):
    """In waves longer than the resonance of roll, where its damping matters little."""
    heading, sea = 180 - 60 * side, Sea(2.0, 14.0, 1.5, 2000, 2, highest=0.6)
    sway, heave, roll, pitch, yaw = capytaine_raos(120, sea.frequency) * np.array([[side, 1, side, 1, side]]).T
    motions = {"sway_m": sway, "roll_rad": roll, "yaw_rad": yaw, "z_m": heave - 45 * pitch + 5 * roll}
    motions["y_m"] = sway + 45 * yaw - (10 - 4.25) * roll
    listed = "".join(f'{{ measures = "{name}" }},' for name in ("sway", "roll", "yaw"))
    changes = {
        "heading_deg = 150": f"heading_deg = {heading}",
        "x_m = 95.0": "x_m = 95.0\ny_m = 5.0",
        HEAVE: listed,
        PITCH: '{ measures = "vertical-motion", point = "bow", column = "z" },',
        BOW: '{ measures = "sway", point = "bow", column = "y" },',
    }
    for each in channels(find(changes, model_columns(sea, 36, sea.wave_at(70, -20, heading), **motions))):
        assert each["rao_difference"] < 0.1 and each["phase_difference_deg"] < 10, each


@pytest.mark.parametrize(("speed", "heading"), [(7.2, 180), (1.8, 30)])
def test_a_run_at_speed_is_matched_with_the_right_waves(find, speed, heading):
    """The record is of strip theory's own motions, so any difference is the analysis's."""
    sea = Sea(3.0, 10.0, 0.5, 4000, 3, speed * np.cos(np.radians(heading)), highest=1.5)
    known = np.linspace(0.2, 1.5, 100)
    raos = solve_raos(find.strips, speed, np.radians(heading), known)
    heave, pitch = (np.interp(sea.frequency, known, each) for each in (raos.heave, raos.pitch))
    bow = -(sea.encounter**2) * (heave - 45 * pitch)
    motions = {"heave_m": heave, "pitch_rad": pitch, "bow_acceleration_m_s2": bow}
    changes = {"speed_kn = 0 ": f"model_speed_m_s = {speed / 6} ", "heading_deg = 150": f"heading_deg = {heading}"}
    finding = find(changes, model_columns(sea, 36, sea.wave_at(70, -20, heading), **motions))
    assert finding.record["runs"][0]["speed_kn"] == pytest.approx(speed * 3600 / 1852, abs=0.01)
    assert all(each["rao_difference"] < 0.01 and each["phase_difference_deg"] < 1 for each in channels(finding))
    assert any("following seas" in each for each in messages(finding.warnings)) == (heading < 90)


def test_imported_motions_are_the_prediction(find):
    omega = np.linspace(0.2, 1.2, 41)
    _, heave, _, pitch, _ = capytaine_raos(150, omega)
    columns = {"omega_rad_s": omega, "heave": abs(heave), "heave_phase_deg": np.angle(heave, deg=True)}
    columns |= {"pitch_rad_m": abs(pitch), "pitch_phase_deg": np.angle(pitch, deg=True)}
    write_record(find.folder / "raos.csv", columns, "0 kn, heading 150")
    imported = {"[points.bow]": '[motions]\nfile = "raos.csv"\n[points.bow]'}
    finding = find(imported)
    assert finding.record["runs"][0]["imported_motions"] == "raos.csv"
    assert all(each["rao_difference"] < 2 * each["random_error"] for each in channels(finding)[:2])
    assert "strip theory stands in for raos.csv" in messages(finding.warnings)[0]
    with pytest.raises(InputError, match="a run at 5 kn and 150 deg, for which no motions were imported"):
        find(imported | {"speed_kn = 0 ": "speed_kn = 5 "})


def test_without_the_probes_place_there_are_no_phases(find):
    finding = find(NO_PROBE)
    assert all(each["phase_difference_deg"] is None and each["rao_difference"] < 0.1 for each in channels(finding))
    assert finding.tables["tank_records"][0]["phase_deg"] is None


def test_slips_in_a_record_draw_warnings(find):
    sea = Sea(3.0, 9.0, 1.0, 700, 4, highest=1.4)
    _, heave, _, pitch, _ = capytaine_raos(150, sea.frequency)
    columns = model_columns(sea, 36, sea.wave_at(70, -20, 150), heave_m=heave / 10, pitch_rad=-pitch)
    columns["bow_acceleration_g"] = sea.random.standard_normal(700)
    finding = find(columns=columns)
    for words in ("With under 100", "times the measured", "phase of the pitch is 1", "agreement is not judged"):
        assert sum(words in warning for warning in messages(finding.warnings)) == 1, words
    assert "explains too little of the vertical acceleration at bow" in sentences({"wigley": finding.record})[0]
    assert channels(find({PITCH: '{ measures = "pitch", reversed = true },'}, columns))[1]["phase_difference_deg"] < 10
    calm = columns | {"wave_m": columns["wave_m"] * np.where(sea.time < 80, 0.01, 1) / 100}
    for words in ("lowers Hs. Set start_s", "Check the wave's unit"):
        assert any(words in warning for warning in messages(find(columns=calm).warnings)), words


def test_a_fixed_probe_at_speed_is_not_taken_for_agreement(find):
    moving, fixed = (Sea(3.0, 10.0, 0.5, 2000, 5, closing, highest=1.5) for closing in (-7.2, -1e-9))
    columns = model_columns(moving, 36, fixed.response(), heave_m=1.0)
    finding = find({"speed_kn = 0 ": "speed_kn = 14 ", PITCH: "", BOW: ""}, columns)
    assert (
        channels(finding)[0]["rao_difference"] is None
        and "does not travel with the model" in messages(finding.warnings)[-1]
    )


def test_a_peak_that_the_segments_blunt_draws_a_warning(find):
    sea = Sea(3.0, 9.0, 1.0, 1200, 6, highest=1.4)
    columns = model_columns(sea, 36, sea.wave_at(70, -20, 150), roll_rad=0.1)
    changes = {HEAVE: '{ measures = "roll" },', PITCH: "", BOW: ""}
    for seconds, is_blunt in ((8, True), (50, False)):
        warnings = messages(find(changes | {"# start_s = 30": f"segment_s = {seconds}"}, columns).warnings)
        assert any("lower the predicted peak of the roll" in each for each in warnings) == is_blunt


def test_roll_in_head_seas_is_predicted_to_be_none(find):
    finding = find({"heading_deg = 150": "heading_deg = 180", '"pitch" }': '"roll", column = "pitch" }'})
    roll = channels(finding)[1]
    assert (roll["predicted_in_band"], roll["rao_difference"], roll["phase_difference_deg"]) == (0, 1, None)


def test_a_record_of_another_hull_is_left_to_that_hull(find):
    assert find({"scale = 36": 'scale = 36\nhull = "b"', "[operation]": "[hulls.b]\n[operation]"}) is None


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"[operation]": "[hulls.b]\n[operation]"}, "hull is missing. Choose from: wigley, b"),
        ({"scale = 36": 'scale = 36\nhull = "wigly"'}, 'not among .hulls.. Did you mean "wigley"'),
        ({"scale = 36": 'scale = 36\ncondition = "laden"'}, "not among .conditions.. The study has none"),
        ({"scale = 36": "scale = 36\nmodel_speed_m_s = 1"}, "either speed_kn or model_speed_m_s"),
        ({"scale = 36": "scale = 1"}, "ships long. Check the scale"),
        ({"# rate_hz": "rate_hz"}, "rate_hz = 5 has no meaning"),
        ({"# end_s = 700": "end_s = 60"}, "too short. It has about 4. waves"),
        ({"# start_s = 30": "start_s = 30", "# end_s = 700": "end_s = 3"}, "end_s = 3 is not after start_s"),
        ({"# start_s = 30": "segment_s = 400"}, "segment_s = 400 should be from 7... s.* to 180 s"),
        ({"probe_y_m": "# "}, "probe_y_m is missing"),
        ({'"wave" }': '"sway" }'}, "one that measures the wave, and has 0"),
        ({PITCH: HEAVE}, "has heave twice"),
        ({PITCH: '{ measures = "pitch", unit = "mm" },'}, "has pitch in mm. Choose from: deg, rad"),
        ({PITCH: '{ measures = "pitch", point = "bow" },'}, "take a point"),
        ({'point = "bow", ': ""}, "with no point"),
        ({'point = "bow"': 'point = "bows"'}, 'Did you mean "bow"'),
        ({"[150]": "[180]", '"pitch" }': '"roll", column = "pitch" }'}, "roll is predicted only if"),
        ({"speed_kn = 0 ": "speed_kn = 8 ", "heading_deg = 150": "heading_deg = 0"}, "past the turning point"),
    ],
)
def test_faults_name_the_study_and_the_record(find, changes, message):
    with pytest.raises(InputError, match=rf"study\d+.toml: \[records.synthetic\].*{message}"):
        find(changes)


def test_an_unstable_ship_has_no_predicted_roll(find):
    def unstable(motions):
        (lateral,) = motions.lateral
        return replace(motions, lateral=[replace(lateral, model=replace(lateral.model, metacentric_height=-0.1))])

    with pytest.raises(InputError, match="has roll, which cannot be predicted"):
        find({'"pitch" }': '"roll", column = "pitch" }'}, change_motions=unstable)


@pytest.mark.validation
def test_a_study_of_two_records_gives_a_report(tmp_path):
    study = forefoot.new(tmp_path, "tank")
    second = STUDY[STUDY.index("[records.") :].replace("records.synthetic", 'records."$2 <b>"').replace("probe_", "# ")
    conditions = "[conditions.light]\ndraught_m = 5.0\ncargo_share = 0.0\n[conditions.laden]\n"
    text = (STUDY + second).replace("scale = 36", 'scale = 36\ncondition = "laden"')
    study.write_text(text + conditions, encoding="utf-8")
    summary, page = forefoot.run(study, out := tmp_path / "out").summary, (out / "report.html").read_text("utf-8")
    assert sum("the predicted RAOs differ" in sentence for sentence in summary["verdict"]) == 2
    for run in summary["hulls"]["wigley"]["tank_records"]["runs"]:
        assert all(each["rao_difference"] < 0.1 for each in run["channels"])
    assert page.count('alt="Spectra and RAOs of the record') == 2 and "$2 &lt;b&gt;" in page
    with (out / "wigley" / "tank_records.csv").open(encoding="utf-8") as file:
        phases = {(row["record"], bool(row["phase_deg"])) for row in csv.DictReader(file)}
    assert phases == {("synthetic", True), ("$2 <b>", False)}
