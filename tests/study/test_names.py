"""Names that a user chooses stay text, and stay in the results folder."""

import csv
import json
import os
import shlex
import subprocess
import sys
import warnings

import pytest
from support.hulls.offsets import hard_chine_offsets, write_study

import forefoot
from forefoot.formats.table import write_rows
from forefoot.viz import lettering
from forefoot.viz.terminal import show_results


@pytest.mark.parametrize("name", ["=1+1", "+A1", "-2+3", "@SUM(A1)", "\t=1", "\r=1"])
def test_a_spreadsheet_takes_no_name_for_a_formula(tmp_path, name):
    write_rows(
        tmp_path / "a.csv", ["name", "members", "y_m"], [{"name": name, "members": [name, 'a,"b"'], "y_m": -1.5}]
    )
    with (tmp_path / "a.csv").open(newline="") as file:
        _, (one, members, y) = csv.reader(file)
    assert (one[0], one[1:].strip(), members, y) == ("'", name.strip(), f'{one}; a,"b"', "-1.5")


@pytest.mark.parametrize(
    "name", ["../out", "/tmp/out", "..", "a/b", "a\\b", "C:out", "a\n", "report.html", "NUL", "<b>"]
)
def test_a_hull_cannot_be_named_out_of_its_folder(tmp_path, name):
    study = write_study(tmp_path, hard_chine_offsets(), 30, 1.6)
    study.write_text(study.read_text().replace("[hulls.mine]", f"[hulls.{json.dumps(name)}]"))
    for command in (forefoot.run, forefoot.export):
        with pytest.raises(forefoot.InputError, match="cannot name a folder"):
            command(study, tmp_path / "results")
    assert not (tmp_path / "results").exists()


def command(folder, *words, **environment):
    words = [sys.executable, "-m", "forefoot", *words]
    return subprocess.run(words, cwd=folder, capture_output=True, text=True, env=os.environ | environment)


def test_control_characters_reach_neither_a_table_nor_the_terminal(tmp_path, capsys):
    name = "red\x1b[31m\x07\x9b\u202e"
    shown = "red\ufffd[31m\ufffd\ufffd\ufffd"
    write_rows(tmp_path / "a.csv", [name], [{name: name}])
    assert (tmp_path / "a.csv").read_text(encoding="utf-8") == f"{shown}\n{shown}\n"
    show_results({"warnings": [name], "verdict": [name], "files": ["summary.json"]}, tmp_path / name)
    assert capsys.readouterr().out.count(shown) == 3
    assert command(tmp_path, "run", "no\x1b[2J.toml").stderr == "no\ufffd[2J.toml: no such file.\n"


@pytest.mark.skipif(sys.platform != "linux", reason="needs file names that are bytes")
def test_a_file_whose_name_is_not_unicode_is_read(tmp_path):
    write_study(tmp_path, hard_chine_offsets(), 30, 1.6)
    path = (tmp_path / "offsets.csv").rename(tmp_path / os.fsdecode(b"b\xe5t.csv"))
    results = forefoot.inspect_hull(path, tmp_path / "out", lpp=30, draught=1.6)
    assert results.summary["files"] == ["b_t/lines.csv", "b_t/lines.png", "summary.json"]


@pytest.mark.skipif(sys.platform != "linux", reason="needs an ASCII locale")
def test_a_name_that_the_file_system_cannot_spell_is_refused(tmp_path):
    study = write_study(tmp_path, hard_chine_offsets(), 30, 1.6)
    study.write_text(study.read_text().replace("[hulls.mine]", '[hulls."Båt"]'), encoding="utf-8")
    done = command(tmp_path, "motions", study, LC_ALL="C", PYTHONUTF8="0", PYTHONCOERCECLOCALE="0")
    (line,) = done.stderr.splitlines()
    assert done.returncode == 2
    assert "file names on this system are in ascii" in line


def test_a_name_in_no_installed_font_draws_one_plain_warning(tmp_path, monkeypatch):
    monkeypatch.setattr(lettering, "_installed_fonts", list)
    study = write_study(tmp_path, hard_chine_offsets(), 30, 1.6)
    study.write_text(study.read_text().replace("[hulls.mine]", '[hulls."货船"]'), encoding="utf-8")
    with warnings.catch_warnings(action="error"):
        summary = forefoot.inspect_hull(study, tmp_path / "out").summary
    assert summary["warnings"].count(lettering.MISSING_LETTERS) == 1


def test_a_name_is_drawn_in_another_font_that_has_its_letters(tmp_path):
    """matplotlib's own STIX fonts have the script capital H, which DejaVu Sans lacks."""
    name = "\N{MATHEMATICAL BOLD SCRIPT CAPITAL H}"
    study = write_study(tmp_path, hard_chine_offsets(), 30, 1.6)
    study.write_text(study.read_text().replace("[hulls.mine]", f'[hulls."{name}"]'), encoding="utf-8")
    with warnings.catch_warnings(action="error"):
        summary = forefoot.inspect_hull(study, tmp_path / "out").summary
    assert lettering.MISSING_LETTERS not in summary["warnings"]
    assert lettering.font_for(name) != lettering.DEFAULT_FONT


@pytest.mark.skipif(sys.platform == "win32", reason="needs a POSIX shell's quoting")
def test_the_command_that_new_offers_can_be_pasted(tmp_path):
    offered = command(tmp_path, "new", "my ship's").stdout.partition("then: ")[2]
    assert shlex.split(offered) == ["forefoot", "run", "my ship's/study.toml", "-o", "my ship's/results"]
