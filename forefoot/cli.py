"""The `forefoot` command."""

import io
import signal
import sys
import time
from collections.abc import Callable
from functools import partial
from importlib.metadata import version
from pathlib import Path
from typing import Annotated, Any

import typer

from forefoot import api
from forefoot.commands.new import example_names, next_command
from forefoot.errors import ForefootError, InputError
from forefoot.printable import printable, printable_lines
from forefoot.viz.terminal import show_hulls, show_plugins, show_results

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)
Study = Annotated[Path, typer.Argument(help="The study file.", show_default=False)]
Output = Annotated[Path, typer.Option("--output", "-o", help="The results folder.")]
Strict = Annotated[bool, typer.Option("--strict", help="Exit with status 1 if a class check or the design life fails.")]
DEFAULT_OUTPUT = Path(api.DEFAULT_OUTPUT)
EXAMPLES = ", ".join(example_names())


def _print_version(asked: bool) -> None:
    if asked:
        print(f"forefoot {version('forefoot')}")
        raise typer.Exit


@app.callback()
def forefoot(
    _: Annotated[bool, typer.Option("--version", callback=_print_version, help="Show the version.")] = False,
) -> None:
    """Slamming stress and fatigue life of a ship's bow, from hull lines and a sea."""


@app.command()
def demo(
    example: Annotated[str, typer.Argument(help=f"One of {EXAMPLES}.")] = "demo",
    output: Output = DEFAULT_OUTPUT,
    strict: Strict = False,
) -> None:
    """Run a packaged study: by default, that of a U hull against a V hull."""
    _analyse(partial(api.demo, example=example), output, strict=strict)


@app.command()
def new(
    words: Annotated[
        list[str],
        typer.Argument(metavar="[EXAMPLE] DIR", help=f"One of {EXAMPLES} (by default coaster), then the folder."),
    ],
) -> None:
    """Write a commented study file and its inputs, to edit."""
    if len(words) > 2:
        raise InputError("forefoot new takes an optional example and one folder.")
    study = api.new(words[-1], *words[:-1])
    command = next_command(study, study.parent / api.DEFAULT_OUTPUT)
    print(printable(f"Wrote {study}. Edit it, then: {command}"))


def _metres(meaning: str) -> Any:
    return typer.Option(metavar="M", help=meaning, show_default=False)


@app.command()
def hull(
    file: Annotated[Path, typer.Argument(help="A hull's lines, or a study file.", show_default=False)],
    output: Annotated[Path, typer.Option("--output", "-o", help="For the picture.")] = Path(api.DEFAULT_PREVIEW),
    lpp: Annotated[float | None, _metres("Length between perpendiculars.")] = None,
    draught: Annotated[float | None, _metres("Draught.")] = None,
    beam: Annotated[float | None, _metres("Beam, for a table of fractions.")] = None,
    depth: Annotated[float | None, _metres("Depth, for lines that have no deck.")] = None,
    units: Annotated[str | None, typer.Option(metavar="m|mm|cm|ft|in", help="Of the file.")] = None,
    scale: Annotated[float | None, typer.Option(help="Ship length over drawn length, for a model's lines.")] = None,
    sides: Annotated[str | None, typer.Option(metavar="one|both", help="Of the hull, in the file.")] = None,
    breadths: Annotated[str | None, typer.Option(metavar="half|full", help="In a table of offsets.")] = None,
    decimal_mark: Annotated[str | None, typer.Option(metavar="point|comma", help="Of a table's numbers.")] = None,
    bow: Annotated[str | None, typer.Option(metavar="+x|-x|...", help="The way to the bow in the file.")] = None,
    up: Annotated[str | None, typer.Option(metavar="+z|+y|...", help="The way up in the file.")] = None,
    aft_perpendicular: Annotated[float | None, _metres("Its place along the file's axis.")] = None,
    baseline: Annotated[float | None, _metres("Its height above the file's origin.")] = None,
    deck_height: Annotated[float | None, _metres("Cut the lines off here, or carry them up.")] = None,
    station_spacing: Annotated[float | None, _metres("For numbered stations.")] = None,
    waterline_spacing: Annotated[float | None, _metres("For numbered waterlines.")] = None,
    fair: Annotated[bool | None, typer.Option(help="Join the offsets of a section by a curve.")] = None,
    trust: Annotated[bool | None, typer.Option("--trust", help="Only warn of what looks like a slip.")] = None,
) -> None:
    """Show a hull's body plan, hydrostatics and what was assumed, before any analysis."""
    results = api.inspect_hull(**locals())
    show_hulls(results.summary, results.folder)


@app.command()
def plugins() -> None:
    """List the installed plugins, and any that are broken."""
    show_plugins(api.installed_plugins())


@app.command()
def run(study: Study, output: Output = DEFAULT_OUTPUT, strict: Strict = False) -> None:
    """Go from hull lines to stress, class checks, fatigue life and a report."""
    _analyse(api.run, study, output, strict=strict)


@app.command()
def motions(study: Study, output: Output = DEFAULT_OUTPUT) -> None:
    """Compute hydrostatics, RAOs and slam statistics only."""
    _analyse(api.motions, study, output)


@app.command()
def mesh(study: Study, output: Output = DEFAULT_OUTPUT) -> None:
    """Build the finite-element model only."""
    _analyse(api.mesh, study, output)


