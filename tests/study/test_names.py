"""Names that a user chooses stay text, and stay in the results folder."""

import csv
import json

import pytest
from hulls import hard_chine_offsets, write_study

import forefoot
from forefoot.formats.table import write_rows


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
