import subprocess
import sys

import pytest

import forefoot
from forefoot.cli import main

SEA = "tp_s = 12.9"
FAULTS = [
    (
        "[mesh]",
        "[members.flor]\nyield_mpa = 355\n[mesh]",
        '[members."flor"] names no member of the model. Did you mean "floor"?',
    ),
    ("[mesh]", '[members.floor]\nweld_curve = "Q"\n[mesh]', '[members."floor"] weld_curve = "Q" is not a curve of'),
    (
        "[mesh]",
        "[members.floor]\nyeild_mpa = 355\n[mesh]",
        '[members.floor] yeild_mpa is not a known key. Did you mean "yield_mpa"?',
    ),
    ("[mesh]", "[hulls.mine.members.floor.allowables]\nshear = 1\n[mesh]", 'Did you mean "shear_mpa"?'),
    ("[mesh]", "[members.floor]\nthickness_mm = 9\n[mesh]", "thickness_mm and profile are for a bare mesh"),
    ("[steel]", "[steel]\ncorrosion_mm = 7", "corrosion_mm = 7 would take more than half the thickness of the"),
    ("[rules]", '[rules]\nset = ["bki", "crs"]', '[rules] set = "crs" is not among the installed rule sets'),
    ("[rules]", "[rules]\nset = 3", "[rules] set = 3 should be a"),
    ("draught_m", "draugth_m", '[ship] draugth_m is not a known key. Did you mean "draught_m"?'),
    ("draught_m", 'bow = "+x"\ndraught_m', "[ship] bow is a key of one hull. Move it to"),
    ("hs_m", "hs", '[sea] hs is not a known key. Did you mean "hs_m"?'),
    ("[operation]", "[operations]", 'Did you mean "operation"?'),
    (
        "[plates]",
        "[hulls.mine.plates]\nsid_mm = 9\n[plates]",
        '[hulls.mine.plates] sid_mm is not a known key. Did you mean "side_mm"?',
    ),
    ("offsets.csv", "missing.csv", "missing.csv, and there is no such file."),
    ("draught_m = 2.7", "draught_m = 27", '[ship] draught_m = 27 is above the deck of hull "mine" (4.0 m).'),
    ("[hulls.mine]", "[hulls.mine]\ndraught_m = 5", "[hulls.mine] draught_m = 5 is above the deck"),
    (
        "[structure]",
        '[structure]\nbulkheads = [{frame = 70, support = "roller"}]',
        "is unsupported: it is free to",
    ),
    ("[structure]", '[structure]\nbulkheads = [{frame = 70, support = "free"}]', "is unsupported"),
    (
        "[structure]",
        '[structure]\nbulkheads = [{frame = 170, support = "pinned"}]',
        "frame 170 (x = 102 m) is outside the hull",
    ),
    ("[structure]", "[structure]\ndouble_bottom_height_m = 8", "leaves no room under the deck"),
    ("lpp_m = 60.0", "", "[ship] lpp_m is missing."),
    ("lpp_m = 60.0", "lpp_m = 197.0", "whose x runs from -2.1 to 60.2"),
    ("lpp_m = 60.0", "lpp_m = = 6", "not valid TOML"),
    ("lpp_m = 60.0", "lpp_m = 60.0\nhull_spacing_m = 8", "hull_spacing_m = 8 leaves no gap between hulls"),
    ("format = 1", "format = 2", "It reads format 1."),
    ("format = 1", "", "format = 1 is missing."),
    (SEA, 'tp_s = "long"', '[sea] tp_s = "long" should be a valid number.'),
    (SEA, "tp_s = nan", "[sea] tp_s = NaN should be a finite number."),
    (
        '"jonswap"',
        '"jonswop"',
        '[sea] spectrum = "jonswop" is not among the installed spectra. Did you mean "jonswap"?',
    ),
    ("[8, 12, 16]", "[8, -1]", "[operation] speeds_kn = -1 should be greater than or equal to 0."),
    ("[8, 12, 16]", "[8, 8]", "has a value twice"),
    ("_mm = 13", "_mm = 0.013", "[plates] bottom_forward_mm = 0.013 should be greater than or equal to 2."),
    ("[profiles]", '[profiles]\nframe = "Z 100"', '[profiles] frame = "Z 100" is not a profile.'),
    ("[fatigue]", '[fatigue]\nweld_curve = "W"', '"W" is not a curve of standard = "dnv-air"'),
    ("[mesh]", "[mesh]\nsize_m = 0.001", "size_m = 0.001 gives about 430,000,000 shells"),
    ("[hulls.mine]", '[hulls."../mine"]', "cannot name a folder"),
    ("[hulls.mine]", "[hulls.mine]\nshape = 0.5", "needs either file or shape"),
]


@pytest.mark.parametrize(("old", "new", "message"), FAULTS)
def test_one_clear_message_and_status_2(tmp_path, monkeypatch, capsys, old, new, message):
    study = forefoot.new(tmp_path)
    study.write_text(study.read_text().replace(old, new, 1))
    monkeypatch.setattr(sys, "argv", ["forefoot", "run", str(study), "-o", str(tmp_path / "results")])
    monkeypatch.setattr("signal.signal", lambda *_: None)
    with pytest.raises(SystemExit) as stop:
        main()
    (line,) = capsys.readouterr().err.splitlines()
    assert stop.value.code == 2
    assert line.startswith(str(study))
    assert message in line
    assert not (tmp_path / "results").exists()


def test_a_missing_study_from_the_real_command(tmp_path):
    result = subprocess.run(
        [sys.executable, "-m", "forefoot", "run", "none.toml"], cwd=tmp_path, capture_output=True, text=True
    )
    assert (result.returncode, result.stderr) == (2, "none.toml: no such file.\n")


def test_new_overwrites_nothing(tmp_path):
    (tmp_path / "study.toml").write_text("mine")
    with pytest.raises(forefoot.InputError, match="already exists"):
        forefoot.new(tmp_path)
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("study.toml", "mine")]


def test_help_loads_no_heavy_library():
    probe = "import sys, forefoot.cli; print(sorted({'gmsh', 'vtkmodules', 'matplotlib', 'scipy'} & set(sys.modules)))"
    assert subprocess.check_output([sys.executable, "-c", probe], text=True) == "[]\n"


@pytest.mark.parametrize(("words", "files"), [([], ["offsets.csv", "study.toml"]), (["demo"], ["study.toml"])])
def test_new_takes_an_optional_example(tmp_path, words, files):
    subprocess.check_call([sys.executable, "-m", "forefoot", "new", *words, tmp_path])
    assert sorted(path.name for path in tmp_path.iterdir()) == files
