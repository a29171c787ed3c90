"""Finds an offset or a station that does not belong with its neighbours."""

import re
from collections.abc import Sequence

import numpy as np

from forefoot.hull.drawing import Findings, Hints
from forefoot.hull.preparation.section_points import Contour
from forefoot.hull.section import Section
from forefoot.units import Array

# A GROSS deviation is refused, and a DOUBTFUL one draws a warning. Those of a point are shares of the half-beam.
GROSS = 0.15
DOUBTFUL = 0.05
# An end station has one neighbour, from which it may well differ.
GROSS_AT_END = 0.5
WIDEST_BULB = 0.3
# Shares of the largest section area.
GROSS_AREA = 0.25
DOUBTFUL_AREA = 0.04
# Shares of the depth.
GROSS_TOP = 1.0
GROSS_KEEL = 3.0
DOUBTFUL_HEIGHT = 0.1
FEWEST_STATIONS = 5
# The share of the half-beam by which rounding may move a point off a straight line.
IN_LINE = 0.005
# A station on a raked transom is closer to the next than this many times the fall, and this share of the usual spacing.
FLATTEST_TRANSOM = 2.0
CLOSE_STATION = 0.75


def check_offsets(contours: Sequence[Contour], sections: Sequence[Section], hints: Hints, findings: Findings) -> None:
    """Refuse an offset that is a gross outlier, or warn of the worst smaller one.

    A chine stands out along its section, and a skeg along the hull. Only a typing error stands out both ways.
    """
    if len(sections) < FEWEST_STATIONS:
        return
    half_beam = typical_greatest([section.y.max() for section in sections])
    outliers = [
        (size / half_beam, gross / half_beam, contour, point)
        for index, contour in enumerate(contours)
        for point, size, gross in [_worst_point(contours, sections, index, half_beam)]
    ]
    _, gross, contour, point = max(outliers, key=lambda outlier: outlier[1])
    size, _, doubtful_contour, doubtful_point = max(outliers, key=lambda outlier: outlier[0])
    if gross > GROSS:
        findings.object_to(hints, f"{_describe(contour, point)} is an outlier, far off its section and the next ones.")
    elif size > DOUBTFUL:
        miss = f"{size * half_beam:.2g} m off the line of its neighbours"
        findings.warnings.append(f"{_describe(doubtful_contour, doubtful_point)} stands {miss}. Is it mistyped?")
    check_stations([contour.places[[0, -1]].tolist() for contour in contours], sections, hints, findings)
    findings.warnings += _cut_short(contours, sections)


def typical_greatest(values: Sequence[float] | Array) -> float:
    """A value near the greatest, which one typing error does not change: the 80th percentile."""
    return float(np.quantile(values, 0.8, method="lower")) or float(np.max(values))


def _describe(contour: Contour, point: int) -> str:
    return f"{contour.places[point]}: the point at y = {contour.y[point]:g}, z = {contour.z[point]:g} m"


def _worst_point(
    contours: Sequence[Contour], sections: Sequence[Section], index: int, half_beam: float
) -> tuple[int, float, float]:
    """The point that stands out most; by how much; and by how much it is beyond both neighbouring sections."""
    contour = contours[index]
    section = sections[index]
    on_shell = np.flatnonzero(np.isin(contour.y + 1j * contour.z, section.y + 1j * section.z))
    if len(on_shell) < 2:
        return 0, 0.0, 0.0
    # The keel comes first, though the file may leave it out. It is checked on its own, but shares a chine's rise.
    off_centre = on_shell[contour.y[on_shell] > 0]
    points = np.r_[on_shell[0], off_centre]
    y = np.r_[0.0, contour.y[off_centre]]
    z = np.r_[section.keel, contour.z[off_centre]]
    if len(points) < 2:
        return 0, 0.0, 0.0

    def outside(other: int) -> Array:
        """Sheer is no fault."""
        return sections[other].distance_outside(y, np.minimum(z, sections[other].top))

    if index in (0, len(contours) - 1):
        inner = outside(1 if index == 0 else index - 1)
        beyond = _alone(np.maximum(inner, 0.0)) * GROSS / GROSS_AT_END
        return int(points[beyond.argmax()]), 0.0, float(beyond.max())
    aft = outside(index - 1)
    ahead = outside(index + 1)
    share = (contour.x - contours[index - 1].x) / (contours[index + 1].x - contours[index - 1].x)
    beyond = _alone(np.where(aft * ahead > 0, np.sign(aft) * np.minimum(np.abs(aft), np.abs(ahead)), 0.0))
    # Where the hull changes fast from station to station, a straight line between them says little.
    off_line = _alone((1 - share) * aft + share * ahead) - np.abs(aft - ahead) / 4
    is_knuckle = _on_straight_edge(contours, index, IN_LINE * half_beam)[points]
    beyond[is_knuckle] = 0.0
    off_line[is_knuckle] = 0.0
    worst = int((beyond if beyond.max() > off_line.max() else off_line).argmax())
    return int(points[worst]), float(off_line[worst]), float(beyond[worst])


