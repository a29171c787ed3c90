"""Cuts sections from a surface of triangles, closest where the shape changes fastest."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from forefoot.errors import InputError
from forefoot.hull.contours import deck_level, without_deck
from forefoot.hull.cutting import Cut, cut_at, outline, side_of
from forefoot.hull.drawing import Drawing, Facets, Findings, Hints
from forefoot.hull.lines import Hull
from forefoot.hull.outliers import check_stations
from forefoot.hull.scaling import length_unit
from forefoot.hull.section import Section
from forefoot.units import LENGTH_UNITS, Array

FIRST_STATIONS, MOST_STATIONS = 41, 200
# Shares of the length: how far lofting may stray from the surface, the closest stations, and what counts as nothing.
LOFTING_ERROR, CLOSEST, NEGLIGIBLE = 1e-4, 5e-4, 1e-5
# Shares of the beam, girth or largest area.
OFF_CENTRE, CRACK, HOLE, TUNNEL, ASYMMETRY = 0.02, 0.005, 0.05, 0.02, 0.02
PROBES = np.linspace(0.03, 0.97, 11)
AXES = "xyz"


@dataclass(frozen=True, eq=False)
class Surface:
    """In m, with x along the hull, z up and the centreline at y = 0. A half hull is on the side of positive y."""

    source: str
    corners: Array
    ends: Array
    length: float
    is_whole: bool

    def cut(self, x: float, side: int = 1) -> Cut:
        near = self.corners[(self.ends[:, 0] <= x) & (x < self.ends[:, 1])]
        return outline(side_of(cut_at(near, x), side), NEGLIGIBLE * self.length)


def sliced(facets: Facets, hints: Hints, findings: Findings) -> tuple[Drawing, Hull]:
    """The hull is in m, and keeps the surface's own origin and direction along its length."""
    surface = _upright(facets, hints, findings)
    low, high = surface.ends.min(), surface.ends.max()
    shares = np.linspace(0, 1, FIRST_STATIONS)
    # Just inside the ends, so that a flat transom gives its whole section.
    first = low + (high - low) * np.clip(shares, NEGLIGIBLE, 1 - NEGLIGIBLE)
    cuts = {float(x): surface.cut(x) for x in first}
    _check_cuts(surface, cuts)
    above = deck_level([cut.section for cut in cuts.values()])
    sections = {x: without_deck(cut.section, above) for x, cut in cuts.items()}
    inner = list(sections)[1:-1]
    places = [[f"{facets.source}, x = {x:.4g} m"] * 2 for x in inner]
    check_stations(places, [sections[x] for x in inner], hints, findings)
    misfit: dict[tuple[float, float], tuple[float, Cut]] = {}
    while len(sections) < MOST_STATIONS:
        hull = _hull(sections)
        spans = [span for span in pairwise(hull.x.tolist()) if span[1] - span[0] > CLOSEST * surface.length]
        for span in spans:
            if span not in misfit:
                cut = surface.cut(middle := sum(span) / 2)
                misfit[span] = _apart(hull.section_at(middle), without_deck(cut.section, above)), cut
        rough = [span for span in spans if misfit[span][0] > LOFTING_ERROR * surface.length]
        if not rough:
            break
        for span in sorted(rough, key=lambda span: -misfit[span][0] * (span[1] - span[0]))[:20]:
            cuts[sum(span) / 2] = cut = misfit[span][1]
            sections[sum(span) / 2] = without_deck(cut.section, above)
    _check_cuts(surface, cuts)
    findings.warnings += _doubts(surface, cuts, above)
    findings.notes.append(f"{len(sections)} sections were cut from {len(surface.corners):,} triangles.")
    return Drawing(facets.source, ()), _hull(sections)


def _hull(sections: dict[float, Section]) -> Hull:
    return Hull(np.array(sorted(sections)), tuple(sections[x] for x in sorted(sections)))


def _apart(first: Section, second: Section) -> float:
    pairs = (first, second), (second, first)
    shares = np.linspace(0, 1, 41)
    return max(np.abs(a.distance_outside(*b.at_girth(shares * b.girth[-1]))).max() for a, b in pairs)


