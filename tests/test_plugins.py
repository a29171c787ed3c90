import json
import sys
from importlib.util import find_spec

import numpy as np
import pytest
from support.hulls.offsets import hard_chine_offsets, write_study
from support.studies.stages import analysed, hull_summary

import forefoot
from forefoot import plugins
from forefoot.cli import main

PLUGIN = """
import threading
from forefoot.loads.slam import Slam

class Constant:
    per_velocity_squared = False

    def slam(self, ship, speed, settings):
        assert threading.current_thread() is threading.main_thread()
        return Slam((lambda points: 0 * points[:, 0] + 42e3,))

CONSTANT = Constant()
SHAPELESS = object()

def divide(*arguments):
    return 1 / 0

def negative(frequency, sea):
    return -frequency

def nothing(path):
    return None
"""
ENTRY_POINTS = """
[forefoot.slam_models]
constant = yard_models:CONSTANT
broken = yard_models:ABSENT
shapeless = yard_models:SHAPELESS
ochi = yard_models:CONSTANT
[forefoot.spectra]
quitter = yard_quitter:spectrum
dividing = yard_models:divide
negative = yard_models:negative
[forefoot.hull_readers]
stl = yard_models:nothing
[forefoot.spectrum]
misfiled = yard_models:divide
"""


@pytest.fixture
def third_party(tmp_path, monkeypatch):
    for name, entry_points in (("yard_models", ENTRY_POINTS), ("garbled", "[forefoot.spectra]\nno equals sign\n")):
        (metadata := tmp_path / f"{name}-1.dist-info").mkdir()
        (metadata / "METADATA").write_text(f"Metadata-Version: 2.1\nName: {name}\nVersion: 1\n")
        (metadata / "entry_points.txt").write_text(entry_points)
    (tmp_path / "yard_models.py").write_text(PLUGIN)
    (tmp_path / "yard_quitter.py").write_text("raise SystemExit('no licence')")
    monkeypatch.syspath_prepend(tmp_path)


def test_a_sound_plugin_runs_beside_broken_ones_and_needs_no_thread_safety(tmp_path, third_party, monkeypatch):
    monkeypatch.setenv("OMP_NUM_THREADS", "2")
    study = write_study(tmp_path, hard_chine_offsets(), 30, 1.6, extra='[slamming]\nmodel = "constant"')
    (case,) = forefoot.motions(study, tmp_path / "out").summary["hulls"]["mine"]["cases"]
    assert case["slam_pressure_kpa"] == pytest.approx(42)
    assert case["pressure_by_model_kpa"]["ochi"] != pytest.approx(42)


def test_the_command_lists_the_sound_and_names_the_broken(third_party, monkeypatch, capsys):
    monkeypatch.setattr(sys, "argv", ["forefoot", "plugins"])
    monkeypatch.setattr("signal.signal", lambda *_: None)
    with pytest.raises(SystemExit, match="0"):
        main()
    sound, _, broken = capsys.readouterr().out.partition("Not usable")
    assert all(name in sound for name in (*plugins.MEMBERS, "wagner", "superlu", "constant"))
    for fault in (
        '"broken" (yard_models:ABSENT) failed to load',
        '"shapeless" (yard_models:SHAPELESS) lacks per_velocity_squared, slam',
        '"quitter" (yard_quitter:spectrum) failed to load: no licence',
        'Two plugins are named "ochi"',
        "Replaced by yard_models:nothing",
        'Did you mean "spectra"?',
        "garbled 1. Its entry points are malformed",
    ):
        assert fault in broken


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("[sea]", '[sea]\nspectrum = "dividing"', r'"dividing".* failed at .*yard_models.py, line 16: ZeroDivision'),
        ("[sea]", '[sea]\nspectrum = "negative"', '"negative" should give one finite density'),
        ("offsets.csv", "yard.stl", '"stl" should return a Hull'),
    ],
)
def test_a_plugin_that_fails_in_use_is_named(tmp_path, third_party, old, new, message):
    study = write_study(tmp_path, hard_chine_offsets(), 30, 1.6)
    study.write_text(study.read_text().replace(old, new))
    (tmp_path / "yard.stl").touch()
    with pytest.raises(forefoot.ForefootError, match=message):
        forefoot.motions(study, tmp_path / "out")


@pytest.mark.skipif(not find_spec("forefoot_example"), reason="needs: pip install --no-deps ./example-plugin")
def test_a_study_uses_all_six_of_the_example_package(tmp_path):
    rows = hard_chine_offsets()
    sections = [{"x": x, **dict(zip("yz", rows[rows[:, 0] == x, 1:].T.tolist(), strict=True))} for x in {*rows[:, 0]}]
    (tmp_path / "hull.json").write_text(json.dumps(sections))
    extra = """
        [slamming]
        model = "example-bottom"
        [fatigue]
        standard = "example-curves"
        refine = false
        [rules]
        set = "example-owner"
        [mesh]
        size_m = 0.5
        solver = "example-lu"
    """
    study = write_study(tmp_path, tmp_path / "hull.json", 30, 1.6, hs=1.2, tp=6.0, extra=extra)
    study.write_text(study.read_text().replace("[sea]", '[sea]\nspectrum = "example-swell"'))
    analysis = analysed(study)
    hull, sea = hull_summary(analysis), analysis.motions.service
    (case,) = hull["cases"]
    assert analysis.given.ship.hull.beam == 7
    assert np.trapezoid(sea.climate.spectra[0], sea.climate.frequencies) == pytest.approx(1.2**2 / 16, rel=1e-3)
    assert sea.climate.spectra[0, -1] < 1e-30
    assert 0.9 * 80 < case["slam_pressure_kpa"] < 80
    assert (hull["solver"], hull["allowable"]["stress_mpa"]) == ("example-lu", 150)
    assert hull["mesh"]["equilibrium_error"] < 1e-6
    assert case["hot_spots"][0]["curve"] == "weld"
