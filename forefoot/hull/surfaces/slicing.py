"""Cuts sections from a surface of triangles, closest where the shape changes fastest."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from forefoot.errors import InputError
from forefoot.hull.drawing import Drawing, Facets, Findings, Hints
from forefoot.hull.lines import Hull
from forefoot.hull.preparation.decks import (
    LOWEST_HOUSE,
    Midbody,
    down_to_deck,
    to_deck_edge,
    without_deck,
    without_flush_houses,
)
from forefoot.hull.preparation.offset_checks import check_stations
from forefoot.hull.preparation.steps import islands
from forefoot.hull.section import Section
from forefoot.hull.surfaces.cutting import Cut, outline, side_of
from forefoot.hull.surfaces.orienting import no_hull_at, upright
from forefoot.hull.surfaces.strakes import without_lip, without_strakes
from forefoot.hull.surfaces.surface import Surface
from forefoot.units import Array

FIRST_STATIONS = 41
MOST_STATIONS = 200
# Shares of the length: how far lofting may stray from the surface, the closest stations, and what counts as nothing.
LOFTING_ERROR = 1e-4
CLOSEST = 5e-4
NEGLIGIBLE = 1e-5
# Shares of the length: the longest fitting under the keel, and half that on the side; the ends, where a dome or a
# rudder may be; and the least that a jib is cut back by.
LONGEST_FITTING = 0.08
END = 0.1
SHORTEST_JIB = 0.01
# Within this share of the length from an end, a gap is where a cut crosses the edge of an open transom.
OPEN_END = 0.02
# Shares of the girth.
CRACK = 0.005
HOLE = 0.05
TUNNEL = 0.02
# What the sides may differ by, as shares of the largest area and of the half-beam.
ASYMMETRY = 0.02
PROUD = 0.03
# The least step in the keel or the deck edge, as a share of the depth.
STEP = 0.01
# A gap of this share of the height below it is open air.
AIR = 0.4


def sliced(facets: Facets, hints: Hints, findings: Findings) -> tuple[Drawing, Hull]:
    """The conventions that the file states, and the hull that is cut from its surface.

    The hull is in m. Along its length, it keeps the file's origin and direction.
    """
    surface, rise = upright(facets, hints, findings)
    midbody, cuts = _first_cuts(surface, surface.ends, hints)
    ends = _ends_of_hull(surface, cuts, midbody)
    if ends != surface.ends:
        findings.notes.append("What reaches past the ends of the hull, at its deck or above it, was left out.")
        midbody, cuts = _first_cuts(surface, ends, hints)
    _check_gaps(surface, cuts)
    cuts = _clear_of_fittings(cuts, midbody, findings)

    x = np.array(list(cuts))
    gaps = [cut.breaks(2 * STEP * midbody.depth) for cut in cuts.values()]
    first = to_deck_edge(x, [cut.section for cut in cuts.values()], midbody, hints, findings, gaps)
    first = [without_lip(section, midbody) for section in first]
    first = without_flush_houses(x, first, midbody, STEP * midbody.depth, 1, hints, findings)
    sections = dict(zip(cuts, first, strict=True))
    _check_shell(surface, cuts, sections)
    places = [[f"{facets.source}, x = {station:.4g} m"] * 2 for station in x[1:-1]]
    check_stations(places, first[1:-1], hints, findings)

    _refine(surface, cuts, sections, midbody)
    _check_gaps(surface, cuts)
    _check_shell(surface, cuts, sections)
    findings.warnings += _doubts(surface, cuts, sections, midbody)
    findings.notes.append(f"{len(sections)} sections were cut from {len(facets.corners):,} triangles.")
    waterline = None if facets.waterline is None else rise * facets.waterline
    return Drawing(facets.source, (), bow=facets.bow, waterline=waterline), _hull(sections)


def _sides(surface: Surface, x: float) -> tuple[float, list[Cut]]:
    """Where the surface was cut, and the outline of each side that it has."""
    x, segments = surface.cut_near(x)
    sides = (1, -1) if surface.is_whole else (1,)
    return x, [outline(side_of(segments, side), NEGLIGIBLE * surface.length) for side in sides]


def _under_air(cut: Cut, above: float) -> Section:
    """The section without a jib or a boom that passes high over it, with nothing between them `above` this height."""
    section = cut.section
    for height, size in cut.holes:
        if height > above and size > max(AIR * (height - section.keel), (section.top - height) / 2):
            return section.up_to(section.girth_at_height(height))
    return section


def _bare(sides: list[Cut], midbody: Midbody) -> Cut:
    """The cut without strakes. It is of the first side, unless something stands out on that side alone."""
    cuts = []
    for cut in sides:
        section = without_strakes(_under_air(cut, midbody.above), midbody)
        cuts.append(replace(cut, section=without_lip(section, midbody)))
    if len(cuts) == 1:
        return cuts[0]
    first, second = cuts
    difference = abs(first.section.below(midbody.above).area - second.section.below(midbody.above).area)
    top = min(first.section.top, second.section.top)
    is_sound = second.hole <= first.hole + PROUD * midbody.half_beam and second.opening <= first.opening
    if is_sound and top > midbody.above:
        shared = first.section.below(top)
        if np.minimum(second.section.distance_outside(shared.y, shared.z), shared.y).max() > PROUD * midbody.half_beam:
            return replace(second, asymmetry=difference)
    return replace(first, asymmetry=difference)


def _first_cuts(surface: Surface, ends: tuple[float, float], hints: Hints) -> tuple[Midbody, dict[float, Cut]]:
    """The midbody, and evenly spaced cuts between the `ends`, by their x."""
    # Just inside the ends, so that a flat transom gives its whole section.
    shares = np.clip(np.linspace(0, 1, FIRST_STATIONS), NEGLIGIBLE, 1 - NEGLIGIBLE)
    sides = dict(_sides(surface, ends[0] + share * (ends[1] - ends[0])) for share in shares)
    x = np.array(list(sides))
    # Strakes are told by the size of the hull, and its deck is found only when they are gone.
    raw = [_under_air(cuts[0], cuts[0].section.keel + (hints.draught or 0.0)) for cuts in sides.values()]
    rough = replace(Midbody.of(x, raw, hints), deck=float(np.median([section.top for section in raw])))
    midbody = Midbody.of(x, [without_strakes(section, rough) for section in raw], hints)
    if midbody.depth <= 0 or midbody.half_beam <= 0:
        raise InputError(f"{surface.source}: its sections enclose no area.")
    return midbody, {station: _bare(cuts, midbody) for station, cuts in sides.items()}


def _ends_of_hull(surface: Surface, cuts: dict[float, Cut], midbody: Midbody) -> tuple[float, float]:
    """The ends of the surface, less any jib, ramp or bowsprit that reaches past the hull at its deck or above it."""

    def is_aloft(cut: Cut, beside: Cut) -> bool:
        deck = without_deck(beside.section, midbody).top
        return not cut.is_empty and cut.section.keel > max(deck - LOWEST_HOUSE * midbody.depth, midbody.above)

    stations = list(cuts)
    middle = len(stations) // 2
    ends = list(surface.ends)
    for end, outwards in enumerate((stations[middle::-1], stations[middle:])):
        for index, (inner, outer) in enumerate(pairwise(outwards), 1):
            last = cuts[inner]
            beyond = cuts[outer]
            if not all(is_aloft(cuts[x], last) for x in outwards[index:]):
                continue
            while abs(outer - inner) > NEGLIGIBLE * surface.length:
                x = (inner + outer) / 2
                cut = _bare(_sides(surface, x)[1], midbody)
                if cut.is_empty or is_aloft(cut, last):
                    outer = x
                    beyond = beyond if cut.is_empty else cut
                else:
                    inner = x
                    last = cut
            # A raked stem rises to the deck too, but without a step.
            has_step = beyond.section.keel - last.section.keel > LOWEST_HOUSE * midbody.depth
            if has_step and abs(inner - ends[end]) > SHORTEST_JIB * surface.length:
                ends[end] = inner
                break
    return ends[0], ends[1]


def _clear_of_fittings(cuts: dict[float, Cut], midbody: Midbody, findings: Findings) -> dict[float, Cut]:
    """The cuts, less those through something short that hangs under the keel or stands out on both sides."""
    x = np.array(list(cuts))
    length = x[-1] - x[0]
    reaches = np.array([_reaches(cut.section, midbody) for cut in cuts.values()])
    kept = np.ones(len(x), bool)
    for reach, longest in zip(reaches.T, (LONGEST_FITTING, 2 * LONGEST_FITTING), strict=True):
        for before, after in islands(x, reach, 1.0):
            is_inner = x[before + 1] > x[0] + END * length and x[after - 1] < x[-1] - END * length
            if is_inner and x[after] - x[before] < longest * length:
                kept[before + 1 : after] = False
                findings.notes.append(
                    f"A fitting near the file's x = {x[before : after + 1].mean():.4g} m was left out."
                )
    return {station: cuts[station] for station in x[kept].tolist()}


def _reaches(section: Section, midbody: Midbody) -> Array:
    """How far a section reaches down and out, in multiples of the least fitting."""
    half_breadth = section.below(midbody.above).y.max()
    return np.array([-section.keel / (STEP * midbody.depth), half_breadth / (PROUD * midbody.half_beam)])


def _refine(surface: Surface, cuts: dict[float, Cut], sections: dict[float, Section], midbody: Midbody) -> None:
    """Add to `cuts` and `sections` where lofting strays from the surface."""
    misfit: dict[tuple[float, float], float] = {}
    tried: dict[tuple[float, float], tuple[float, Cut, Section]] = {}
    while len(sections) < MOST_STATIONS:
        hull = _hull(sections)
        spans = [span for span in pairwise(hull.x.tolist()) if span[1] - span[0] > CLOSEST * surface.length]
        for span in spans:
            if span in misfit:
                continue
            x, sides = _sides(surface, sum(span) / 2)
            cut = _bare(sides, midbody)
            misfit[span] = 0.0
            if span[0] < x < span[1] and not _meets_fitting(cut, x, [sections[end] for end in span], hull, midbody):
                section = _between(cut, x, {end: sections[end] for end in span}, midbody)
                misfit[span] = _apart(hull.section_at(x), section)
                tried[span] = x, cut, section
        rough = [span for span in spans if misfit[span] > LOFTING_ERROR * surface.length]
        if not rough:
            return
        for span in sorted(rough, key=lambda span: -misfit[span] * (span[1] - span[0]))[:20]:
            x, cut, section = tried[span]
            cuts[x] = cut
            sections[x] = section


def _meets_fitting(cut: Cut, x: float, beside: list[Section], hull: Hull, midbody: Midbody) -> bool:
    """Whether a cut meets a fitting, under the keel or on the side, that the sections `beside` it do not have."""
    is_inner = min(x - hull.x[0], hull.x[-1] - x) > END * np.ptp(hull.x)
    reaches = np.array([_reaches(section, midbody) for section in beside])
    # The heel of a skeg is lower than the sections on both sides of it too, but they differ much.
    usual = reaches.max(axis=0) + np.ptp(reaches, axis=0)
    return bool(is_inner and not cut.is_empty and (_reaches(cut.section, midbody) > usual + 1).any())


def _between(cut: Cut, x: float, beside: dict[float, Section], midbody: Midbody) -> Section:
    """The section of a cut, up to the deck edge that the sections `beside` it have."""
    section = without_deck(cut.section, midbody)
    gaps = cut.breaks(2 * STEP * midbody.depth)
    for station, other in beside.items():
        section = down_to_deck(section, other.top, abs(x - station), midbody, gaps)
    section = without_lip(section, midbody)
    tops = [other.top for other in beside.values()]
    if min(tops) > midbody.above and section.top > max(tops) + STEP * midbody.depth > section.keel:
        return section.below(max(float(np.interp(x, list(beside), tops)), section.keel))
    return section


def _hull(sections: dict[float, Section]) -> Hull:
    return Hull(np.array(sorted(sections)), tuple(sections[x] for x in sorted(sections)))


def _apart(first: Section, second: Section) -> float:
    """The greatest distance between two sections, in m."""
    pairs = (first, second), (second, first)
    shares = np.linspace(0, 1, 41)
    return max(np.abs(a.distance_outside(*b.at_girth(shares * b.girth[-1]))).max() for a, b in pairs)


def _check_gaps(surface: Surface, cuts: dict[float, Cut]) -> None:
    for x in sorted(cuts)[1:-1]:
        if cuts[x].is_empty:
            raise no_hull_at(surface.source, x)


def _check_shell(surface: Surface, cuts: dict[float, Cut], sections: dict[float, Section]) -> None:
    """Refuse a shell with a large hole, and a twin hull."""
    inner = sorted(cuts)[1:-1]
    girth = max(section.girth[-1] for section in sections.values())
    for x in inner:
        section = sections[x]
        if min(x - min(cuts), max(cuts) - x) < OPEN_END * surface.length:
            continue
        for height, size in cuts[x].holes:
            if size > HOLE * girth and height < section.keel + 0.75 * (section.top - section.keel):
                raise InputError(
                    f"{surface.source}: the shell has a hole {size:.2g} m across at x = {x:.4g}, z = {height:.3g} m."
                )
    tunnels = [x for x in inner if cuts[x].tunnel > TUNNEL * girth]
    if len(tunnels) > len(inner) / 2:
        raise InputError(f"{surface.source}: its keel is off the centreline. Twin hulls are not supported.")


def _doubts(surface: Surface, cuts: dict[float, Cut], sections: dict[float, Section], midbody: Midbody) -> list[str]:
    """Warnings about gaps, an open bottom, tunnels and unlike sides, each with the stretch that it covers."""
    girth = max(section.girth[-1] for section in sections.values())
    largest = max(section.area for section in sections.values())
    inner = {x: cuts[x] for x in sorted(cuts)[1:-1]}
    stations = np.array(sorted(cuts))
    lengths = dict(zip(inner, (stations[2:] - stations[:-2]) / 2, strict=True))

    def is_long(stretch: list[float]) -> bool:
        return bool(sum(lengths[x] for x in stretch) > 2 * LONGEST_FITTING * surface.length)

    def cracked(ceiling: float) -> list[float]:
        return [x for x in inner if min(cuts[x].breaks(CRACK * girth), default=np.inf) < min(ceiling, sections[x].top)]

    # Near the deck a short gap is a freeing port or a fairlead.
    gaps = cracked(np.inf)
    if not is_long(gaps):
        gaps = cracked(midbody.above)
    lopsided = [x for x, cut in inner.items() if cut.asymmetry > ASYMMETRY * largest]
    stations_by_fault = {
        "the shell has gaps, which were bridged by straight lines": gaps,
        "the bottom is open, and was closed flat": [x for x, cut in inner.items() if cut.opening > HOLE * girth],
        "a tunnel or the gap between appendages was filled in": [
            x for x, cut in inner.items() if cut.tunnel > TUNNEL * girth
        ],
        "the sides differ, and the narrower was used": lopsided if is_long(lopsided) else [],
    }
    return [f"From the file's x = {x[0]:.4g} to {x[-1]:.4g} m, {fault}." for fault, x in stations_by_fault.items() if x]
