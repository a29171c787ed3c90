"""Runs Forefoot and its peers side by side, with two threads each, and prints the tables of docs/validation/speed.md.

    python benchmarks/speed.py [box] [assembly] [demo] [service] [sweep] [size] [solvers]

Together they take about 25 minutes and 16 GB. They need ccx, and `pip install ".[benchmarks]"`.
"""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import chdir, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import psutil

import forefoot

FOREFOOT = sys.executable, "-m", "forefoot"
PARTS = sys.executable, Path(__file__).with_name("speed_parts.py")
REPEATS = 3
# Hs in m and Tp in s. The demo's own sea shows what a rerun costs when it refines nothing new.
SEAS = (3.0, 12.9), (3.5, 12.9), (2.5, 12.9), (3.0, 11.0)
ONE_HULL = {"[hulls.V]\nshape = 0.0": ""}
# These give 40,000 and 400,000 shells.
COARSE, FINE = 0.0935, 0.0295


@dataclass(frozen=True, order=True)
class Run:
    """`gigabytes` is the peak of the process and its children together."""

    seconds: float
    gigabytes: float
    output: str


def run(*command: object, cache: object = "off") -> Run:
    environment = os.environ | {"OMP_NUM_THREADS": "2", "OPENBLAS_NUM_THREADS": "2", "FOREFOOT_CACHE": str(cache)}
    with tempfile.TemporaryFile("w+") as output:
        start, peak = time.perf_counter(), 0
        process = psutil.Popen([str(word) for word in command], stdout=output, env=environment)
        while True:
            with suppress(psutil.NoSuchProcess):
                peak = max(peak, sum(each.memory_info().rss for each in (process, *process.children(recursive=True))))
            with suppress(psutil.TimeoutExpired):
                status = process.wait(0.1)
                break
        seconds = time.perf_counter() - start
        output.seek(0)
        if status or ((text := output.read()) and "*ERROR" in text):
            sys.exit(f"{command} failed.")
        return Run(seconds, peak / 1e9, text)


def part(*arguments: object, cache: object = "off") -> Any:
    return json.loads(run(*PARTS, *arguments, cache=cache).output)


def study(name: str, changes: dict[str, str]) -> Path:
    path = forefoot.new(name, "demo")
    text = path.read_text(encoding="utf-8")
    for old, new in changes.items():
        assert old in text
        text = text.replace(old, new)
    path.write_text(text, encoding="utf-8")
    return path


def summary(folder: str) -> Any:
    return json.loads(Path(folder, "summary.json").read_text(encoding="utf-8"))


def table(*rows: tuple[object, ...]) -> str:
    head, *body = (f"| {' | '.join(map(str, row))} |" for row in rows)
    return "\n".join([head, "|---" * len(rows[0]) + "|", *body])


def comparison(work: str, ours: float, theirs: float, unit: str, peer: str) -> tuple[str, ...]:
    return work, f"{ours:.3g} {unit}", f"{peer}, {theirs:.3g} {unit}", f"{ours / theirs:.2f}"


def box(details: list[str]) -> Iterator[tuple[str, ...]]:
    part("box_deck", "box.inp")
    pairs = [(run(*FOREFOOT, "solve", "box.inp", "-o", "box"), run("ccx", "box")) for _ in range(REPEATS)]
    ours, theirs = map(min, zip(*pairs, strict=True))
    yield comparison("`solve` on the box hull: time", ours.seconds, theirs.seconds, "s", "CalculiX")
    yield comparison("The same: memory", ours.gigabytes, theirs.gigabytes, "GB", "CalculiX")


def assembly(details: list[str]) -> Iterator[tuple[str, ...]]:
    found = part("assembly")
    yield comparison("Shell assembly, per element", found["forefoot"], found["pyfe3d"], "µs", "pyfe3d")


def demo(details: list[str]) -> Iterator[tuple[str, ...]]:
    cold = run(*FOREFOOT, "demo", "-o", "cold", cache="demo-cache")
    runs = {"Cold": (cold, summary("cold"))}
    for height, period in SEAS:
        name = f"Hs {height:g} m, Tp {period:g} s"
        path = study(name, {"hs_m = 3.0": f"hs_m = {height}", "tp_s = 12.9": f"tp_s = {period}"})
        shutil.copytree("demo-cache", path.parent / "cache", copy_function=os.link)
        runs[name] = run(*FOREFOOT, "run", path, "-o", "again", cache=path.parent / "cache"), summary("again")
    shells = part("refined_decks", cache="demo-cache")
    theirs = sum(run("ccx", hull).seconds for hull in shells)
    yield comparison("`demo`, cold", cold.seconds, theirs, "s", f"CalculiX on {sum(shells.values()):,} shells")
    for name, (again, _) in list(runs.items())[1:]:
        yield comparison(f"Rerun at {name}", again.seconds, cold.seconds, "s", "The cold run")
    found = [each for _, each in runs.values()]
    rows = [(f"`{key}`, s", *(f"{each['timings_s'][key]:.1f}" for each in found)) for key in found[0]["timings_s"]]
    for label, stage in (("Hulls factorised", "solution"), ("Submodels solved", "submodel_solution")):
        rows.append((label, *(each["stages"][stage]["run"] for each in found)))
    details.append(table(("The demo", *runs), *rows))


