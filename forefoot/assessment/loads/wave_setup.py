"""From a ship in its seas to the wave load sets on its model."""

from dataclasses import dataclass, replace

import numpy as np

from forefoot.assessment.loads.wave_conditions import GirderLoads, girder_loads_in
from forefoot.assessment.loads.wave_spectra import ConditionSpectra, condition_spectra
from forefoot.assessment.loads.waves import WaveLoad, WavePatterns
from forefoot.assessment.options import DynamicsOptions, WaveOptions
from forefoot.assessment.ship_model import ShipModel
from forefoot.diagnostics import Severity, StudyWarning, WarningKind
from forefoot.fem.model import area_vectors, normalised
from forefoot.hull.ship import Ship
from forefoot.loads.service.cases import Case
from forefoot.runtime.stages import Stages
from forefoot.seakeeping.wave_loads.load_basis import LoadBasis, load_frequencies
from forefoot.seakeeping.wave_loads.strip_loads import EVEN, ODD
from forefoot.structure.hull_girder.balancing import LEVEL
from forefoot.structure.hull_girder.whipping import with_whipping
from forefoot.structure.model import StructuralModel
from forefoot.units import GRAVITY, MM, Array

# A user's model is part of the girder if it has a deck above this share of the depth, and reaches this share of L.
DECK_ABOVE = 0.75
NEAR_STEM = 0.95
NAMES = {EVEN: "symmetric waves", ODD: "antisymmetric waves"}

SUPPORTS_RELEASED = WarningKind(
    "supports-released", Severity.NOTE, "Under wave loads, the user's model is held at its aft end alone."
)


@dataclass(frozen=True, eq=False)
class WaveCondition:
    """The waves' loads in one loading condition.

    `splash_zone` is each strip's, in m. `whipping_columns` are the wave load cases of the hull girder's modes.
    """

    loads: GirderLoads
    spectra: ConditionSpectra
    splash_zone: Array
    whipping_columns: Array

    def section_forces(self, case: Case) -> Array:
        """The RMS of the hull girder's six section forces over all seas of one case, as (strips, 6)."""
        squares = self.loads.squared_raos
        variance = np.zeros((len(self.loads.mass), 6))
        for speed in np.unique(case.sea_speeds_kn[case.sea_shares > 0]).tolist():
            energy = (case.sea_shares * (case.sea_speeds_kn == speed)) @ self.spectra.energy
            for direction, share in case.directions.items():
                course = self.loads.courses.index((speed, direction))
                variance += share * np.tensordot(energy, squares[course, self.spectra.solved_at], 1)
        return np.sqrt(variance)


@dataclass(frozen=True, eq=False)
class Waves:
    """The wave load sets, and how much of each load pattern the seas bring.

    A *column* is one of the `count` load cases of the `load_sets`, taken one set after the other.
    """

    load_sets: list[WaveLoad]
    conditions: list[WaveCondition]
    count: int
    warnings: list[StudyWarning]

    @property
    def has_girder_bending(self) -> bool:
        """Whether the model is part of the hull girder. Its supports are then released, except at the aft end."""
        return self.load_sets[0].held_at is not None