@app.command()
def converge(
    study: Study,
    output: Output = DEFAULT_OUTPUT,
    sizes: Annotated[
        str | None,
        typer.Option(metavar="A,B,...", help="Mesh sizes in m. Default: twice, once and half the study's."),
    ] = None,
) -> None:
    """Tabulate and plot stress and life against the size of the working mesh."""
    try:
        metres = None if sizes is None else [float(size) for size in sizes.split(",")]
    except ValueError:
        raise InputError(f'--sizes "{sizes}" should be numbers with commas between, such as 0.15,0.075.') from None
    _analyse(partial(api.converge, sizes=metres), study, output)


@app.command()
def reinforce(
    study: Study,
    life: Annotated[float, typer.Option(metavar="YEARS", help="The life to reach.")] = 25.0,
    output: Output = Path(api.DEFAULT_REINFORCED),
    compare: Annotated[bool, typer.Option(help="Also find the steel needed if every plate is thickened alike.")] = True,
) -> None:
    """Find the least added steel that meets a life and the class checks, and write the new study."""
    _analyse(partial(api.reinforce, life=life, compare=compare), study, output)


@app.command()
def export(
    study: Study,
    output: Output = DEFAULT_OUTPUT,
    to: Annotated[str, typer.Option(metavar="calculix|abaqus|nastran", help="The solver.")] = api.DEFAULT_SOLVER,
    order: Annotated[int | None, typer.Option(help="CalculiX's element order: 2, the default, or 1.")] = None,
) -> None:
    """Write each hull as a loaded deck for another solver."""
    _analyse(partial(api.export, to=to, order=order), study, output)


@app.command()
def sweep(
    study: Study,
    vary: Annotated[
        list[str],
        typer.Option(metavar="KEY=A,B", help="Such as sea.hs_m=2,3 or hulls.U.shape=0:1:5. Give it for each key."),
    ],
    output: Output = Path(api.DEFAULT_SWEEP),
    samples: Annotated[int | None, typer.Option(help="A Latin hypercube of this size, over KEY=LOW:HIGH.")] = None,
    seed: Annotated[int, typer.Option(help="Of the hypercube.")] = 1,
    workers: Annotated[int | None, typer.Option(help="The most at once. Default: one to a core.")] = None,
    scheduler: Annotated[str | None, typer.Option(metavar="ADDRESS", help="Of a Dask cluster.")] = None,
) -> None:
    """Tabulate steel, utilisation and life for variants of a study. The same command resumes it."""
    values: dict[str, str] = {}
    for option in vary:
        key, _, listed = option.partition("=")
        if key.strip() in values:
            raise InputError(f"--vary {key} is given twice. Put its values together, as in 2,3,4.")
        values[key.strip()] = listed
    command = partial(api.sweep, vary=values, samples=samples, seed=seed, workers=workers, scheduler=scheduler)
    _analyse(command, study, output, interrupted="Finished variants are kept: give the same command again to go on.")


@app.command()
def solve(
    deck: Annotated[Path, typer.Argument(help="An .inp, .bdf, .dat or .nas file.", show_default=False)],
    output: Output = DEFAULT_OUTPUT,
    units: Annotated[str | None, typer.Option(metavar="m|mm", help="m, N and Pa, or mm, N and MPa.")] = None,
    solver: Annotated[str, typer.Option(metavar="NAME", help="auto, pardiso, cholmod, superlu or a plugin.")] = "auto",
    circular_section: Annotated[
        str | None, typer.Option(metavar="radius|diameter", help="What a single size under SECTION=CIRC is.")
    ] = None,
) -> None:
    """Solve an Abaqus, CalculiX or Nastran deck of shells and beams."""
    _analyse(partial(api.solve, units=units, solver=solver, circular_section=circular_section), deck, output)


@app.command()
def view(folder: Annotated[Path, typer.Argument(metavar="DIR", help="A results folder.")] = DEFAULT_OUTPUT) -> None:
    """Inspect a finished run in 3D."""
    api.view(folder).show()


def _analyse(
    command: Callable[..., api.Results],
    *paths: Path,
    strict: bool = False,
    interrupted: str = "Earlier results are as they were.",
) -> None:
    start = time.perf_counter()

    def progress(stage: str) -> None:
        print(f"{time.perf_counter() - start:4.0f} s  {printable(stage)}", flush=True)

    try:
        results = command(*paths, progress=progress)
    except KeyboardInterrupt:
        raise ForefootError(f"Interrupted. {interrupted}") from None
    show_results(results.summary, results.folder)
    if strict and results.failed_checks:
        raise ForefootError(f"{_failures_in_words(results)} The results are complete.")


def _failures_in_words(results: api.Results) -> str:
    checks, lives = api.failures(results.summary)
    sentences = []
    if checks:
        sentences.append(f"Class checks failed: {checks}.")
    if lives:
        sentences.append(f"Hulls that miss the design life: {lives}.")
    return " ".join(sentences)


def main() -> None:
    # A request to terminate unwinds as Ctrl-C does, so that unfinished files are cleared away.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # a console may not have the letters of a hull's name
    try:
        app(prog_name="forefoot")
    except (ForefootError, OSError) as error:
        print(printable_lines(str(error)), file=sys.stderr)
        sys.exit(2 if isinstance(error, InputError) else 1)
    except MemoryError:
        print("There is not enough memory for this model. Raise [mesh] size_m.", file=sys.stderr)
        sys.exit(1)
