"""What a program can see of Forefoot, as sets of lines. A later release must have every line of an earlier one.

To record a new release, copy the study files of the last one into a folder named after its commit, and run

    python tests/release/interface.py tests/release/COMMIT
"""

import csv
import dataclasses
import inspect
import json
import sys
import tempfile
import zipfile
from importlib import import_module
from pathlib import Path

import pyvista
import typer

import forefoot
import forefoot.cli
from forefoot.commands.new import example_names
from forefoot.study.schema.file import StudyFile

# The plugin protocols, the types in their signatures, and what the public functions return (docs/reference/python.md).
PROMISED_PATHS = """
    fatigue.curves.SnCurve fatigue.curves.SnStandard fem.solvers.LinearSolver formats.offsets.HullReader
    hull.drawing.Drawing hull.drawing.Facets hull.drawing.Station hull.hydrostatics.Hydrostatics hull.lines.Hull
    hull.section.Section hull.ship.Foil hull.ship.Ship hull.ship.WetDeck loads.mapping.PressureField loads.slam.Slam
    loads.slam.SlamModel loads.slam.SlamSettings plugins.Plugin rules.allowable.Allowable rules.allowable.RuleSet
    seakeeping.spectra.SeaState seakeeping.spectra.WaveSpectrum units.Array viz.viewer.Viewer
""".split()  # noqa: SIM905
# These hold the names of internal stages, or are measured anew in each run.
UNPROMISED_KEYS = ("timings_s", "stages", "checksums")
# These make up most of a results folder's size, and no command reads them.
PICTURES = (".html", ".png", ".gif")


def _solve_exported(inputs, folder):
    deck = forefoot.export(inputs / "static.toml", folder / "deck", to="abaqus").folder / "mine.inp"
    return forefoot.solve(deck, folder / "solved")


def _example(name):
    return lambda _, folder: forefoot.demo(folder, example=name)


# Each takes the folder of a release's study files and an empty folder, and gives `Results`.
JOBS = {
    "run": lambda inputs, folder: forefoot.run(inputs / "study.toml", folder),
    "service": lambda inputs, folder: forefoot.run(inputs / "service.toml", folder),
    "motions": lambda inputs, folder: forefoot.motions(inputs / "static.toml", folder),
    "mesh": lambda inputs, folder: forefoot.mesh(inputs / "static.toml", folder),
    "hull": lambda inputs, folder: forefoot.inspect_hull(inputs / "offsets.csv", folder, lpp=30, draught=1.6),
    "export": lambda inputs, folder: forefoot.export(inputs / "static.toml", folder),
    "solve": _solve_exported,
    "converge": lambda inputs, folder: forefoot.converge(inputs / "static.toml", folder, sizes=[0.3, 0.4]),
    "sweep": lambda inputs, folder: forefoot.sweep(inputs / "static.toml", folder, vary={"sea.hs_m": [1.0, 1.2]}),
    "reinforce": lambda inputs, folder: forefoot.reinforce(inputs / "static.toml", folder, life=0.5),
    **{name: _example(name) for name in ("helideck", "hycat-wetness", "series64", "tank")},
}


def python_names():
    lines = set()
    for name in forefoot.__all__:
        lines |= _of_object(name, getattr(forefoot, name))
    for path in PROMISED_PATHS:
        module, _, name = path.rpartition(".")
        lines |= _of_object(path, getattr(import_module(f"forefoot.{module}"), name))
    return lines


def _of_object(name, value):
    lines = {name}
    is_ours = getattr(value, "__module__", "").startswith("forefoot")
    if inspect.isfunction(value):
        lines |= _of_signature(name, value)
    elif inspect.isclass(value) and is_ours:
        if dataclasses.is_dataclass(value):
            lines |= _of_signature(name, value)
        for member, inner in vars(value).items():
            if not member.startswith("_") or member == "__call__":
                lines |= _of_object(f"{name}.{member}", inner if inspect.isfunction(inner) else None)
    return lines


def _of_signature(name, function):
    """A new argument must have a default, so the list of those without one is a line too."""
    parameters = inspect.signature(function).parameters.values()
    required = [each.name for each in parameters if each.default is each.empty and each.kind != each.VAR_KEYWORD]
    lines = {f"{name} requires ({', '.join(required)})"}
    for position, each in enumerate(parameters):
        lines.add(f"{name}({each.name})")
        if each.kind == each.POSITIONAL_OR_KEYWORD:
            lines.add(f"{name}({each.name}) is argument {position}")
        if isinstance(each.default, str | int | float):
            lines.add(f"{name}({each.name}={each.default!r})")
    return lines


def commands():
    lines = {f"example {name}" for name in example_names()}
    lines |= {f"plugin {each.kind} {each.name}" for each in forefoot.installed_plugins() if each.package == "forefoot"}
    for name, command in typer.main.get_command(forefoot.cli.app).commands.items():
        lines.add(f"forefoot {name}")
        for option in command.params:
            lines |= {f"forefoot {name} {flag}" for flag in (*option.opts, *option.secondary_opts) if flag[0] == "-"}
    return lines


def study_keys():
    """Every key, and every word that it can take from a fixed list."""
    schema = StudyFile.model_json_schema()

    def of_field(path, field):
        yield path
        for option in field.get("anyOf", [field]):
            if "$ref" in option:
                option = schema["$defs"][option["$ref"].rpartition("/")[2]]
            yield from (f"{path} = {word}" for word in option.get("enum", ()))
            for key, inner in option.get("properties", {}).items():
                yield from of_field(f"{path}.{key}", inner)
            if isinstance(option.get("additionalProperties"), dict):
                yield from of_field(f"{path}.NAME", option["additionalProperties"])
            if "items" in option:
                yield from of_field(path, option["items"])

    return set(of_field("study", schema))


def results(folder):
    """A results folder's files, summary keys, table columns and model arrays."""
    summary = json.loads((folder / "summary.json").read_text(encoding="utf-8"))
    lines = set(_keys("summary", {key: value for key, value in summary.items() if key not in UNPROMISED_KEYS}))
    for name in summary["files"]:
        lines.add(name)
        if name.endswith(".csv"):
            with (folder / name).open(encoding="utf-8", newline="") as file:
                lines |= {f"{name}: {column}" for column in next(csv.reader(file))}
        elif name.endswith(".vtu"):
            lines |= {f"{name}: {array}" for array in pyvista.read(folder / name).array_names}
    return lines


def _keys(path, value):
    yield path
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from _keys(f"{path}.{key}", inner)
    elif isinstance(value, list):
        for inner in value:
            yield from _keys(path, inner)


DECLARED = {"python": python_names, "commands": commands, "study keys": study_keys}


def recorded(release):
    return json.loads((release / "interface.json").read_text(encoding="utf-8"))


def record(release):
    """Write the interface of the Forefoot that is imported, and its results for the release's study.toml."""
    interface = {name: sorted(lines()) for name, lines in DECLARED.items()}
    with tempfile.TemporaryDirectory() as scratch:
        for name, job in JOBS.items():
            interface[name] = sorted(results(job(release, Path(scratch, name)).folder))
        folder = Path(scratch, "run")
        with zipfile.ZipFile(release / "results.zip", "w", zipfile.ZIP_LZMA) as archive:
            for path in sorted(folder.rglob("*.*")):
                if path.suffix not in PICTURES:
                    archive.write(path, path.relative_to(folder))
    text = json.dumps(interface, indent=0)
    (release / "interface.json").write_text(text + "\n", encoding="utf-8")


if __name__ == "__main__":
    record(Path(sys.argv[1]))