def service(details: list[str]) -> Iterator[tuple[str, ...]]:
    """The single sea is the same study at the same three speeds, in the demo's head sea."""
    path, single = forefoot.new("service", "service"), forefoot.new("one-sea", "service")
    text = re.sub(r"(?m)^(headings_deg|slow_down) = .*", "", single.read_text())
    single.write_text(re.sub(r"(?m)^scatter = .*", "hs_m = 3.0\ntp_s = 12.9", text))
    whole, one_sea = (run(*FOREFOOT, "run", each, "-o", each.parent / "out") for each in (path, single))
    yield comparison("A scatter diagram by 12 headings by 3 speeds", whole.seconds, one_sea.seconds, "s", "One sea")


def sweep(details: list[str]) -> Iterator[tuple[str, ...]]:
    """On the demo's U hull, at its three speeds. Each run starts with an empty cache."""
    path = study("sweep", ONE_HULL)

    def swept(name: str, *options: object) -> float:
        return run(*FOREFOOT, "sweep", path, "-o", name, *options, cache=f"{name}-cache").seconds

    one, two = (swept(f"on-{count}", "--vary", "hulls.U.shape=0:1:8", "--workers", count) for count in (1, 2))
    yield comparison("A sweep of eight shapes on two workers", two, one, "s", "One worker")
    cold = run(*FOREFOOT, "run", path, "-o", "one-hull", cache="one-hull-cache").seconds
    seas = swept("seas", "--vary", "sea.hs_m=1.5:6:10", "--vary", "sea.tp_s=7:16:10")
    yield comparison("A sweep of 100 seas", seas, cold, "s", "One run with an empty cache")


def size(details: list[str]) -> Iterator[tuple[str, ...]]:
    times, shells = [], []
    for name, metres in (("coarse", COARSE), ("fine", FINE)):
        path = study(name, ONE_HULL | {"size_m = 0.12": f"size_m = {metres}"})
        whole = run(*FOREFOOT, "run", path, "-o", f"{name}-results", cache=f"{name}-cache")
        found, bare = summary(f"{name}-results"), part("factorisation", path, "auto", cache=f"{name}-cache")
        seconds = (
            found["timings_s"] | {stage: found["stages"][stage]["seconds"] for stage in ("loads", "stress")} | bare
        )
        stages = ("mesh", "motions", "loads", "assembly", "substitution", "stress", "refinement_and_checks")
        times.append({stage: seconds[stage] for stage in (*stages, "files", "report", "factorisation")})
        shells.append(found["hulls"]["U"]["mesh"]["shells"])
    coarse, fine = times
    growth = {stage: fine[stage] / coarse[stage] for stage in fine}
    worst = max(growth.keys() - {"factorisation"}, key=growth.__getitem__)
    yield comparison(f"U on {shells[1]:,} shells: time", whole.seconds, fine["factorisation"], "s", "The factorisation")
    yield "The same: memory", f"{whole.gigabytes:.3g} GB", "", ""
    yield comparison(f"Ten times the elements: `{worst}`", fine[worst], coarse[worst], "s", f"On {shells[0]:,} shells")
    rows = [(f"`{stage}`", f"{coarse[stage]:.2f}", f"{fine[stage]:.1f}", f"{growth[stage]:.1f}") for stage in fine]
    details.append(table(("Stage", *(f"{count:,} shells, s" for count in shells), "Ratio"), *rows))
    rate, dense = bare["gigaflop"] / bare["factorisation"], part("dense_rate")
    details.append(
        f"That factorisation is {bare['gigaflop']:,.0f} GFlop at {rate:.0f} GFlop/s, which is {rate / dense:.0%} of "
        f"the {dense:.0f} GFlop/s of a dense product. The run was estimated to need {bare['estimate_gb']:.1f} GB."
    )


def solvers(details: list[str]) -> Iterator[tuple[str, ...]]:
    path, rows = study("solvers", ONE_HULL), []
    for name in ("pardiso", "cholmod", "superlu"):
        found = part("factorisation", path, name, cache="demo-cache")
        figures = (f"{found[key]:.2f}" for key in ("factorisation", "substitution", "peak_gb", "solver_estimate_gb"))
        rows.append((f"`{name}`", *figures, f"{found['largest']:.9g}"))
    head = "The demo's U hull", "Factorisation, s", "21 load cases, s", "Peak, GB", "Estimate, GB", "Deflection, mm"
    details.append(table(head, *rows))
    yield from ()


def help_imports(details: list[str]) -> Iterator[tuple[str, ...]]:
    command = [sys.executable, "-X", "importtime", "-m", "forefoot", "--help"]
    listing = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    heavy = [name for name in ("gmsh", "vtk") if name in listing]
    details.append(f"`forefoot --help` loads {' and '.join(heavy) or 'neither gmsh nor VTK'}.")
    yield from ()


if __name__ == "__main__":
    sections = {each.__name__: each for each in (box, assembly, demo, service, sweep, size, solvers)}
    if set(sys.argv[1:]) - set(sections):
        sys.exit(__doc__)
    tables: list[str] = []
    with tempfile.TemporaryDirectory() as scratch, chdir(scratch):
        chosen = [*(sections[name] for name in sys.argv[1:] or sections), help_imports]
        results = [row for section in chosen for row in section(tables)]
    print(table(("Work", "Forefoot", "Compared with", "Ratio"), *results), *tables, sep="\n\n")
