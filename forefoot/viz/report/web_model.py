"""The data of the report's 3D model: each hull in the worst case and over all cases, thinned for a browser."""

import base64
import zlib
from dataclasses import replace

import numpy as np
from matplotlib.colors import to_hex

from forefoot.assessment.worst_case import ALL_CASES, LONGEST_MEANINGFUL_LIFE
from forefoot.records import Record
from forefoot.units import Array
from forefoot.viz.formatting import with_damage_sources
from forefoot.viz.model.decimation import coarsened
from forefoot.viz.model.view_data import DAMAGE, LIFE, PRESSURE, STRESS, UTILISATION, HullView, Inspection
from forefoot.viz.render.camera import FROM_BELOW, FROM_INSIDE, sightline
from forefoot.viz.render.scales import QUANTITIES, Scale, scale_of

MOST_FACES, MOST_FACES_IN_ALL = 50_000, 200_000
COLOUR_STOPS = 32
# The page's colour map goes on this far beyond each end of the bar.
MARGIN = 0.1
LIFETIME_DAMAGE = "lifetime_damage_per_year"


def web_model(results: Inspection) -> Record:
    """The `rankings` are the worst case's and then, if it is shown, that of all cases. Each scale belongs to one."""
    cases = list(dict.fromkeys([results.worst_case, results.first_shown]))
    most_faces = min(MOST_FACES, MOST_FACES_IN_ALL // len(results.hulls))
    return {
        "hulls": [_hull(hull, cases, most_faces) for hull in results.hulls],
        "rankings": [{"damage": _field(DAMAGE, case), "words": _words(results, LIFE, case)} for case in cases],
        "scales": [
            {
                "name": name + _words(results, key, case),
                "field": _field(DAMAGE if key == LIFE else key, case),
                "is_life": key == LIFE,
                "ranking": ranking,
                **_scale(scale_of(results, key, case)),
            }
            for ranking, case in enumerate(cases)
            for name, key in QUANTITIES.items()
            if case != ALL_CASES or key in (DAMAGE, LIFE)
        ],
        "groups": results.groups,
        "hidden": sorted(results.cut_away),
        "bounds": results.bounds.tolist(),
        "direction": (0.0, *FROM_INSIDE[1:]),
        "below": FROM_BELOW,
        "first": next((hull for hull, _ in results.spots(results.first_shown)), 0),
        "longest": LONGEST_MEANINGFUL_LIFE,
    }


def _field(quantity: str, case: int) -> str:
    return LIFETIME_DAMAGE if case == ALL_CASES else quantity


def _words(results: Inspection, quantity: str, case: int) -> str:
    """What tells the two rankings apart, if there are two."""
    if not results.has_lifetime:
        return ""
    label = (hull := results.hulls[0]).label(case)
    return f" ({with_damage_sources(label, hull.record, case) if quantity in (DAMAGE, LIFE) else label})"


def _hull(hull: HullView, cases: list[int], most_faces: int) -> Record:
    values = {each: hull.values(each, cases[0]) for each in (PRESSURE, STRESS, UTILISATION)}
    values |= {_field(DAMAGE, case): hull.values(DAMAGE, case) for case in cases}
    sheet, cube = coarsened(replace(hull.sheet, values=values), most_faces)
    lines = [(ranking, sightline(hull, spot)) for ranking, case in enumerate(cases) for spot in hull.spots(case)]
    numbers = {"points": sheet.points, "thickness": sheet.thickness_mm, **sheet.values}
    indices = {"faces": sheet.faces, "edges": sheet.edges, "member": sheet.member, "assessed": sheet.assessed}
    return {
        "name": hull.name,
        "cube": cube,
        "names": sheet.names.tolist(),
        "groups": sheet.groups.tolist(),
        "numbers": {name: _packed(each, "<f4") for name, each in numbers.items()},
        "indices": {name: _packed(each, "<u4") for name, each in indices.items()},
        "spots": [
            {
                "ranking": ranking,
                "focus": line.focus.tolist(),
                "direction": line.direction.tolist(),
                "reach": line.reach,
                "spared": line.spared,
                "cleared": line.in_the_way(hull.sheet),
            }
            for ranking, line in lines
        ],
    }


def _scale(scale: Scale) -> Record:
    shares = np.r_[-MARGIN, -1e-6, np.linspace(0, 1, COLOUR_STOPS), 1 + 1e-6, 1 + MARGIN]
    colours = scale.colours_at(np.r_[-1.0, shares[1:]])
    return {
        "title": scale.title,
        "labels": scale.labels,
        "lines": scale.lines,
        "limits": [float(limit) for limit in scale.limits],
        "logarithmic": scale.logarithmic,
        "missing": 1 + MARGIN if scale.high_is_harmless else -MARGIN,
        "stops": [[float(share), to_hex(colour / 255)] for share, colour in zip(shares, colours, strict=True)],
    }


def _packed(values: Array, kind: str) -> str:
    """All first bytes, then all second ones and so on, which deflates better."""
    planes = np.ascontiguousarray(values, kind).reshape(-1, 1).view(np.uint8).T
    return base64.b64encode(zlib.compress(planes.tobytes(), 3)).decode()
