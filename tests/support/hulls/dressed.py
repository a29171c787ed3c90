"""Hulls with closed-form hydrostatics, as triangles, and the fittings and flaws that CAD files put on them."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from numpy.polynomial import Polynomial
from support.hulls.files import shell

from forefoot.hull.drawing import Facets, Hints
from forefoot.hull.preparation.prepare import fit
from forefoot.hull.ship import Ship

LPP = 60.0
HALF_BEAM = 5.0
DEPTH = 5.0
DRAUGHT = 3.0
X = Polynomial([0, 1 / LPP])
Z = Polynomial([0, 1 / DRAUGHT])
RAKE = 12.0


@dataclass(frozen=True)
class Form:
    """Under water the half-breadth is HALF_BEAM plan(x) section(z). Above it the side leans out by `flare`."""

    plan: Polynomial
    section: Polynomial
    flare: float = 0.0
    deck: Callable = lambda x: DEPTH + 0 * x
    has_rake: bool = False

    def half_breadth(self, x, z):
        lean = 1 + self.flare * np.maximum(z - DRAUGHT, 0) / HALF_BEAM
        return HALF_BEAM * self.plan(x) * self.section(np.minimum(z, DRAUGHT)) * lean

    def grid(self):
        """(stations, heights, 3). The stations are not at round shares of the length, but for the middle one."""
        stations = np.union1d(np.linspace(0, LPP, 37), [LPP - RAKE, 50.7, 50.701])[:, None]
        wet = DRAUGHT * np.linspace(0, 1, 19 if self.section.degree() else 2) ** 1.3
        keel = self.has_rake * DRAUGHT * np.maximum(stations - LPP + RAKE, 0) / RAKE
        z = np.hstack([keel + wet * (1 - keel / DRAUGHT), self.deck(stations)])
        x = np.broadcast_to(stations, z.shape)
        return np.stack([x, self.half_breadth(x, z), z], axis=-1)

    def triangles(self, whole=True, decked=True):
        grid = self.grid()
        points, triangles = shell(np.concatenate([grid[:, :1] * [1, 0, 1], grid], axis=1), whole, decked)
        return points[triangles]

    def exact(self):
        beam = 2 * HALF_BEAM
        if self.has_rake:
            box = beam * DRAUGHT * (LPP - RAKE)
            wedge = beam * DRAUGHT * RAKE / 2
            return {
                "volume": box + wedge,
                "waterplane_area": beam * LPP,
                "lcb": (box * (LPP - RAKE) / 2 + wedge * (LPP - 2 * RAKE / 3)) / (box + wedge),
                "kb": DRAUGHT * (box / 2 + wedge * 2 / 3) / (box + wedge),
                "bm_transverse": LPP * beam**3 / 12 / (box + wedge),
            }
        plan = self.plan.integ()(LPP)
        height = self.section.integ()(DRAUGHT)
        waterline = beam * self.section(DRAUGHT)
        return {
            "volume": beam * plan * height,
            "waterplane_area": waterline * plan,
            "lcb": (self.plan * X * LPP).integ()(LPP) / plan,
            "kb": (self.section * Z * DRAUGHT).integ()(DRAUGHT) / height,
            "bm_transverse": waterline**3 * (self.plan**3).integ()(LPP) / 12 / (beam * plan * height),
        }


def sheer(x):
    return DEPTH + 1.2 * (2 * x / LPP - 1) ** 2 * np.where(x > LPP / 2, 1, 0.4)


FORMS = {
    "launch": Form(1 - (1.6 * X - 0.6) ** 2, 1 - (1 - Z) ** 2, flare=0.15, deck=sheer),
    "wigley": Form(1 - (2 * X - 1) ** 2, 1 - (1 - Z) ** 2),
    "coaster": Form(1 - (1.8 * X - 0.8) ** 4, 1 - 0.4 * (1 - Z) ** 3, deck=lambda x: DEPTH + 2.0 * (x > 50.7005)),
    "tumblehome": Form(1 - (1.5 * X - 0.5) ** 2, 0.3 + 0.7 * Z, flare=-0.25),
    "barge": Form(X**0, Z**0, has_rake=True),
}


def tube(rings, capped=True):
    """Triangles through (rings, corners, 3)."""
    rings = np.asarray(rings, float)
    closed = np.concatenate([rings, rings[:, :1]], axis=1)
    points, triangles = shell(closed, whole=False)
    caps = [[ring[0], ring[i], ring[i + 1]] for ring in rings[[0, -1]] for i in range(1, len(ring) - 1)]
    return np.concatenate([points[triangles], caps]) if capped else points[triangles]


def box(x, y, z, capped=True):
    """Between these pairs of coordinates. Without its end faces it is no closed body, as if joined to the hull."""
    return tube([[(at, y[0], z[0]), (at, y[1], z[0]), (at, y[1], z[1]), (at, y[0], z[1])] for at in x], capped)


def strake(form, x, below_deck, height, proud, is_round=False, capped=True):
    """Along the port side. Its top is `below_deck` under the depth amidships."""
    top = DEPTH - below_deck
    turn = np.linspace(0, np.pi, 7)
    out = np.sin(turn) if is_round else np.array([0, 1, 1, 0])
    z = top - height * ((1 + np.cos(turn)) / 2 if is_round else np.array([1, 1, 0, 0]))
    rings = [
        np.column_stack([np.full(len(z), at), form.half_breadth(at, z) - 0.02 + (proud + 0.02) * out, z])
        for at in np.linspace(*x, 25)
    ]
    return tube(rings, capped)


def on_deck(form, x, share, height, capped=True):
    """A house whose sides follow the deck edge, at this share of its half-breadth."""
    rings = []
    for at in np.linspace(*x, 25):
        deck = float(form.deck(np.array(at)))
        y = share * form.half_breadth(at, deck)
        rings.append([(at, -y, deck), (at, y, deck), (at, y, DEPTH + height), (at, -y, DEPTH + height)])
    return tube(rings, capped)


def mirrored(triangles):
    return np.concatenate([triangles, triangles * [1, -1, 1]])


def clipped(triangles, normal, offset):
    """What lies on the side of the plane that its normal points to."""
    heights = triangles @ np.asarray(normal, float) - offset
    kept = [triangles[(heights >= 0).all(axis=1)]]
    is_crossed = (heights > 0).any(axis=1) & (heights < 0).any(axis=1)
    for corners, height in zip(triangles[is_crossed], heights[is_crossed], strict=True):
        polygon = []
        for i, j in ((0, 1), (1, 2), (2, 0)):
            if height[i] >= 0:
                polygon.append(corners[i])
            if height[i] * height[j] < 0:
                polygon.append(corners[i] + height[i] / (height[i] - height[j]) * (corners[j] - corners[i]))
        kept.append([[polygon[0], polygon[i], polygon[i + 1]] for i in range(1, len(polygon) - 1)])
    return np.concatenate(kept)


def with_seam(triangles, normal, point, width):
    normal = np.asarray(normal, float) / np.linalg.norm(normal)
    offset = normal @ point
    return np.concatenate([clipped(triangles, way * normal, way * offset + width / 2) for way in (1, -1)])


def fitting(name, form, rng):
    """One of FITTINGS, of a random size and in a random place."""
    capped = rng.random() < 0.6
    at = rng.choice([LPP / 2, rng.uniform(8, 48)])
    deck = float(form.deck(np.array(at)))
    side = form.half_breadth(at, deck)

    def around(middle, least, most):
        return middle + rng.uniform(least, most) * np.array([-0.5, 0.5])

    def either_side(triangles):
        return [triangles, triangles * [1, -1, 1], mirrored(triangles)][rng.integers(3)]

    if name == "strake":
        x = rng.uniform(0, 15), rng.uniform(40, 59)
        sizes = rng.choice([0, rng.uniform(0.1, 1.5)]), rng.uniform(0.15, 0.45), rng.uniform(0.1, 0.3)
        return either_side(strake(form, x, *sizes, is_round=rng.random() < 0.5, capped=capped))
    if name == "fender":
        z = around(rng.uniform(2.8, 4.2), 0.3, 1.0)
        return either_side(box(around(at, 0.5, 2), (side - 1, side + rng.uniform(0.3, 0.8)), z, capped))
    if name == "gangway":
        z = deck + rng.choice([-0.2, 0.0]) + np.array([0, 0.2])
        return either_side(box(around(at, 0.8, 2), (side - 1, side + rng.uniform(1, 6)), z, capped))
    if name == "mast":
        return box(around(at, 0.2, 0.6), around(0, 0.2, 0.6), (deck, deck + rng.uniform(5, 70)), capped)
    if name == "crane":
        post = box(around(at, 1, 2), side - np.array([2.0, 0.8]), (deck, deck + 7), capped)
        jibs = [(around(at, 0.5, 1), (side - 1.5, side + 9)), ((at, rng.choice([-6, 66])), around(side - 1.4, 0.5, 1))]
        return np.concatenate([post, box(*jibs[rng.integers(2)], (deck + 6.3, deck + 7), capped)])
    if name == "house":
        x = rng.uniform(2, 25), rng.uniform(32, 50)
        return on_deck(form, x, rng.uniform(0.3, 0.95), rng.uniform(2.2, 9), capped)
    if name == "box house":
        y = around(rng.choice([0, 1.0]), 3, 7.5)
        return box((rng.uniform(3, 25), rng.uniform(32, 50)), y, (DEPTH, DEPTH + rng.uniform(2.2, 7)), capped)
    if name == "coaming":
        return on_deck(form, (rng.uniform(10, 20), rng.uniform(35, 48)), rng.uniform(0.5, 0.9), 1.1, capped)
    return box(around(at, 0.3, 1.5), around(rng.choice([0, 0.6]), 0.2, 0.5), (-rng.uniform(0.15, 0.9), 0.4), capped)


FITTINGS = ("strake", "fender", "gangway", "mast", "crane", "house", "box house", "coaming", "transducer")


def dressed(seed):
    """A form; its triangles as some CAD program saved them; what its user would state; and what was done to it."""
    rng = np.random.default_rng(seed)
    name = list(FORMS)[seed % len(FORMS)]
    form = FORMS[name]
    done = [name]
    triangles = form.triangles(decked=rng.random() < 0.7)
    if rng.random() < 0.3:
        done.append("uneven top")
        is_top = triangles[..., 2] >= DEPTH
        triangles[..., 2] += is_top * 0.01 * np.sin(triangles[..., 0] * rng.uniform(0.5, 3))
    for _ in range(rng.integers(3)):
        normal = [(1, 0, 0), (0, 1, 0), (0, 0, 1), rng.normal(size=3)][rng.integers(4)]
        point = [(LPP / 2, 0, DRAUGHT), (1.5 * rng.integers(1, 40), 2, 1), rng.random(3) * [LPP, 5, DEPTH]]
        done.append(f"seam {np.round(normal, 1)}")
        triangles = with_seam(triangles, normal, np.array(point[rng.integers(3)]), 10 ** rng.uniform(-5, -2.5))
    for each in rng.choice(FITTINGS, rng.integers(1, 5), replace=False):
        done.append(str(each))
        triangles = np.concatenate([triangles, fitting(each, form, rng)])

    hints = Hints(LPP, DRAUGHT)
    origin = np.array([rng.choice([0, LPP / 2, LPP]), 0, rng.choice([0, DRAUGHT, -7.3])])
    if rng.random() < 0.3:
        done.append("half")
        triangles = clipped(triangles, (0, 1, 0), 0) * [1, rng.choice([1, -1]), 1]
    else:
        origin[1] = rng.choice([0, rng.uniform(-30, 30)])
    way = rng.choice([1, -1])
    axes = [[0, 1, 2], [0, 1, 2], [1, 0, 2], [0, 2, 1], [1, 2, 0]][rng.integers(5)]
    unit, scale = [(1, None), (1e-3, None), (0.3048, None), (1, 40.0), (1e-3, 25.0)][rng.integers(5)]
    done.append(f"origin {origin.round(1)}, way {way}, axes {axes}, unit {unit}, scale {scale}")
    triangles = (triangles - origin) * [way, 1, 1]
    if rng.random() < 0.5:
        done.append("rounded")
        triangles = triangles.round(3)
    triangles = (triangles[..., axes] / unit / (scale or 1)).astype(np.float32).astype(float)

    triangles = rng.permutation(np.concatenate([triangles, triangles[rng.random(len(triangles)) < 0.05]]))
    is_flipped = rng.random(len(triangles)) < 0.3
    triangles[is_flipped] = triangles[is_flipped, ::-1]
    return form, triangles, replace(hints, scale=scale), done


def lines_of(triangles, hints=None, **more):
    return fit(Facets("hull.stl", triangles), "hull.stl", hints or Hints(LPP, DRAUGHT, **more))


def errors_of(lines, form):
    """The relative error in each of the hydrostatics, and in the depth."""
    ship = Ship(lines.hull, lines.lpp, lines.draught)
    errors = {key: getattr(ship.hydrostatics, key) / value - 1 for key, value in form.exact().items()}
    return errors | {"depth": ship.depth / DEPTH - 1}
