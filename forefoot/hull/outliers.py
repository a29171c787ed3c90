"""Finds an offset or a station that does not belong with its neighbours."""

from collections.abc import Sequence

import numpy as np

from forefoot.hull.contours import Contour
from forefoot.hull.drawing import Findings, Hints
from forefoot.hull.section import Section
from forefoot.units import Array

# Shares of the half-beam by which a point may stand out: before it is refused, and before it draws a warning.
GROSS, DOUBTFUL = 0.15, 0.05
# An end station has one neighbour, from which it may well differ.
GROSS_AT_END, WIDEST_BULB = 0.5, 0.3
# Shares of the largest section area, and of the depth.
GROSS_AREA, DOUBTFUL_AREA = 0.25, 0.04
GROSS_TOP, GROSS_KEEL, DOUBTFUL_HEIGHT = 1.0, 3.0, 0.1
FEWEST_STATIONS = 5


def check_offsets(contours: Sequence[Contour], sections: Sequence[Section], hints: Hints, findings: Findings) -> None:
    """Refuses a gross outlier, and warns of the worst lesser one.

    A chine stands out along its section and a skeg along the hull. Only a slip stands out both ways.
    """
    if len(sections) < FEWEST_STATIONS:
        return
    x, half_beam = np.array([contour.x for contour in contours]), typical_greatest([s.y.max() for s in sections])
    found = [
        (size / half_beam, gross / half_beam, contour, point)
        for index, contour in enumerate(contours)
        for point, size, gross in [_worst_point(x, sections, index, contour)]
    ]
    _, gross, contour, point = max(found, key=lambda each: each[1])
    size, _, its_contour, its_point = max(found, key=lambda each: each[0])
    if gross > GROSS:
        findings.object_to(hints, f"{_describe(contour, point)} is an outlier, far off its section and the next ones.")
    elif size > DOUBTFUL:
        miss = f"{size * half_beam:.2g} m off the line of its neighbours"
        findings.warnings.append(f"{_describe(its_contour, its_point)} stands {miss}. Is it mistyped?")
    check_stations([each.places[[0, -1]].tolist() for each in contours], sections, hints, findings)


def typical_greatest(values: Sequence[float] | Array) -> float:
    """Near the greatest, but not moved by a slip."""
    return float(np.quantile(values, 0.8, method="lower")) or float(np.max(values))


def _describe(contour: Contour, point: int) -> str:
    return f"{contour.places[point]}: the point at y = {contour.y[point]:g}, z = {contour.z[point]:g} m"


def _worst_point(x: Array, sections: Sequence[Section], index: int, contour: Contour) -> tuple[int, float, float]:
    """The point that stands out most; by how much; and by how much it is beyond both neighbouring sections."""
    on_shell = np.flatnonzero(np.isin(contour.y + 1j * contour.z, sections[index].y + 1j * sections[index].z))
    if len(on_shell) < 2:
        return 0, 0.0, 0.0
    y, z = contour.y[on_shell], contour.z[on_shell]

    def outside(other: int) -> Array:
        """Sheer is no fault, and the keel is checked on its own."""
        return sections[other].distance_outside(y, np.minimum(z, sections[other].top)) * (y > 0)

    if index in (0, len(x) - 1):
        beyond = _alone(np.maximum(outside(1 if index == 0 else index - 1), 0.0)) * GROSS / GROSS_AT_END
        return int(on_shell[beyond.argmax()]), 0.0, float(beyond.max())
    aft, ahead = outside(index - 1), outside(index + 1)
    share = (x[index] - x[index - 1]) / (x[index + 1] - x[index - 1])
    beyond = _alone(np.where(aft * ahead > 0, np.sign(aft) * np.minimum(np.abs(aft), np.abs(ahead)), 0.0))
    # Where the hull changes fast from station to station, a straight line between them says little.
    off_line = _alone((1 - share) * aft + share * ahead) - np.abs(aft - ahead) / 4
    worst = int((beyond if beyond.max() > off_line.max() else off_line).argmax())
    return int(on_shell[worst]), float(off_line[worst]), float(beyond[worst])


def _alone(misses: Array) -> Array:
    """How much of each miss the points beside it do not share."""
    padded = np.r_[misses[1], misses, misses[-2]]
    sign = np.sign(misses)
    shared = np.maximum(np.maximum(sign * padded[:-2], sign * padded[2:]), 0.0)
    return np.maximum(np.abs(misses) - 2 * shared, 0.0)


def check_stations(
    places: Sequence[Sequence[str]], sections: Sequence[Section], hints: Hints, findings: Findings
) -> None:
    """Refuses a station that stands far out from the next, or warns of one. `places` are of its keel and its top."""
    top, keel = np.array([(section.top, section.keel) for section in sections]).T
    # A forecastle is no fault.
    area = np.array([section.below(float(np.median(top))).area for section in sections])
    depth, warnings = typical_greatest(top - keel), []
    for name, values, scale, doubtful, gross in (
        ("area", area, typical_greatest(area), DOUBTFUL_AREA, GROSS_AREA),
        ("top", top, depth, DOUBTFUL_HEIGHT, GROSS_TOP),
        ("keel", keel, depth, DOUBTFUL_HEIGHT, GROSS_KEEL),
    ):
        spikes = _spikes(values) / scale
        if name != "area":
            outwards = (values[[0, -1]] - values[[1, -2]]) * (1 if name == "top" else -1)
            spikes[[0, -1]] = np.maximum(outwards / scale - 1, 0.0)
        if spikes[worst := int(spikes.argmax())] > doubtful:
            beside = " and ".join(f"{values[i]:.3g}" for i in (worst - 1, worst + 1) if 0 <= i < len(values))
            cause = (
                f"{places[worst][name == 'top']}: the {name} of this station is "
                f"{values[worst]:.3g} m{'2' * (name == 'area')}, against {beside} beside it."
            )
            if spikes[worst] > gross:
                findings.object_to(hints, f"{cause} Its x or its offsets are wrong, or some are missing.")
                return
            warnings.append(f"{cause} Is a point mistyped or missing?")
    half_beam = typical_greatest([section.y.max() for section in sections])
    for end, inner in ((0, 1), (-1, -2)):
        if top[end] < top[inner] - DOUBTFUL_HEIGHT * depth and sections[end].y.max() > WIDEST_BULB * half_beam:
            warnings.append(
                f"{places[end][1]}: this end station stops at z = {top[end]:.3g} m, and the next at "
                f"{top[inner]:.3g}. Is the file cut short?"
            )
    findings.warnings += warnings[:1]


def _spikes(values: Array) -> Array:
    """How far each value lies beyond both its neighbours, less what a smooth peak would explain."""
    step = np.diff(values)
    beyond = np.where(step[:-1] * step[1:] < 0, np.minimum(np.abs(step[:-1]), np.abs(step[1:])), 0.0)
    sign, outer = np.sign(step[:-1]), np.r_[step[0], step, step[-1]]
    smooth = np.maximum(np.minimum(sign * outer[:-3], -sign * outer[3:]), 0.0)
    return np.r_[0.0, np.maximum(beyond - smooth, 0.0), 0.0]
