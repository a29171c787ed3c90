"""Solves someone else's deck, and puts the results on disk."""

from collections.abc import Callable
from math import ceil
from pathlib import Path

import numpy as np

from forefoot.commands.solve.deck_stress import DeckStress, deck_stress
from forefoot.diagnostics import Severity, WarningKind
from forefoot.errors import InputError, located
from forefoot.fem.assembly import nodal_mass
from forefoot.fem.memory import NO_ROOM, TooLarge, coarsening, solution_memory
from forefoot.fem.solvers import AUTOMATIC, SOLVER_CHANGED, Solver, choose_solver
from forefoot.fem.statics import Solution, solve
from forefoot.fem.stress import BEAM, MIDDLE, SURFACES
from forefoot.formats.companions import companions
from forefoot.formats.decks.deck import Deck
from forefoot.formats.decks.doubts import members_without_fibres, model_warnings
from forefoot.formats.decks.files import read_deck
from forefoot.formats.table import write_rows
from forefoot.formats.vtu import write_elements
from forefoot.records import Record
from forefoot.runtime.cores import sharing_cores
from forefoot.runtime.stopwatch import Stopwatch
from forefoot.study.inputs.settings import DOUBTFUL_FILE
from forefoot.study.results.folder import outputs
from forefoot.study.results.folder.contents import heading
from forefoot.study.results.folder.destination import Destination
from forefoot.units import MM, MPA, Array

# A displacement beyond this share of the model's size is outside linear theory, whatever the structure.
SMALL_DISPLACEMENT = 0.05

DECK_STRESS = WarningKind("deck-stress", Severity.NOTE, "Says what the stress of a solved deck leaves out.")

LARGE_DISPLACEMENT = WarningKind(
    "large-displacement", Severity.SERIOUS, "The displacement is too large for linear theory."
)


@sharing_cores()
def solve_deck(
    path: Path,
    folder: Path,
    progress: Callable[[str], None],
    units: str | None = None,
    solver_name: str = AUTOMATIC,
    circular_section: str | None = None,
) -> Record:
    """`units` and `circular_section` are as for `read_deck`. Returns what summary.json holds."""
    watch = Stopwatch(progress)
    with watch.stage("input", f"Reading {path.name}"):
        destination = Destination(folder, outputs.SOLVE, [], [path, *companions(path)])
        with located("The solver"):
            solver = choose_solver(solver_name)
        deck = read_deck(path, units, circular_section=circular_section)
    model = deck.model
    message = f"Solving {len(model.shells):,} shells and {len(model.beams):,} beams, with {solver.name}"
    with watch.stage("solve", message):
        with located(f"{path}:"):
            solution = _solve(deck, solver)
        stress = deck_stress(deck, solution.displacement)
    summary = {
        **heading(),
        "title": path.stem,
        "deck_units": units or "m",
        **_summarise(deck, solver, solution, stress),
    }
    with destination.staged() as scratch:
        with watch.stage("files", "Writing results"):
            _write_files(scratch, deck, solution, stress)
        return destination.publish(scratch, summary, watch.seconds)


def _solve(deck: Deck, solver: Solver) -> Solution:
    loads, prescribed = (
        np.array([case.loads for case in deck.cases]),
        np.array([case.prescribed for case in deck.cases]),
    )
    try:
        return solve(deck.model, loads, solver, prescribed)
    except TooLarge as error:
        nodes = len(deck.model.points)

        def memory(coarser: float) -> float:
            return solution_memory(nodes / coarser**2, len(loads), solver.name)

        times = coarsening(memory, error.share_free * memory(1.0))
        advice = (
            f"About {nodes / times**2:,.0f} would fit, with elements {ceil(10 * times) / 10:g} times as wide."
            if times
            else NO_ROOM
        )
        raise InputError(f"the model has {nodes:,} nodes: {error} {advice}") from None


def _summarise(deck: Deck, solver: Solver, solution: Solution, stress: DeckStress) -> Record:
    model = deck.model
    steps = [_step(deck, solution, stress, number) for number in range(len(deck.cases))]
    moved, stressed = (max(steps, key=lambda step: step[key]) for key in ("max_displacement_m", "max_von_mises_mpa"))
    warnings = [
        *DOUBTFUL_FILE.each(deck.warnings),
        *DECK_STRESS.each(model_warnings(deck)),
        *SOLVER_CHANGED.each(solver.warnings),
    ]
    share = moved["max_displacement_m"] / np.linalg.norm(np.ptp(model.points, axis=0))
    if share > SMALL_DISPLACEMENT:
        warnings.append(
            LARGE_DISPLACEMENT(
                f"The displacement is {share:.0%} of the model's size, above the {SMALL_DISPLACEMENT:.0%} "
                "at which linear theory is certainly in doubt."
            )
        )
    return {
        "verdict": _verdict(deck, moved, stressed),
        "warnings": warnings,
        "notes": list(deck.notes),
        "solver": solver.name,
        "mesh": {
            "nodes": len(model.points),
            "shells": len(model.shells),
            "beams": len(model.beams),
            "dof": int((~model.fixed).sum()),
            "mass_t": float(nodal_mass(model).sum()) / 1e3,
            "equilibrium_error": solution.equilibrium_error,
        },
        "max_displacement_m": moved["max_displacement_m"],
        "max_displacement_at": moved["max_displacement_at"] | {"step": moved["name"]},
        "max_von_mises_mpa": stressed["max_von_mises_mpa"],
        "max_von_mises_at": stressed["max_von_mises_at"] | {"step": stressed["name"]},
        "steps": steps,
    }