def set_up_waves(model: ShipModel, options: WaveOptions, dynamics: DynamicsOptions | None, stages: Stages) -> Waves:
    """With `dynamics`, the symmetric load set also has a load case for each whipping mode."""
    forebody = model.forebody
    service = model.motions.service
    held_at = _girder_cut(forebody, model.ship)
    if held_at is None:
        dynamics = None
    girder_loads = [
        girder_loads_in(number, model, weights, dynamics, stages)
        for number, weights in enumerate(options.weight_curves)
    ]
    symmetric_count = sum(loads.bases[0].amounts.shape[2] + loads.whipping_modes for loads in girder_loads)
    next_column = {EVEN: 0, ODD: symmetric_count}

    def take_columns(parity: int, count: int) -> Array:
        next_column[parity] += count
        return np.arange(next_column[parity] - count, next_column[parity])

    conditions = []
    patterns: dict[int, list[WavePatterns]] = {EVEN: [], ODD: []}
    for loads, condition in zip(girder_loads, service.conditions, strict=True):
        columns = np.hstack([take_columns(basis.parity, basis.amounts.shape[2]) for basis in loads.bases])
        cases = [case for case in service.cases if case.condition is condition]
        spectra = condition_spectra(cases, service.climate, load_frequencies(model.ship.lpp), loads, columns)
        splash_zone = _splash_zone(spectra, loads.bases, forebody, condition.afloat, options.splash_zone)
        conditions.append(WaveCondition(loads, spectra, splash_zone, take_columns(EVEN, loads.whipping_modes)))
        for basis in loads.bases:
            # Remove the patterns' amplitudes, so that the cache key of the solution does not depend on them.
            shapes = replace(basis, amounts=np.empty(0), girder=np.empty(0))
            own = WavePatterns(
                basis=with_whipping(shapes, loads.girder),
                steady=condition.steady(model.cargo_pressure, model.cargo_acceleration),
                gravity=np.array([loads.lcg, 0.0, condition.vcg]),
                splash_zone=splash_zone,
                is_half=bool(forebody.mirrored.any()),
            )
            if held_at is not None:
                own = stages.call("wave_loads", own.balanced, forebody)
            patterns[basis.parity].append(own)
    return Waves(
        load_sets=[WaveLoad(NAMES[parity], own, held_at) for parity, own in patterns.items() if own],
        conditions=conditions,
        count=next_column[ODD],
        warnings=_support_warnings(forebody, held_at) + [each for loads in girder_loads for each in loads.warnings],
    )


def _girder_cut(forebody: StructuralModel, ship: Ship) -> float | None:
    """The x of the model's aft end. None unless the model is held there, and is the whole of the hull ahead."""
    points = forebody.mesh.points
    aft = float(points[:, 0].min())
    if forebody.has_frames:
        return aft
    faces = forebody.mesh.shells.nodes[~forebody.wetted]
    section = ship.hull.section_at(aft)
    x, _, z = points[faces].mean(axis=1).T
    is_high = z > section.keel + DECK_ABOVE * (section.top - section.keel)
    is_deck = is_high & (np.abs(normalised(area_vectors(points, faces))[:, 2]) > LEVEL)
    is_held = forebody.cut[points[:, 0] < aft + MM].any()
    is_whole = is_deck[x < aft + 2 * forebody.frame_spacing].any() and points[:, 0].max() >= NEAR_STEM * ship.lpp
    return aft if is_held and is_whole else None


def _support_warnings(forebody: StructuralModel, held_at: float | None) -> list[StudyWarning]:
    if held_at is None or forebody.has_frames or forebody.mesh.points[forebody.held, 0].max() <= held_at + MM:
        return []
    message = (
        "Under wave loads the model hangs from its aft end alone. Its other supports are released, so any "
        "bulkhead that they stand for must be in the model too."
    )
    return [SUPPORTS_RELEASED(message)]


def _splash_zone(
    spectra: ConditionSpectra, bases: list[LoadBasis], forebody: StructuralModel, ship: Ship, given: float | None
) -> Array:
    """The significant amplitude of the pressure head at each strip's waterline, in the seas that do the damage there.

    It is zero aft of the model.
    """
    ahead = bases[0].x > forebody.mesh.points[:, 0].min() - bases[0].strip_length
    if given is not None:
        return np.asarray(given * ahead)
    at_waterline = np.vstack([basis.patterns.pressure[..., -1] for basis in bases])
    kinds = (spectra.is_odd, ~spectra.is_odd)
    squares = [np.abs(spectra.amounts[..., kind] @ at_waterline[kind]) ** 2 for kind in kinds]
    moments = spectra.moments(np.sum(squares, axis=0))
    variance = np.average(moments[0], axis=0, weights=spectra.damage_weight(moments) + 1e-300)
    return np.asarray(ahead * 2 * np.sqrt(variance) / (ship.water_density * GRAVITY)).round(3)
