"""Finds a surface's axes, size and centreline from its bulk, and leaves out the small bodies on it."""

import numpy as np

from forefoot.errors import InputError
from forefoot.hull.drawing import Facets, Findings, Hints
from forefoot.hull.preparation.units import length_unit, metres_in
from forefoot.hull.surfaces.bodies import Body, areas_of, fittings_among, numbered, small_bodies
from forefoot.hull.surfaces.sides import is_half_of_box
from forefoot.hull.surfaces.surface import Surface
from forefoot.hull.surfaces.symmetry import NEARLY_ALL, Spread
from forefoot.units import Array

AXES = "xyz"
PROBES = np.linspace(0.03, 0.97, 11)
# The share of its height that a rake takes from a barge, at the least.
RAKE = 0.15
# Shares of the usual breadth: the end of any ship has less than the first, and that of most less than the second.
NARROW = 0.6
FINE = 0.35
# A box has this share of the lines across it between the same two planes, whatever stands on it.
BOX = 0.25
# A cut under this share of the usual size is through a spar.
SPAR = 0.15


def upright(facets: Facets, hints: Hints, findings: Findings) -> tuple[Surface, float]:
    """The surface in m with z up and the centreline at y = 0, and the metres of height per unit of the file.

    Along the hull, the surface keeps the file's origin and direction.
    """
    source = facets.source
    is_sized = np.abs(facets.corners).max() < 1e9 and (np.ptp(facets.corners, axis=(0, 1)) > 0).all()
    if not is_sized or not areas_of(facets.corners).any():
        raise InputError(f"{source}: it is flat, or has a coordinate that no ship could have.")
    corners, vertices = numbered(facets.corners)
    bodies = small_bodies(corners, vertices)
    bulk = _without(corners, bodies)
    along = AXES.index(hints.bow[1]) if hints.bow else _longest_axis(bulk)
    others = [axis for axis in range(3) if axis != along]
    probed = Surface(source, bulk[..., [along, *others]])
    unit = metres_in(length_unit(source, probed.ends, facets.unit, None, hints, findings), hints, findings)
    probes = _probes(probed, unit)

    if facets.up and AXES.index(facets.up[1]) != along:
        given: str = findings.take(hints, "up", facets.up, "the file's convention")
    else:
        is_turned, is_sure = _lies_on_its_side(probes)
        guess = others[0] if is_turned else others[1]
        given = findings.take(hints, "up", f"+{AXES[guess]}", "by the hull's symmetry")
        if not (is_sure or hints.up):
            findings.warnings.append(f"Its shape leaves doubt, and {given} was taken to be up. Set {hints.name('up')}.")
    up = AXES.index(given[1])
    if up == along:
        raise InputError(f"{source}: {hints.name('up')} = {given} is along the hull.")
    across = 3 - along - up
    if along:
        findings.notes.append(f"The hull lies along the file's {AXES[along]} axis, which is called x here.")
    rise = -unit if given[0] == "-" else unit
    spread = Spread.of([probe[..., [others.index(across), others.index(up)]] * [unit, rise] for probe in probes])
    reach = unit * bulk[..., across].min(), unit * bulk[..., across].max()
    centre, is_whole = _centreline(facets, AXES[across], spread, reach, hints, findings)

    side = 1 if is_whole else spread.side_of(centre)
    corners = (corners[..., [along, across, up]] * [unit, unit, rise] - [0, centre, 0]) * [1, side, 1]
    return Surface(source, _without_fittings(corners, bodies, findings), is_whole), rise


def no_hull_at(source: str, x: float) -> InputError:
    return InputError(
        f"{source}: there is no hull at x = {x:.4g} m. Part is missing, or the file has other bodies too."
    )


def _without(corners: Array, bodies: list[Body]) -> Array:
    if not bodies:
        return corners
    return np.delete(corners, np.concatenate([body.rows for body in bodies]), axis=0)


def _without_fittings(corners: Array, bodies: list[Body], findings: Findings) -> Array:
    if not bodies:
        return corners
    fittings, displace = fittings_among(bodies, corners, _without(corners, bodies))
    if fittings:
        findings.notes.append(f"Small separate bodies were left out as fittings: {len(fittings)}.")
    if displace:
        findings.warnings.append("Separate bodies near the keel were left out. Join them to the hull if they count.")
    return _without(corners, fittings)


def _longest_axis(corners: Array) -> int:
    """The axis with the greatest second moment of area. A mast may be taller than the hull is long."""
    areas = areas_of(corners)
    offsets = corners - np.average(corners.mean(axis=1), axis=0, weights=areas)
    moments = areas @ ((offsets**2).sum(axis=1) + offsets.sum(axis=1) ** 2)
    return int(moments.argmax())


