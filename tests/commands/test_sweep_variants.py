"""What `--vary` means, and what travels with a study."""

import numpy as np
import pytest

from forefoot.commands.sweep.study_bundle import StudyBundler
from forefoot.commands.sweep.variants import read_axes, variants_of
from forefoot.errors import InputError

CONTENT = {"ship": {"draught_m": 2}, "hulls": {"U": {"shape": 1, "vcg_m": 3}, "V": {"shape": 0, "vcg_m": 3}}}


def variants(vary, samples=None, seed=1):
    return variants_of(read_axes(vary, CONTENT), samples, seed)


@pytest.mark.parametrize(
    ("key", "text", "values"),
    [
        ("sea.hs_m", "2, 2.5,.5", [2, 2.5, 0.5]),
        ("hulls.U.shape", "0:1:5", [0, 0.25, 0.5, 0.75, 1]),
        ("structure.web_frame_every", "3:5:3", [3, 4, 5]),
        ("profiles.frame", "bulb 160x8,L 120x120x12", ["bulb 160x8", "L 120x120x12"]),
        ("operation.speeds_kn", "[8,12],[10]", [[8, 12], [10]]),
        ("structure.pillars", "true,false", [True, False]),
        ("sea.tp_s", np.arange(7, 9), [7, 8]),
    ],
)
def test_values_are_read_as_in_a_study(key, text, values):
    assert [each[key] for each in variants({key: text})] == values


def test_a_key_is_put_in_every_place_that_it_names():
    content = {"hulls": {"U": {}, "V": {}}}
    vary = {"hulls.*.shape": "0.5", "operation.speeds_kn": "8", 'members."bottom shell".yield_mpa': "355"}
    for axis in read_axes(vary, content):
        axis.key.put(content, axis.levels[0])
    assert content == {
        "hulls": {"U": {"shape": 0.5}, "V": {"shape": 0.5}},
        "operation": {"speeds_kn": [8]},
        "members": {"bottom shell": {"yield_mpa": 355}},
    }


def test_a_hypercube_has_one_sample_in_each_slice_and_follows_its_seed():
    vary = {"sea.hs_m": "2:5", "plates.side_mm": "8,10,12", "structure.web_frame_every": "3:6"}
    found = variants(vary, 12)
    assert sorted(int((each["sea.hs_m"] - 2) / 3 * 12) for each in found) == list(range(12))
    assert sorted(each["plates.side_mm"] for each in found) == [8] * 4 + [10] * 4 + [12] * 4
    assert sorted(each["structure.web_frame_every"] for each in found) == sorted([3, 4, 5, 6] * 3)
    assert found == variants(vary, 12) != variants(vary, 12, seed=2)


@pytest.mark.parametrize(
    ("vary", "cause"),
    [
        ({}, "needs something to vary"),
        ({"hs_m": "2"}, "Did you mean sea.hs_m"),
        ({"ship.shape": "0,1"}, r"Did you mean hulls.\*.shape"),
        ({"sea.hs": "2"}, 'Did you mean "hs_m"'),
        ({"sea": "2"}, "this is a table"),
        ({"format": "2"}, "no key that can be varied"),
        ({"hulls.W.shape": "1"}, r'"W" is not among \[hulls\]'),
        ({"sea hs": "1"}, "a key is written as in"),
        ({"sea.hs_m": "2,,3"}, "a value is missing"),
        ({"sea.hs_m": ""}, "a value is missing"),
        ({"sea.hs_m": "2,nan"}, "finite"),
        ({"sea.hs_m": "2,2.0"}, "given twice"),
        ({"sea.hs_m": "5:2:3"}, "from a lower number"),
        ({"sea.hs_m": "2:5"}, "needs a count"),
        ({"structure.web_frame_every": "3:4:3"}, "whole numbers"),
        ({"sea.hs_m": "1:9:200", "sea.tp_s": "5:9:200"}, "over the limit"),
        ({"ship.vcg_m": "2,3"}, "would change nothing"),
        ({"hulls.*.shape": "0,1", "hulls.U.shape": "1"}, "set the same key"),
    ],
)
def test_a_slip_is_refused_before_any_work(vary, cause):
    with pytest.raises(InputError, match=cause):
        variants(vary)


def test_a_parcel_brings_files_from_anywhere_and_what_a_deck_includes(tmp_path):
    (tmp_path / "study" / "parts").mkdir(parents=True)
    files = {
        "lines.csv": "x",
        "study/bow.inp": "** INPUT=none\n*Include, input=parts/nodes.inp\n",
        "study/parts/nodes.inp": "*NODE",
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    content = {"hulls": {"a": {"file": str(tmp_path / "lines.csv")}}, "model": {"file": "bow.inp"}}
    parcel, before = StudyBundler(tmp_path / "study" / "study.toml").pack(content)
    (tmp_path / "study/parts/nodes.inp").write_text("changed")
    assert StudyBundler(tmp_path / "study" / "study.toml").pack(content)[1] != before
    with parcel.opened() as (study, at_home):
        assert not study.is_relative_to(tmp_path)
        assert (study.parent / parcel.content["hulls"]["a"]["file"]).read_text() == "x"
        assert (study.parent / "parts/nodes.inp").read_text() == "*NODE"
        assert at_home(f"{study}: wrong") == f"{tmp_path / 'study' / 'study.toml'}: wrong"


def test_a_parcel_finds_the_file_that_a_run_would_through_a_linked_folder(tmp_path):
    for name in ("real", "other"):
        (tmp_path / name).mkdir()
        (tmp_path / name / "lines.csv").write_text(name)
    (tmp_path / "real" / "study").mkdir()
    (tmp_path / "other" / "link").symlink_to(tmp_path / "real" / "study")
    parcel, _ = StudyBundler(tmp_path / "other" / "link" / "study.toml").pack(
        {"hulls": {"a": {"file": "../lines.csv"}}}
    )
    assert list(parcel.files.values()) == [b"real"]
