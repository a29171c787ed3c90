"""Solves a deck that another program wrote, and writes the results."""

from collections.abc import Callable
from math import ceil
from pathlib import Path

import numpy as np

from forefoot.commands.solve.deck_stress import DeckStress, deck_stress
from forefoot.diagnostics import Severity, StudyWarning, WarningKind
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
from forefoot.runtime.parallel import sharing_cores
from forefoot.runtime.stopwatch import Stopwatch
from forefoot.study.inputs.settings import DOUBTFUL_FILE
from forefoot.study.results.folder import outputs
from forefoot.study.results.folder.destination import Destination
from forefoot.study.results.models.solve import (
    DeckMeshRecord,
    DeckNodeRecord,
    DeckStressPointRecord,
    SolveSummary,
    StepRecord,
)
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
    """Solve every step, and return what summary.json holds. `units` and `circular_section` are as for `read_deck`."""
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
    summary = _summarise(path.stem, units or "m", deck, solver, solution, stress)
    with destination.staged() as scratch:
        with watch.stage("files", "Writing results"):
            _write_files(scratch, deck, solution, stress)
        return destination.publish(scratch, summary, watch.seconds)


def _solve(deck: Deck, solver: Solver) -> Solution:
    loads = np.array([case.loads for case in deck.cases])
    prescribed = np.array([case.prescribed for case in deck.cases])
    try:
        return solve(deck.model, loads, solver, prescribed)
    except TooLarge as error:
        nodes = len(deck.model.points)

        def memory(coarser: float) -> float:
            return solution_memory(nodes / coarser**2, len(loads), solver.name)

        times = coarsening(memory, error.share_free * memory(1.0))
        advice = NO_ROOM
        if times:
            advice = f"About {nodes / times**2:,.0f} would fit, with elements {ceil(10 * times) / 10:g} times as wide."
        raise InputError(f"the model has {nodes:,} nodes: {error} {advice}") from None


def _summarise(
    title: str, units: str, deck: Deck, solver: Solver, solution: Solution, stress: DeckStress
) -> SolveSummary:
    model = deck.model
    steps = [_step(deck, solution, stress, number) for number in range(len(deck.cases))]
    moved = max(steps, key=lambda step: step.max_displacement_m)
    stressed = max(steps, key=lambda step: step.max_von_mises_mpa)
    mesh = DeckMeshRecord(
        nodes=len(model.points),
        shells=len(model.shells),
        beams=len(model.beams),
        dof=int((~model.fixed).sum()),
        mass_t=float(nodal_mass(model).sum()) / 1e3,
        equilibrium_error=solution.equilibrium_error,
    )
    summary = SolveSummary(
        title=title,
        deck_units=units,
        verdict=_verdict(deck, moved, stressed),
        notes=list(deck.notes),
        solver=solver.name,
        mesh=mesh,
        max_displacement_m=moved.max_displacement_m,
        max_displacement_at=DeckNodeRecord(**moved.max_displacement_at.keywords(), step=moved.name),
        max_von_mises_mpa=stressed.max_von_mises_mpa,
        max_von_mises_at=DeckStressPointRecord(**stressed.max_von_mises_at.keywords(), step=stressed.name),
        steps=steps,
    )
    return summary.with_warnings(_warnings(deck, solver, moved.max_displacement_m))


def _warnings(deck: Deck, solver: Solver, largest_displacement: float) -> list[StudyWarning]:
    warnings = [
        *DOUBTFUL_FILE.each(deck.warnings),
        *DECK_STRESS.each(model_warnings(deck)),
        *SOLVER_CHANGED.each(solver.warnings),
    ]
    share = largest_displacement / np.linalg.norm(np.ptp(deck.model.points, axis=0))
    if share > SMALL_DISPLACEMENT:
        message = (
            f"The displacement is {share:.0%} of the model's size, above the {SMALL_DISPLACEMENT:.0%} "
            "at which linear theory is certainly in doubt."
        )
        warnings.append(LARGE_DISPLACEMENT(message))
    return warnings


def _step(deck: Deck, solution: Solution, stress: DeckStress, number: int) -> StepRecord:
    displacement = np.linalg.norm(solution.displacement[number, :, :3], axis=1)
    von_mises = stress.von_mises[number] / MPA
    worst = von_mises.argmax()
    load, load_moment = _resultant(deck, deck.cases[number].loads)
    reaction, reaction_moment = _resultant(deck, solution.reaction(number))

    def highest(surface: int) -> float | None:
        return float(von_mises[stress.surface == surface].max()) if surface in stress.surface else None

    return StepRecord(
        name=deck.cases[number].name,
        max_displacement_m=displacement.max(),
        max_displacement_at=_node(deck, displacement.argmax()),
        max_von_mises_mpa=von_mises[worst],
        max_von_mises_at=DeckStressPointRecord(
            **_node(deck, stress.node[worst]).keywords(),
            member=deck.members[stress.member[worst]],
            surface=SURFACES[stress.surface[worst]],
        ),
        max_membrane_von_mises_mpa=highest(MIDDLE),
        max_beam_stress_mpa=highest(BEAM),
        load_kn=load,
        load_moment_knm=load_moment,
        reaction_kn=reaction,
        reaction_moment_knm=reaction_moment,
    )


def _resultant(deck: Deck, nodal: Array) -> tuple[list[float], list[float]]:
    """The force in kN, and the moment about the origin in kNm, of loads that are (nodes, 6)."""
    moment = np.cross(deck.model.points, nodal[:, :3]) + nodal[:, 3:]
    return (nodal[:, :3].sum(axis=0) / 1e3).tolist(), (moment.sum(axis=0) / 1e3).tolist()


def _node(deck: Deck, node: np.intp) -> DeckNodeRecord:
    x, y, z = deck.model.points[node].round(6).tolist()
    return DeckNodeRecord(node=int(deck.node_ids[node]), x_m=x, y_m=y, z_m=z)


def _verdict(deck: Deck, moved: StepRecord, stressed: StepRecord) -> list[str]:
    def where(node: DeckNodeRecord, step: StepRecord) -> str:
        at = f"at node {node.node} (x = {node.x_m:.3f}, y = {node.y_m:.3f}, z = {node.z_m:.3f} m)"
        return f"{at} in {step.name}" if len(deck.cases) > 1 else at

    unread = ", not counting bending in beams without stress points" if members_without_fibres(deck) else ""
    return [
        f"The largest displacement is {moved.max_displacement_m / MM:.4g} mm, "
        f"{where(moved.max_displacement_at, moved)}.",
        f"The largest von Mises stress is {stressed.max_von_mises_mpa:.4g} MPa, in "
        f"{stressed.max_von_mises_at.member} {where(stressed.max_von_mises_at, stressed)}{unread}.",
    ]


def _write_files(folder: Path, deck: Deck, solution: Solution, stress: DeckStress) -> None:
    """Write model.vtu and members.csv.

    An array with a plain name has the step that moves most, or for stress the worst of all steps. If there are several
    steps, each also has its own arrays.
    """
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
    if len(deck.cases) > 1:
        for number in range(len(deck.cases)):
            data |= {f"step_{number + 1}_{name}": values[number] for name, values in by_step.items()}
    web = np.array([profile.web_thickness if profile else 0.0 for profile in deck.profiles])
    member = np.r_[deck.shell_member, deck.beam_member]
    write_elements(folder / "model.vtu", deck.model, member, web[deck.model.beams.section], data)
    members = [{"member": number, "name": name} for number, name in enumerate(deck.members)]
    write_rows(folder / "members.csv", ["member", "name"], members)