def _on_straight_edge(contours: Sequence[Contour], index: int, tolerance: float) -> Array:
    """Whether each point is in line with the same point of two stations near it, as on a knuckle and unlike a slip."""
    contour = contours[index]
    points = contour.y + 1j * contour.z
    alike = {
        step: contours[index + step]
        for step in (-2, -1, 1, 2)
        if 0 <= index + step < len(contours) and len(contours[index + step].y) == len(points)
    }
    is_in_line = np.zeros(len(points), bool)
    for steps in ((-1, -2), (1, 2), (-1, 1)):
        if set(steps) <= alike.keys():
            near, far = (alike[step] for step in steps)
            share = (contour.x - near.x) / (far.x - near.x)
            due = (1 - share) * (near.y + 1j * near.z) + share * (far.y + 1j * far.z)
            is_in_line |= np.abs(points - due) < tolerance
    # A parallel body needs only two stations.
    for step in alike.keys() & {-1, 1}:
        is_in_line |= np.abs(points - (alike[step].y + 1j * alike[step].z)).max() < tolerance
    return is_in_line


def _alone(misses: Array) -> Array:
    """How much of each miss the points beside it do not share. The first is the keel's, and counts as none."""
    padded = np.r_[misses, misses[-2]]
    sign = np.sign(misses[1:])
    shared = np.maximum(np.maximum(sign * padded[:-2], sign * padded[2:]), 0.0)
    return np.r_[0.0, np.maximum(np.abs(misses[1:]) - 2 * shared, 0.0)]


def _cut_short(contours: Sequence[Contour], sections: Sequence[Section]) -> list[str]:
    """A warning if the file seems to end within its last station, which is then low and has few points.

    An end station is also low on a bulb, where it is narrow, and on a raked transom, where it is close to the next.
    """
    end = int(np.argmax([_line_number(contour.places[-1]) for contour in contours]))
    if not _line_number(contours[end].places[-1]) or end not in (0, len(contours) - 1):
        return []
    inner = 1 if end == 0 else end - 1
    depth = typical_greatest([section.top - section.keel for section in sections])
    half_beam = typical_greatest([section.y.max() for section in sections])
    fall = sections[inner].top - sections[end].top
    is_low = fall > DOUBTFUL_HEIGHT * depth and len(contours[end].y) < len(contours[inner].y)
    is_bulb = sections[end].y.max() <= WIDEST_BULB * half_beam
    spacing = np.median(np.diff([contour.x for contour in contours]))
    is_raked = abs(contours[end].x - contours[inner].x) < min(FLATTEST_TRANSOM * fall, CLOSE_STATION * spacing)
    if not is_low or is_bulb or is_raked:
        return []
    return [
        f"{contours[end].places[-1]}: this last station stops at z = {sections[end].top:.3g} m, and the one before at "
        f"{sections[inner].top:.3g}. Is the file cut short?"
    ]


def _line_number(place: str) -> int:
    """The line or row that a place names, or 0."""
    numbers = re.findall(r", (?:line|row) ([0-9]+)", place)
    return int(numbers[-1]) if numbers else 0


def check_stations(
    places: Sequence[Sequence[str]], sections: Sequence[Section], hints: Hints, findings: Findings
) -> None:
    """Refuse a station whose area, top or keel is far from its neighbours', or warn of one.

    `places` has, for each station, the places in the file of its keel and its top.
    """
    top, keel = np.array([(section.top, section.keel) for section in sections]).T
    # A forecastle is no fault.
    area = np.array([section.below(float(np.median(top))).area for section in sections])
    depth = typical_greatest(top - keel)
    warnings = []
    for name, values, scale, doubtful, gross in (
        ("area", area, typical_greatest(area), DOUBTFUL_AREA, GROSS_AREA),
        ("top", top, depth, DOUBTFUL_HEIGHT, GROSS_TOP),
        ("keel", keel, depth, DOUBTFUL_HEIGHT, GROSS_KEEL),
    ):
        spikes = _spikes(values) / scale
        if name != "area":
            outwards = (values[[0, -1]] - values[[1, -2]]) * (1 if name == "top" else -1)
            spikes[[0, -1]] = np.maximum(outwards / scale - 1, 0.0)
        worst = int(spikes.argmax())
        if spikes[worst] > doubtful:
            beside = " and ".join(f"{values[i]:.3g}" for i in (worst - 1, worst + 1) if 0 <= i < len(values))
            cause = (
                f"{places[worst][name == 'top']}: the {name} of this station is "
                f"{values[worst]:.3g} m{'2' * (name == 'area')}, against {beside} beside it."
            )
            if spikes[worst] > gross:
                findings.object_to(hints, f"{cause} Its x or its offsets are wrong, or some are missing.")
                return
            warnings.append(f"{cause} Is a point mistyped or missing?")
    findings.warnings += warnings[:1]


def _spikes(values: Array) -> Array:
    """How far each value lies beyond both its neighbours, less what a smooth peak would explain."""
    step = np.diff(values)
    beyond = np.where(step[:-1] * step[1:] < 0, np.minimum(np.abs(step[:-1]), np.abs(step[1:])), 0.0)
    sign = np.sign(step[:-1])
    outer = np.r_[step[0], step, step[-1]]
    smooth = np.maximum(np.minimum(sign * outer[:-3], -sign * outer[3:]), 0.0)
    return np.r_[0.0, np.maximum(beyond - smooth, 0.0), 0.0]
