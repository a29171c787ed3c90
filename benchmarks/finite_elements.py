"""Rewrites the measured part of docs/validation/fe-benchmarks.md, from the benchmarks that the tests assert on."""

import sys
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
PAGE = ROOT / "docs" / "validation/fe-benchmarks.md"
START, END = "<!-- measured: start -->", "<!-- measured: end -->"
sys.path.insert(0, str(ROOT / "tests"))
suite = import_module("fe_benchmarks")


def signed(number: float, style: str) -> str:
    return format(number, style).replace("-", "\N{MINUS SIGN}")


def percent(error: float) -> str:
    return signed(100 * error, "+.1f") if round(error, 3) else "0.0"


def rate_cells(benchmark: Any) -> list[str]:
    if not benchmark.refinements:
        return ["", "", ""]
    rate = signed(benchmark.rate(), ".2f")
    if benchmark.shear_hides_rate:
        rate = f"{benchmark.thin_shell_rate():.2f} ({rate})"
    return [", ".join(map(str, benchmark.refinements)), rate, f"{benchmark.expected_rate:.2f}"]


def rows(benchmark: Any) -> Iterator[list[str]]:
    """One for each quantity. What belongs to the whole case is on the first."""
    errors = {mesh: benchmark.errors(mesh) for mesh in benchmark.meshes}
    case, rates = [benchmark.name, str(benchmark.count)], rate_cells(benchmark)
    for quantity, reference in benchmark.references.items():
        by_mesh = [percent(errors[mesh][quantity]) if mesh in errors else "" for mesh in suite.MESHES]
        shown = f"{reference / 1e6:.4g} MPa" if abs(reference) > 1e6 else f"{reference:.4g}"
        yield [*case, quantity, shown.replace("-", "\N{MINUS SIGN}"), *by_mesh, *rates]
        case, rates = [""] * len(case), [""] * len(rates)


def table() -> str:
    meshes = [f"{mesh.capitalize()}, %" for mesh in suite.MESHES]
    header = ["Case", "n", "Quantity", "Reference", *meshes, "n for rate", "Rate", "Expected"]
    body = [row for benchmark in suite.BENCHMARKS for row in rows(benchmark)]
    return "\n".join(f"| {' | '.join(row)} |" for row in [header, ["---"] * len(header), *body])


def coarse_meshes() -> str:
    plate, tee = suite.CLAMPED_PLATE, suite.SHELL_TEE
    edge = [percent(plate.errors_of(plate.build(count).readings())["edge stress"]) for count in (4, 6, 8)]
    skewed = tee.errors_of(tee.build(tee.count, web_aspect=3, **suite.MESHES["distorted"]).readings())
    return (
        "Poorer meshes miss the limit, and on the unsafe side:\n\n"
        f"- With 4, 6 and 8 elements across the clamped plate, edge stress is off by {', '.join(edge)} %.\n"
        "- Long, tapered elements are too stiff when bent in their plane. With elements three times as long, the\n"
        f"  distorted T in shells is off by {percent(skewed['deflection'])} % in deflection"
        f" and {percent(skewed['flange stress'])} % in flange stress."
    )


def main() -> None:
    before, rest = PAGE.read_text(encoding="utf-8").split(START)
    _, after = rest.split(END)
    PAGE.write_text(f"{before}{START}\n\n{table()}\n\n{coarse_meshes()}\n\n{END}{after}", encoding="utf-8")
    print(f"Wrote {PAGE}")


if __name__ == "__main__":
    main()