def _probes(surface: Surface, unit: float) -> list[Array]:
    """Sample cuts along the hull. None goes through a jib or a bowsprit that reaches past an end."""

    def size(x: float) -> float:
        segments = surface.cut_near(x)[1]
        return float(np.ptp(segments, axis=(0, 1)).max()) if len(segments) else 0.0

    stations = surface.ends[0] + surface.length * np.linspace(0.01, 0.99, 50)
    least = SPAR * np.median([size(x) for x in stations[5::10]])
    aft = next((x for x in stations[:12] if size(x) >= least), stations[0]) - 0.01 * surface.length
    fore = next((x for x in stations[:-13:-1] if size(x) >= least), stations[-1]) + 0.01 * surface.length
    probes = []
    for share in PROBES:
        x, segments = surface.cut_near(aft + share * (fore - aft))
        if not len(segments):
            raise no_hull_at(surface.source, unit * x)
        probes.append(segments)
    return probes


def _lies_on_its_side(probes: list[Array]) -> tuple[bool, bool]:
    """Whether the centreline is a plane of the probes' second coordinate and not their first; and if that is sure."""
    first = Spread.of(probes)
    second = Spread.of([probe[..., ::-1] for probe in probes])
    if first.symmetry > NEARLY_ALL:
        return False, True
    # A rake that rises to a deck or a waterline at zero closes too.
    is_barge = any(spread.evenness > NEARLY_ALL and spread.least_extent > 1 - RAKE for spread in (first, second))
    if min(first.closing, second.closing) < NARROW and not is_barge:
        if first.closing <= second.closing:
            return False, True
        # Beside a long deckhouse, the ends of an upright hull are low.
        if second.closing > FINE and second.ends_at_zero and (first.is_symmetric or first.ends_at_zero):
            return False, first.is_symmetric
        return True, second.symmetry > first.symmetry or not first.is_symmetric
    if not (second.is_symmetric or second.ends_at_zero):
        return False, True
    if second.symmetry > NEARLY_ALL and not (first.is_symmetric or first.ends_at_zero):
        return True, True
    # A barge is nearly symmetric both ways, but keeps its breadth where a rake takes from its height.
    is_turned = second.evenness > BOX and second.least_extent > 1 - RAKE > first.least_extent
    return is_turned, not is_turned or second.symmetry > NEARLY_ALL


def _centreline(
    facets: Facets, axis: str, spread: Spread, reach: tuple[float, float], hints: Hints, findings: Findings
) -> tuple[float, bool]:
    """The centreline's place across the file in m, and whether both sides are given.

    `reach` is the least and the greatest coordinate across the whole surface.
    """
    edges = [0.0, float(np.median(spread.least)), float(np.median(spread.greatest))]
    centre = spread.centre
    if abs(sum(reach) / 2 - centre) < spread.tolerance / 5:
        # Where no fitting moves them, the extremes are free of the noise of the facets.
        centre = sum(reach) / 2
    is_half = spread.is_edge(0.0)
    # An open half with a bulkhead along it is symmetric too, but not about the middle of its bottom.
    is_centred = abs(2 * centre - edges[1] - edges[2]) < 4 * spread.tolerance
    if hints.sides or facets.sides:
        sides = findings.take(hints, "sides", facets.sides, "stated in the file")
    elif not is_half:
        sides = "both" if spread.is_symmetric else None
    elif not (spread.is_symmetric and spread.has_like_bilges and is_centred):
        sides = "one"
    elif spread.is_wall(0.0):
        sides = "one" if is_half_of_box(axis, 2 * abs(centre), "both", hints, findings) else "both"
    else:
        sides = "both"

    if sides == "both":
        if not spread.is_symmetric:
            raise InputError(
                f"{facets.source}: it is not symmetric, so it is not both sides. Set {hints.name('sides')}."
            )
        findings.notes.append(f"Both sides are given, about {axis} = {round(centre, 3) + 0.0:g} m.")
        return centre, True
    if is_half or (min(np.abs(reach)) < 2 * spread.tolerance and not spread.is_symmetric):
        return 0.0, False
    flat = [edge for edge in edges if spread.is_edge(edge)]
    if sides and flat:
        findings.notes.append(f"One side is given, with its centreline at {axis} = {round(flat[0], 3) + 0.0:g} m.")
        return flat[0], False
    if sides:
        raise InputError(
            f"{facets.source}: it has no straight edge to be a half's centreline. Set {hints.name('sides')}."
        )
    raise InputError(
        f"{facets.source}: it is neither symmetric, nor a half hull with its centreline at {axis} = 0. "
        f"If it is a half, set {hints.name('sides')} to one."
    )