def _step(deck: Deck, solution: Solution, stress: DeckStress, number: int) -> Record:
    moved, von_mises = np.linalg.norm(solution.displacement[number, :, :3], axis=1), stress.von_mises[number] / MPA
    worst = von_mises.argmax()

    def largest(surface: int) -> float | None:
        return float(von_mises[stress.surface == surface].max()) if surface in stress.surface else None

    def resultant(name: str, nodal: Array) -> Record:
        moment = np.cross(deck.model.points, nodal[:, :3]) + nodal[:, 3:]
        return {
            f"{name}_kn": (nodal[:, :3].sum(axis=0) / 1e3).tolist(),
            f"{name}_moment_knm": (moment.sum(axis=0) / 1e3).tolist(),
        }

    return {
        "name": deck.cases[number].name,
        "max_displacement_m": float(moved.max()),
        "max_displacement_at": _location(deck, moved.argmax()),
        "max_von_mises_mpa": float(von_mises[worst]),
        "max_von_mises_at": _location(deck, stress.node[worst])
        | {"member": deck.members[stress.member[worst]], "surface": SURFACES[stress.surface[worst]]},
        "max_membrane_von_mises_mpa": largest(MIDDLE),
        "max_beam_stress_mpa": largest(BEAM),
        **resultant("load", deck.cases[number].loads),
        **resultant("reaction", solution.reaction(number)),
    }


def _location(deck: Deck, node: np.intp) -> Record:
    position = dict(zip(("x_m", "y_m", "z_m"), deck.model.points[node].round(6).tolist(), strict=True))
    return {"node": int(deck.node_ids[node]), **position}


def _verdict(deck: Deck, moved: Record, stressed: Record) -> list[str]:
    def where(step: Record, key: str) -> str:
        at = "at node {node} (x = {x_m:.3f}, y = {y_m:.3f}, z = {z_m:.3f} m)".format(**step[key])
        return f"{at} in {step['name']}" if len(deck.cases) > 1 else at

    unread = ", not counting bending in beams without stress points" if members_without_fibres(deck) else ""
    return [
        f"The largest displacement is {moved['max_displacement_m'] / MM:.4g} mm, "
        f"{where(moved, 'max_displacement_at')}.",
        f"The largest von Mises stress is {stressed['max_von_mises_mpa']:.4g} MPa, in "
        f"{stressed['max_von_mises_at']['member']} {where(stressed, 'max_von_mises_at')}{unread}.",
    ]


def _write_files(folder: Path, deck: Deck, solution: Solution, stress: DeckStress) -> None:
    """Plain names hold the step that moves most, or for stress the worst of all; several steps also get their own."""
    at_nodes = np.zeros((len(deck.node_ids), len(SURFACES), len(deck.cases)))
    np.maximum.at(at_nodes, (stress.node, stress.surface), stress.von_mises.T / MPA)
    reaction = np.array([solution.reaction(number) for number in range(len(deck.cases))])
    by_step = {
        "displacement_m": solution.displacement[..., :3],
        "rotation_rad": solution.displacement[..., 3:],
        "reaction_kn": reaction[..., :3] / 1e3,
        "reaction_moment_knm": reaction[..., 3:] / 1e3,
        "von_mises_mpa": at_nodes.max(axis=1).T,
    }
    most = np.linalg.norm(by_step["displacement_m"], axis=2).max(axis=1).argmax()
    data = {"node_id": deck.node_ids} | {name: values[most] for name, values in by_step.items()}
    data["von_mises_mpa"] = at_nodes.max(axis=(1, 2))
    data |= {f"von_mises_{name}_mpa": at_nodes[:, surface].max(axis=1) for surface, name in enumerate(SURFACES)}
    for number in range(len(deck.cases)) if len(deck.cases) > 1 else ():
        data |= {f"step_{number + 1}_{name}": values[number] for name, values in by_step.items()}
    web = np.array([profile.web_thickness if profile else 0.0 for profile in deck.profiles])
    member = np.r_[deck.shell_member, deck.beam_member]
    write_elements(folder / "model.vtu", deck.model, member, web[deck.model.beams.section], data)
    members = [{"member": number, "name": name} for number, name in enumerate(deck.members)]
    write_rows(folder / "members.csv", ["member", "name"], members)
