"""The closed form's damage, without its assumption that the keel meets the water level.

Rise, its velocity and its slope along the hull are jointly Gaussian. So in a slam of known velocity, the angle between
keel and wave is normal, with a mean that is linear in that velocity. At an angle, the sections enter one after another.
"""

import numpy as np

from forefoot.loads.entries import Entries, superposed
from forefoot.loads.statistics import relative_severity
from forefoot.study.rig import Rig
from forefoot.units import Array

# In rad. They crowd about level, where the range changes fastest.
ANGLES = 0.5 * np.linspace(-1, 1, 81) * np.abs(np.linspace(-1, 1, 81))
EXCESS, EXCESS_WEIGHTS = np.polynomial.laguerre.laggauss(24)
NORMAL = np.linspace(-4, 4, 81)


def damage_per_slam(rig: Rig, row: int, decay_length: float) -> float:
    section, sea = rig.counted[row], rig.sea
    near = np.argsort(np.abs(rig.x - rig.x[section]))[:8]
    rise = rig.to_sections[section] @ sea.response
    slope = np.polyfit(rig.x[near] - rig.x[section], rig.to_sections[near], 1)[0] @ sea.response
    waves = np.array([rise, 1j * sea.encounter_frequency * rise, slope])
    (m0, _, with_rise), (_, m2, with_velocity), (*_, variance) = (waves @ waves.conj().T).real

    velocity = np.sqrt(rig.threshold**2 + 2 * m2 * EXCESS)[:, None]
    mean = with_rise / m0 * rig.keel_depth[section] - with_velocity / m2 * velocity
    angle = mean + np.sqrt(max(variance - with_rise**2 / m0 - with_velocity**2 / m2, 0.0)) * NORMAL
    ranges = velocity**2 * np.interp(angle, ANGLES, _unit_ranges(rig, row, decay_length))
    return float(EXCESS_WEIGHTS @ np.average(rig.curves[row].damage_per_cycle(ranges), 1, np.exp(-(NORMAL**2) / 2)))


def _unit_ranges(rig: Rig, row: int, decay_length: float) -> Array:
    """At each of the angles, per unit v^2 at the hot spot."""
    section, sections = rig.counted[row], np.arange(len(rig.x))
    velocity = np.sqrt(relative_severity(rig.x, decay_length, rig.x[section]))
    ranges = []
    for angle in ANGLES:
        clearance = angle * (rig.x - rig.x[section]) - (rig.keel_depth - rig.keel_depth[section])
        entries = Entries(sections, clearance / velocity, velocity)
        ranges.append(np.ptp(superposed(entries, rig.immersion, rig.influence[..., [row]])))
    return np.array(ranges)
