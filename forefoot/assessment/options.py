"""The options of an assessment."""

from dataclasses import dataclass

from forefoot.fatigue.curves import SnStandard
from forefoot.fatigue.read_out import Measure
from forefoot.fem.solvers import Solver
from forefoot.rules.selection import RuleOptions
from forefoot.units import Array

# Curves are put in order by the range that they allow for this many cycles.
CLASS_CYCLES = 2e6


@dataclass(frozen=True)
class FatigueOptions:
    """How stress is read and turned into damage.

    With `simple`, every slam has the full pressure of a rule. With no `measure` of stress, each read-out method uses
    its own. With no `design_life` in years, the life is not checked. After `coating_years`, which may be infinite,
    the curves of the same names in `corroding` hold.
    """

    simple: bool
    standard: SnStandard
    weld_curve: str
    base_curve: str
    stiffener_curve: str
    scf: float
    measure: Measure | None
    refine: bool
    read_out: str
    thin_plate_credit: bool
    hot_spots: int
    design_life: float | None
    design_factor: float
    coating_years: float
    corroding: SnStandard
    sn_scatter: float
    load_cov: float
    simulated_hours: float
    seed: int


@dataclass(frozen=True)
class DynamicsOptions:
    """Damping is a share of critical. `modes` is the number of natural frequencies to list.

    `girder_inertia` is the midship section's, in m4. With None, it comes from the model.
    """

    damping: float
    girder_damping: float
    girder_inertia: float | None
    modes: int


@dataclass(frozen=True)
class SlamResponseOptions:
    """What is added to a static slam on a level keel: the angle of entry, and the structure's vibration."""

    entry_angle: bool = False
    dynamics: DynamicsOptions | None = None

    @property
    def has_factors(self) -> bool:
        """Whether a slam's stress range gets an entry factor or a dynamic factor."""
        return self.entry_angle or self.dynamics is not None


@dataclass(frozen=True, eq=False)
class WeightCurve:
    """The mass along the ship in one condition. `points` has rows of x in m and of kg/m, or is None for the default.

    `name` is for warnings, and `error_prefix` starts the message if no weight curve fits the ship.
    """

    points: Array | None
    name: str
    error_prefix: str


@dataclass(frozen=True, eq=False)
class WaveOptions:
    """`method` names the spectral method. With no `splash_zone` in m, it comes from the seas."""

    method: str
    splash_zone: float | None
    weight_curves: list[WeightCurve]


@dataclass(frozen=True, eq=False)
class AssessmentOptions:
    """With no `waves`, a life counts slams alone."""

    fatigue: FatigueOptions
    slam_response: SlamResponseOptions
    waves: WaveOptions | None
    rules: RuleOptions
    solver: Solver


def strongest_first(standard: SnStandard) -> list[str]:
    """The names of a standard's curves, from the highest class to the lowest."""
    return sorted(standard.curves, key=lambda name: -standard.curves[name].equivalent_range(1 / CLASS_CYCLES))
