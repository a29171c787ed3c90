"""Whole commands over shared folders lose no input and no edit."""

import json
import random
import shutil
from collections import Counter
from pathlib import Path

import pytest
from support.hulls.offsets import hard_chine_offsets, write_study

import forefoot
from forefoot.study.results.folder import outputs
from forefoot.study.results.folder.contents import files_in

SMALL = """[structure]
bulkheads = [{ frame = 46, support = "pinned" }]
[mesh]
size_m = 0.4
[rules]
set = "bki"
[fatigue]
refine = false
"""
OWN_MODEL = '[model]\nfile = "{}"\nwetted = ["WETTED"]\n'
FOLDERS = (".", "results", "lines", "reinforced", "reinforced/results")
# The user's own files, some under the names of results.
OWN_NAMES = ("notes.txt", "report.html", "mine.inp", "model.vtu", "mine/raos.csv", "mine/lines.csv", "inputs/a.csv")


@pytest.fixture
def study(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return write_study(Path(), hard_chine_offsets(), 30, 1.6, (14,), 1.2, 6.0, extra=SMALL)


def variant(name, old, new):
    text = Path("study.toml").read_text()
    assert old in text
    Path(name).write_text(text.replace(old, new))
    return Path(name)


def with_own_model(deck):
    return variant("own.toml", SMALL.partition("[rules]")[0], OWN_MODEL.format(deck))


@pytest.mark.validation
def test_an_exported_deck_outlives_its_solution_and_its_edit_outlives_the_next_export(study):
    deck = forefoot.export(study, to="abaqus").folder / "mine.inp"
    exported = deck.read_text()
    forefoot.solve(deck)
    assert deck.read_text() == exported
    assert not any("kept" in text for text in forefoot.export(study, to="abaqus").summary["warnings"])

    deck.write_text(exported + "** my edit\n")
    with pytest.raises(forefoot.InputError, match=r"mine\.inp: this is the input"):
        forefoot.export(with_own_model("results/mine.inp"), to="abaqus")
    forefoot.mesh("own.toml")
    assert deck.read_text() == exported + "** my edit\n"
    assert "kept-1" in forefoot.export(study, to="abaqus").summary["warnings"][-1]
    assert Path("results/kept-1/mine.inp").read_text() == exported + "** my edit\n"


def test_a_file_that_a_deck_includes_is_an_input_too(study):
    forefoot.export(study, to="abaqus")
    Path("outer.inp").write_text("*INCLUDE, INPUT=results/mine.inp\n")
    with pytest.raises(forefoot.InputError, match=r"mine\.inp: this is the input"):
        forefoot.export(with_own_model("outer.inp"), to="abaqus")


def test_previews_stay_side_by_side_and_can_be_read_again(study):
    forefoot.inspect_hull("offsets.csv", lpp=30, draught=1.6)
    lines = Path("lines/offsets/lines.csv").read_bytes()
    forefoot.inspect_hull(variant("from-lines.toml", "offsets.csv", "lines/offsets/lines.csv"))
    assert Path("lines/offsets/lines.csv").read_bytes() == lines
    assert files_in(Path("lines")) == [
        *(f"{hull}/lines.{kind}" for hull in ("mine", "offsets") for kind in ("csv", "png")),
        "summary.json",
    ]


def test_an_imported_table_is_not_replaced_by_the_computed_one(study):
    forefoot.motions(study, ".")
    table = Path("mine/raos.csv").read_bytes()
    imported = variant("imported.toml", "[sea]", '[motions]\nfile = "mine/raos.csv"\n[sea]')
    with pytest.raises(forefoot.InputError, match=r"raos\.csv: this is the input"):
        forefoot.motions(imported, ".")
    # The study names the table, although `mesh` has no use for it.
    forefoot.mesh(imported, ".")
    assert Path("mine/raos.csv").read_bytes() == table


@pytest.mark.validation
def test_a_reinforced_study_can_be_run_in_its_own_folder(study):
    folder = forefoot.reinforce(study, life=0.5, compare=False).folder
    before = {name: (folder / name).read_bytes() for name in ("study.toml", "inputs/offsets.csv", "changes.csv")}
    assert_declared(folder, outputs.REINFORCE)
    forefoot.run(folder / "study.toml", folder)
    assert {name: (folder / name).read_bytes() for name in before} == before


def assert_declared(folder, declared):
    summary = json.loads((folder / "summary.json").read_text(encoding="utf-8"))
    assert {*summary["files"]} - {*declared.at_risk(folder, summary["hulls"])} == {"summary.json"}


def test_the_demo_writes_only_files_that_were_declared(demo):
    assert_declared(demo[0], outputs.RUN)


@pytest.mark.validation
@pytest.mark.parametrize("example", ["helideck", "series64", "tank", "hycat-wetness"])
def test_each_topic_writes_only_files_that_were_declared(tmp_path, example):
    assert_declared(forefoot.demo(tmp_path, example=example).folder, outputs.SEAKEEPING_RUN)


class User:
    """Gives commands and edits files at random, and remembers everything of their own."""

    def __init__(self, seed, commands):
        self.random = random.Random(seed)
        self.commands = commands
        self.own = {path: path.read_bytes() for path in self.files()}
        self.outcomes = Counter()

    def files(self, pattern="*"):
        return sorted(path for path in Path().rglob(pattern) if path.is_file())

    def choose(self, pattern):
        return self.random.choice(self.files(pattern) or [None])

    def write(self, path, content):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
        self.own[path] = content

    def edit(self):
        mark = f"edit {self.random.getrandbits(64)}"
        action = self.random.choice(["edit", "edit", "edit", "add", "copy", "first release"])
        summary = self.choose("summary.json")
        if action == "edit":
            path = self.random.choice(self.files())
            content = path.read_bytes()
            if path.suffix == ".json":
                self.write(path, content.replace(b"{", f'{{"{mark}": 0,'.encode(), 1))
            else:
                self.write(path, content + f"\n{'**' if path.suffix == '.inp' else '#'} {mark}\n".encode())
        elif action == "add":
            path = Path(self.random.choice(FOLDERS[1:]), self.random.choice(OWN_NAMES))
            self.write(path, mark.encode())
        elif action == "copy" and summary and summary.parent != Path():
            # A folder that comes back from a backup has lost the times of its files.
            for path in self.random.sample(self.files(), len(self.files())):
                path.touch()
        elif summary:
            content = json.loads(summary.read_bytes())
            content.pop("checksums", None)
            self.write(summary, json.dumps(content).encode())

    def study(self):
        """A study and the files that it names, often among earlier results."""
        kind = self.random.choice(["lines.csv", "raos.csv", "*.inp", "study.toml", "study.toml"])
        path = self.choose(kind) or Path("study.toml")
        if path.suffix == ".toml":
            return [path, *path.parent.glob("inputs/offsets.csv")]
        if kind == "lines.csv":
            study = variant("other.toml", "offsets.csv", path.as_posix())
        elif kind == "raos.csv":
            study = variant("other.toml", "[sea]", f'[motions]\nfile = "{path.as_posix()}"\n[sea]')
        else:
            study = with_own_model(path.as_posix())
        self.own[study] = study.read_bytes()
        return [study, path]

    def give_command(self):
        name = self.random.choice(self.commands)
        inputs = self.study()
        if name == "solve":
            inputs = [self.choose("*.inp") or Path("none.inp")]
        # Half the time, the results go where the input is.
        near = [folder for folder in FOLDERS if Path(folder) in inputs[-1].parents]
        folder = self.random.choice(self.random.choice([near, FOLDERS]))
        options = {
            "export": {"to": "abaqus"},
            "converge": {"sizes": [0.4, 0.5]},
            "sweep": {"vary": {"sea.hs_m": [1.0]}, "workers": 1},
            "reinforce": {"life": 0.5, "compare": False},
        }
        read = {path: path.read_bytes() for path in inputs if path.exists()}
        before = {path: path.read_bytes() for path in self.files()}
        try:
            warnings = getattr(forefoot, name)(inputs[0], folder, **options.get(name, {})).summary["warnings"]
        except forefoot.InputError:
            assert {path: path.read_bytes() for path in self.files()} == before
            self.outcomes["refused"] += 1
            return
        self.outcomes["done"] += 1
        assert {path: path.read_bytes() for path in read} == read
        self.find_own_files(Path(folder), " ".join(warnings))

    def find_own_files(self, folder, said):
        """Each is where it was, or else in a folder that the command named."""
        for path, content in list(self.own.items()):
            if path.exists() and path.read_bytes() == content:
                continue
            copies = [kept for kept in folder.glob("kept-*") if (kept / path.relative_to(folder)).exists()]
            (kept,) = [each for each in copies if f"folder {each.name}." in said]
            assert (kept / path.relative_to(folder)).read_bytes() == content
            self.own[kept / path.relative_to(folder)] = self.own.pop(path)
            self.outcomes["kept"] += 1


QUICK = ("inspect_hull", "motions", "mesh", "export", "solve")
EVERY = (*QUICK, *QUICK, "run", "converge", "sweep", "reinforce")


@pytest.mark.parametrize(
    ("seed", "commands", "steps"),
    [(1, QUICK, 12), *(pytest.param(seed, EVERY, 25, marks=pytest.mark.validation) for seed in range(2, 5))],
)
def test_random_commands_and_edits_lose_nothing(study, tmp_path_factory, monkeypatch, seed, commands, steps):
    cache = tmp_path_factory.mktemp("cache")
    monkeypatch.setenv("FOREFOOT_CACHE", str(cache))
    user = User(seed, commands)
    for _ in range(steps):
        user.give_command()
        for _ in range(user.random.randrange(3)):
            user.edit()
    shutil.rmtree(cache)
    print(dict(user.outcomes))
    assert user.outcomes["done"] >= steps / 4