def _upright(facets: Facets, hints: Hints, findings: Findings) -> Surface:
    corners = facets.corners
    low, high = corners.min(axis=(0, 1)), corners.max(axis=(0, 1))
    if not ((high - low > 0).all() and np.abs([low, high]).max() < 1e9):
        raise InputError(f"{facets.source}: it is flat, or has a coordinate that no ship could have.")
    along = AXES.index(hints.bow[1]) if hints.bow else int((high - low).argmax())
    ends = low[along], high[along]
    unit = LENGTH_UNITS[length_unit(facets.source, ends, facets.unit, None, hints, findings)]
    across, up = (axis for axis in range(3) if axis != along)
    probes = [cut_at(corners[..., [along, across, up]], x) for x in ends[0] + PROBES * (ends[1] - ends[0])]
    if empty := [share for share, probe in zip(PROBES, probes, strict=True) if not len(probe)]:
        raise _gap(facets.source, unit * (ends[0] + empty[0] * (ends[1] - ends[0])))
    mirrored = {across: _is_mirrored(probes, 0), up: _is_mirrored(probes, 1)}
    lies_on_its_side = mirrored[up] > mirrored[across] or (not any(mirrored.values()) and _narrows_in_z(probes))
    guess = across if lies_on_its_side else up
    given: str = findings.take(hints, "up", f"+{AXES[guess]}", "by the hull's symmetry")
    if (up := AXES.index(given[1])) == along:
        raise InputError(f"{facets.source}: {hints.name('up')} = {given} is along the hull.")
    across = 3 - along - up
    if along:
        findings.notes.append(f"The hull lies along the file's {AXES[along]} axis, which is called x here.")

    if mirrored[across]:
        centre, side = (low[across] + high[across]) / 2, 1
        findings.notes.append(f"Both sides are given, about {AXES[across]} = {round(unit * centre, 3) + 0.0:g} m.")
    else:
        centre, side = 0.0, 1 if high[across] > -low[across] else -1
        if min(abs(low[across]), abs(high[across])) > OFF_CENTRE * (high - low)[across]:
            raise InputError(
                f"{facets.source}: it is neither symmetric, nor a half hull with its centreline at {AXES[across]} = 0."
            )
    corners = (corners[..., [along, across, up]] - [0, centre, 0]) * unit * [1, side, -1 if given[0] == "-" else 1]
    x = corners[..., 0]
    length = unit * float(ends[1] - ends[0])
    return Surface(facets.source, corners, np.column_stack([x.min(axis=1), x.max(axis=1)]), length, mirrored[across])


def _is_mirrored(probes: list[Array], axis: int) -> bool:
    """Whether most of the cuts have both their extent and their weight centred on one plane."""
    middles, centres = [], []
    for segments in probes:
        values, lengths = segments[..., axis], np.linalg.norm(segments[:, 1] - segments[:, 0], axis=1) + 1e-30
        middles.append((values.min() + values.max()) / 2)
        centres.append(np.average(values.mean(axis=1), weights=lengths))
    every = np.concatenate([segments[..., axis].ravel() for segments in probes])
    middle, allowed = (every.min() + every.max()) / 2, OFF_CENTRE * np.ptp(every)
    return bool(np.mean(np.abs(np.array([middles, centres]) - middle).max(axis=0) < allowed) > 0.85)


def _narrows_in_z(probes: list[Array]) -> bool:
    """A half hull closes on to its centreline at the bow, and keeps most of its height."""
    middle = probes[len(probes) // 2]
    for end in (probes[0], probes[-1]):
        width, height = (np.ptp(end[..., axis]) / max(np.ptp(middle[..., axis]), 1e-30) for axis in (0, 1))
        if height < 0.6 * width and np.abs(end[..., 1]).min() < OFF_CENTRE * np.ptp(middle[..., 1]):
            return True
    return False


def _gap(source: str, x: float) -> InputError:
    return InputError(
        f"{source}: there is no hull at x = {x:.4g} m. Part is missing, or the file has other bodies too."
    )


def _check_cuts(surface: Surface, cuts: dict[float, Cut]) -> None:
    inner = sorted(cuts)[1:-1]
    girth = max(cut.section.girth[-1] for cut in cuts.values())
    for x in inner:
        if cuts[x].is_empty:
            raise _gap(surface.source, x)
        if cuts[x].hole > HOLE * girth and cuts[x].hole_height < deck_level([cuts[x].section]):
            raise InputError(
                f"{surface.source}: the shell has a hole {cuts[x].hole:.2g} m across at x = {x:.4g}, "
                f"z = {cuts[x].hole_height:.3g} m."
            )
    tunnels = [x for x in inner if cuts[x].tunnel > TUNNEL * girth]
    if len(tunnels) > len(inner) / 2:
        raise InputError(f"{surface.source}: its keel is off the centreline. Twin hulls are not supported.")


def _doubts(surface: Surface, cuts: dict[float, Cut], above: float) -> list[str]:
    girth = max(cut.section.girth[-1] for cut in cuts.values())
    largest = max(cut.section.area for cut in cuts.values())
    inner = {x: cuts[x] for x in sorted(cuts)[1:-1]}

    def is_lopsided(x: float) -> bool:
        port, starboard = (cut.section.below(above).area for cut in (cuts[x], surface.cut(x, -1)))
        return abs(port - starboard) > ASYMMETRY * largest

    found = {
        "the shell has gaps, which were bridged by straight lines": [
            x for x, cut in inner.items() if cut.hole > CRACK * girth and cut.hole_height < above
        ],
        "the bottom is open, and was closed flat": [x for x, cut in inner.items() if cut.opening > HOLE * girth],
        "a tunnel or the gap between appendages was filled in": [
            x for x, cut in inner.items() if cut.tunnel > TUNNEL * girth
        ],
        "the sides differ, and one was used": [x for x in inner if surface.is_whole and is_lopsided(x)],
    }
    return [f"From the file's x = {x[0]:.4g} to {x[-1]:.4g} m, {fault}." for fault, x in found.items() if x]
