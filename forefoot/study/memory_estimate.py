"""Refuses a study that cannot fit in memory before any of it is meshed, and says what mesh would fit."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from math import ceil, floor, log10

from forefoot.assessment.dynamics.factor_iteration import LOCATIONS_AT_ONCE
from forefoot.errors import InputError
from forefoot.fem.memory import NO_ROOM, TooLarge, available_memory, coarsening, solution_memory
from forefoot.fem.vibration import gauge_memory
from forefoot.runtime.cpu_count import core_count
from forefoot.runtime.parallel import MOST_JOBS
from forefoot.runtime.stages import Stages
from forefoot.structure.design.scantlings import Design
from forefoot.study.hull_input import FullInput
from forefoot.study.inputs.assessment.options import has_dynamics
from forefoot.study.modelling import draw_structure

# Bytes that a solved hull keeps for each node: for each load case, and besides.
KEPT_PER_LOAD_CASE = 230
KEPT_PER_NODE = 2500
# And for each case beyond the three that those were measured with.
KEPT_PER_CASE = 400
# Wave load cases of each parity for a whole ship, and the bytes that each keeps for a node.
WAVE_LOAD_CASES = 60
KEPT_PER_WAVE_LOAD_CASE = 170
# The bytes that the renderer takes whatever the mesh, and so does each process that meshes and solves submodels.
PER_PROCESS = 0.3e9


def check_memory(hulls: Sequence[FullInput], stages: Stages, size: float | None = None) -> None:
    """On meshes of `size` m, or else each hull's own. Hulls are factorised in turn, and their results are all kept."""
    with explain_memory_error(hulls, stages, size):
        needed = study_memory(hulls, stages, size)
        available = available_memory()
        if needed > available:
            raise TooLarge(needed, available)


def study_memory(hulls: Sequence[FullInput], stages: Stages, size: float | None = None) -> float:
    """The bytes that a run of these hulls needs."""
    return _memory(hulls, [_nodes(hull, stages, size) for hull in hulls])


def hull_memory(hull: FullInput, stages: Stages) -> float:
    """The bytes that one hull needs, besides those of its process."""
    return _of_models([hull], [_nodes(hull, stages, None)])


@contextmanager
def explain_memory_error(hulls: Sequence[FullInput], stages: Stages, size: float | None = None) -> Iterator[None]:
    """Turns a lack of memory into an input error that says what to change in the study."""
    try:
        yield
    except TooLarge as error:
        raise _explained(error, hulls, [_nodes(hull, stages, size) for hull in hulls], size) from None


def _explained(error: TooLarge, hulls: Sequence[FullInput], nodes: list[float], size: float | None) -> InputError:
    most = max(nodes)
    largest = hulls[nodes.index(most)]
    settings = largest.settings
    is_generated = isinstance(largest.structure.source, Design)
    room = error.share_free * _memory(hulls, nodes)
    factor = coarsening(lambda coarser: _memory(hulls, [count / coarser**2 for count in nodes]), room)
    advice = NO_ROOM
    if factor:
        subject = "A size of" if is_generated else "Elements of"
        advice = f"{subject} {_rounded_up(factor * (size or largest.structure.mesh_size)):g} m would fit."
        costly = {"waves": largest.options.waves, "dynamics": has_dynamics(settings, largest.options, most)}
        switches = [f"{key} = false" for key, is_on in costly.items() if is_on]
        if switches:
            advice += f" It would also need less with {' or '.join(switches)} under [fatigue]."
    if not is_generated:
        return settings.error("model", "file", f"has {most:,.0f} nodes: {error} {advice}")
    cause = f"gives about {float(f'{most:.2g}'):,.0f} shells: {error} {advice}"
    if size:
        return InputError(f"{settings.path}: a mesh of {size:g} m {cause}")
    return settings.error("mesh", "size_m", cause)


def _rounded_up(size: float) -> float:
    """To two significant figures."""
    step = 10.0 ** (floor(log10(size)) - 1)
    return ceil(size / step) * step


def _nodes(hull: FullInput, stages: Stages, size: float | None) -> float:
    source = hull.structure.source
    if not isinstance(source, Design):
        return len(source.mesh.points)
    return draw_structure(hull, source, stages).plate_area / (size or hull.structure.mesh_size) ** 2


def _memory(hulls: Sequence[FullInput], nodes: Sequence[float]) -> float:
    return PER_PROCESS * (1 + min(core_count(), MOST_JOBS)) + _of_models(hulls, nodes)


def _of_models(hulls: Sequence[FullInput], nodes: Sequence[float]) -> float:
    kept = 0.0
    peak = 0.0
    for_vibration = []
    for hull, count in zip(hulls, nodes, strict=True):
        service = hull.service
        solver = hull.options.solver.name
        load_cases = len(service.conditions) * (1 + _slam_load_cases(hull))
        wave_load_cases = 0
        if hull.options.waves:
            modelled_share = 1 - hull.structure.aft_end / hull.ship.lpp
            wave_load_cases = len(service.conditions) * round(WAVE_LOAD_CASES * modelled_share)
        parities = 1 if service.rolling is None else 2
        kept += count * KEPT_PER_WAVE_LOAD_CASE * wave_load_cases * parities
        peak = max(peak, kept + solution_memory(count, max(load_cases, wave_load_cases), solver))
        kept += count * (
            KEPT_PER_NODE + KEPT_PER_LOAD_CASE * load_cases + KEPT_PER_CASE * max(len(service.cases) - 3, 0)
        )
        if has_dynamics(hull.settings, hull.options, count):
            for_vibration.append(gauge_memory(count, LOCATIONS_AT_ONCE, solver))
    return max(peak, kept + sum(sorted(for_vibration)[-core_count() :]))


def _slam_load_cases(hull: FullInput) -> int:
    """In one loading condition."""
    slamming = hull.slamming
    if slamming.imported:
        return len(slamming.imported.forces)
    if slamming.model.per_velocity_squared:
        return slamming.model_settings.instants
    return len({case.speed_kn for case in hull.service.cases})
