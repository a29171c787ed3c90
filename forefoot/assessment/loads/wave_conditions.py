"""The wave loads on the strips and the hull girder in one loading condition."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from forefoot.assessment.options import DynamicsOptions, WeightCurve
from forefoot.assessment.ship_model import ShipModel
from forefoot.diagnostics import Severity, StudyWarning, WarningKind
from forefoot.errors import InputError
from forefoot.loads.motions import UNSTABLE
from forefoot.loads.service.cases import Course
from forefoot.runtime.parallel import in_parallel
from forefoot.runtime.stages import Stages
from forefoot.seakeeping.motions.heave_pitch import StripModel
from forefoot.seakeeping.motions.sway_roll_yaw import LateralModel
from forefoot.seakeeping.sea.spreading import folded
from forefoot.seakeeping.wave_loads.load_basis import LoadBasis, lateral_load_basis, vertical_load_basis
from forefoot.seakeeping.wave_loads.weight_curve import weight_curve
from forefoot.structure.hull_girder.whipping import HullGirder, girder_of
from forefoot.units import KNOT, Array

# A weight curve that has to change by more than this share draws a warning.
NOTABLE_CHANGE = 0.1

WEIGHT_CURVE_CHANGED = WarningKind(
    "weight-curve-changed", Severity.CAUTION, "The given weight curve had to be changed much to fit the ship."
)


@dataclass(frozen=True, eq=False)
class GirderLoads:
    """`bases` has the symmetric load basis, and in oblique seas the antisymmetric one, on each of the `courses`.

    `lcg` is in m and `mass` is each strip's, in kg. `girder` has the whipping modes, if dynamics are asked for.
    """

    courses: list[Course]
    bases: list[LoadBasis]
    lcg: float
    mass: Array
    girder: HullGirder | None
    warnings: list[StudyWarning]

    @property
    def whipping_modes(self) -> int:
        return len(self.girder.wet.frequency) if self.girder else 0

    @property
    def squared_raos(self) -> Array:
        """Of the six section forces, as (courses, frequencies, strips, 6). The two bases share no component."""
        return np.asarray(sum(basis.girder for basis in self.bases))

    @property
    def closure(self) -> float:
        """The greatest section force at the stem, as a share of the peak of its kind. In theory it is zero."""
        squares = self.squared_raos
        return float(np.sqrt(squares[:, :, -1].max(axis=(0, 1)) / (squares.max(axis=(0, 1, 2)) + 1.0)).max())


def girder_loads_in(
    number: int, model: ShipModel, weights: WeightCurve, dynamics: DynamicsOptions | None, stages: Stages
) -> GirderLoads:
    """The loads in loading condition `number`. With `dynamics`, the hull girder's modes are found too."""
    motions = model.motions
    condition = motions.service.conditions[number]
    rolling = motions.service.rolling
    own_cases = [index for index, case in enumerate(motions.cases) if case.condition == number]
    strips = motions.cases[own_cases[0]].strips
    sailed = (course for index in own_cases for course in motions.cases[index].case.courses)
    courses = sorted({(speed, folded(direction)) for speed, direction in sailed})
    mass, warnings = _strip_masses(weights, strips, condition.pitch_gyradius)

    problems: list[tuple[Callable[..., LoadBasis], StripModel | LateralModel, Array, float]] = [
        (vertical_load_basis, strips, mass, condition.vcg - condition.afloat.draught)
    ]
    if motions.lateral and rolling and any(direction % 180 for _, direction in courses):
        lateral = motions.lateral[own_cases[0]].model
        if lateral.metacentric_height > 0:
            yaw_mass, _ = _strip_masses(weights, strips, rolling.yaw_gyradius or condition.pitch_gyradius)
            problems.append((lateral_load_basis, lateral, yaw_mass, rolling.damping))
        else:
            warnings.append(
                UNSTABLE("With no positive GM, the wave loads of sway, roll and yaw are left out of the life.")
            )

    in_si = [(speed * KNOT, float(np.radians(direction))) for speed, direction in courses]
    aft_end = float(model.forebody.mesh.points[:, 0].min())
    bases = in_parallel(lambda problem: stages.call("wave_loads", *problem, in_si, model.ship.lpp, aft_end), problems)
    girder = None
    if dynamics:
        girder = girder_of(model.forebody, model.ship, strips, mass, dynamics.girder_inertia)
    return GirderLoads(courses=courses, bases=bases, lcg=strips.lcg, mass=mass, girder=girder, warnings=warnings)


def _strip_masses(weights: WeightCurve, strips: StripModel, gyradius: float) -> tuple[Array, list[StudyWarning]]:
    """The weight curve, adjusted to the displacement, LCG and gyradius.

    The default curve is the mean of the buoyancy distribution and a uniform one.
    """
    x, area = np.array([(strip.x, strip.slices.sum()) for strip in strips.strips]).T
    shape = area + area.mean() if weights.points is None else _lumped(weights.points, x)
    try:
        mass = weight_curve(x, shape, strips.inertia[0, 0], strips.lcg, gyradius)
    except InputError as error:
        raise InputError(f"{weights.error_prefix} {error}") from None
    change = np.abs(mass - shape).sum() / shape.sum()
    if weights.points is None or change <= NOTABLE_CHANGE:
        return mass, []
    message = (
        f"{weights.name} was changed by {change:.0%} on average, to fit the displacement of "
        f"{mass.sum() / 1e3:.0f} t, the centre of buoyancy and pitch_gyradius_m."
    )
    return mass, [WEIGHT_CURVE_CHANGED(message)]


def _lumped(curve: Array, x: Array) -> Array:
    """The mass nearest to each `x`. Mass that overhangs the waterline goes to its ends."""
    edges = np.linspace(curve[0, 0], curve[0, -1], 100 * len(x) + 1)
    middles = (edges[1:] + edges[:-1]) / 2
    nearest = np.searchsorted((x[1:] + x[:-1]) / 2, middles)
    return np.bincount(nearest, np.interp(middles, *curve) * np.diff(edges), len(x))
