"""`forefoot hull`."""

import subprocess
import sys

import pytest
from support.hulls.files import DRAUGHT, LPP, afloat, exact_hydrostatics, fitted, launch, write_fractions, write_points

import forefoot


def test_the_command_shows_hydrostatics_and_assumptions_and_writes_lines_that_read_back(tmp_path):
    write_points(tmp_path / "launch.csv", launch() * [-1000, 1000, 1000], "xyz")
    command = [sys.executable, "-m", "forefoot", "hull", "launch.csv", "--draught", str(DRAUGHT), "--bow", "-x"]
    shown = " ".join(subprocess.check_output(command, cwd=tmp_path, text=True, encoding="utf-8").split())
    assert all(text in shown for text in ("units mm a guess", "lpp_m 40 to the stem", "lines.png"))
    assert float(shown.partition("Volume, m³ ")[2].split()[0]) == pytest.approx(
        exact_hydrostatics()["volume"], rel=0.005
    )
    assert (tmp_path / "lines/launch/lines.png").stat().st_size > 20_000
    assert afloat(fitted(tmp_path / "lines/launch/lines.csv")) == pytest.approx(exact_hydrostatics(), rel=0.005)


def test_a_table_of_fractions_is_shown_at_a_nominal_size_but_not_analysed_at_one(tmp_path):
    path = write_fractions(tmp_path / "hull.csv", launch())
    assert any("nominal" in text for text in forefoot.inspect_hull(path, tmp_path / "out").summary["warnings"])
    with pytest.raises(forefoot.InputError, match="so it needs beam_m"):
        fitted(path)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"units": "yd"}, "--units = \"yd\" should be 'm', 'mm'"),
        ({"lpp": 3 * LPP}, "--lpp = 120 does not fit"),
        ({"draught": 9.0}, "--draught = 9 is above the deck"),
    ],
)
def test_a_wrong_option_is_named(tmp_path, options, message):
    with pytest.raises(forefoot.InputError, match=message):
        forefoot.inspect_hull(write_points(tmp_path / "hull.csv", launch()), tmp_path / "out", **options)


def test_the_input_is_never_replaced(tmp_path):
    (tmp_path / "lines").mkdir()
    path = write_points(tmp_path / "lines" / "lines.csv", launch())
    with pytest.raises(forefoot.InputError, match="this is the input"):
        forefoot.inspect_hull(path, tmp_path)
