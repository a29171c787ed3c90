"""The lowest natural frequencies of the plate model, dry and afloat."""

from dataclasses import dataclass

import numpy as np

from forefoot.assessment.dynamics.transient import moving_masses
from forefoot.assessment.loaded_model import LoadedModel
from forefoot.fem.added_mass import Water
from forefoot.fem.solvers import Solver
from forefoot.fem.vibration import natural_frequencies
from forefoot.runtime.parallel import in_parallel
from forefoot.structure.model import StructuralModel
from forefoot.units import Array


@dataclass(frozen=True)
class Mode:
    """A natural frequency in rad/s, and the place where its mode moves most."""

    frequency: float
    place: str


@dataclass(frozen=True)
class NaturalModes:
    """The symmetric modes on the model's own supports. `dry` is the steel alone, and `wet` is by loading condition."""

    dry: list[Mode]
    wet: list[list[Mode]]


def natural_modes(loaded: LoadedModel) -> NaturalModes | None:
    """None if the study has no dynamics."""
    dynamics = loaded.options.slam_response.dynamics
    if dynamics is None:
        return None
    if not dynamics.modes:
        return NaturalModes([], [[] for _ in loaded.loads.still_water])
    forebody = loaded.model.forebody

    def lowest(masses: tuple[Array | None, Water | None]) -> list[Mode]:
        stages = loaded.solution.stages
        return stages.call("frequencies", _modes, forebody, dynamics.modes, loaded.options.solver, *masses)

    afloat = [moving_masses(forebody, load.steady) for load in loaded.loads.still_water]
    dry, *wet = in_parallel(lowest, [(None, None), *afloat])
    return NaturalModes(dry, wet)


def _modes(
    forebody: StructuralModel, count: int, solver: Solver, extra_mass: Array | None, water: Water | None
) -> list[Mode]:
    modes = natural_frequencies(forebody.model, count, solver, extra_mass, water)
    nodes = np.linalg.norm(modes.shape, axis=2).argmax(axis=1).tolist()
    return [
        Mode(float(frequency), forebody.describe(node, forebody.members_at(node)[0]))
        for frequency, node in zip(modes.frequency, nodes, strict=True)
    ]
