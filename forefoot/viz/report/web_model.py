"""The data of the report's 3D model: each hull in the worst case and over all cases, decimated for a browser."""

import base64
import zlib
from dataclasses import replace

import numpy as np
from matplotlib.colors import to_hex

from forefoot.assessment.worst_case import ALL_CASES, LONGEST_MEANINGFUL_LIFE
from forefoot.records import Record
from forefoot.units import Array
from forefoot.viz.formatting import with_damage_sources
from forefoot.viz.model.decimation import decimated
from forefoot.viz.model.view_data import DAMAGE, LIFE, PRESSURE, STRESS, UTILISATION, HullView, ResultsView
from forefoot.viz.render.camera import FROM_BELOW, FROM_INSIDE, close_up_view
from forefoot.viz.render.scales import QUANTITY_KEYS, ColourScale, scale_of

MOST_FACES = 50_000  # for each hull
MOST_FACES_IN_ALL = 200_000
COLOUR_STOPS = 32
# The page's colour map goes on this far beyond each end of the bar.
COLOUR_MARGIN = 0.1
LIFETIME_DAMAGE = "lifetime_damage_per_year"


def web_model(results: ResultsView) -> Record:
    """The JSON data that templates/model.js draws.

    A *ranking* is a list of hot spots: first for the worst case and then, if it is shown, for all cases together.
    Each colour scale belongs to one ranking.
    """
    cases = list(dict.fromkeys([results.worst_case, results.first_shown]))
    most_faces = min(MOST_FACES, MOST_FACES_IN_ALL // len(results.hulls))
    return {
        "hulls": [_hull_data(hull, cases, most_faces) for hull in results.hulls],
        "rankings": [
            {"damage": _field_name(DAMAGE, case), "words": _ranking_label(results, LIFE, case)} for case in cases
        ],
        "scales": [
            {
                "name": name + _ranking_label(results, key, case),
                "field": _field_name(DAMAGE if key == LIFE else key, case),
                "is_life": key == LIFE,
                "ranking": ranking,
                **_scale_data(scale_of(results, key, case)),
            }
            for ranking, case in enumerate(cases)
            for name, key in QUANTITY_KEYS.items()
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


def _field_name(quantity: str, case: int) -> str:
    """The name of the array that holds `quantity` for `case`."""
    return LIFETIME_DAMAGE if case == ALL_CASES else quantity


def _ranking_label(results: ResultsView, quantity: str, case: int) -> str:
    """The words in brackets that tell the two rankings apart. Empty if there is only one."""
    if not results.has_lifetime:
        return ""
    hull = results.hulls[0]
    label = hull.label(case)
    return f" ({with_damage_sources(label, hull.record, case) if quantity in (DAMAGE, LIFE) else label})"


def _hull_data(hull: HullView, cases: list[int], most_faces: int) -> Record:
    """One hull's decimated mesh, its values and the views of its hot spots. The first of the `cases` is the worst."""
    values = {quantity: hull.values(quantity, cases[0]) for quantity in (PRESSURE, STRESS, UTILISATION)}
    values |= {_field_name(DAMAGE, case): hull.values(DAMAGE, case) for case in cases}
    mesh, cube = decimated(replace(hull.mesh, values=values), most_faces)
    views = [(ranking, close_up_view(hull, spot)) for ranking, case in enumerate(cases) for spot in hull.spots(case)]
    numbers = {"points": mesh.points, "thickness": mesh.thickness_mm, **mesh.values}
    indices = {"faces": mesh.faces, "edges": mesh.edges, "member": mesh.member, "assessed": mesh.assessed}
    return {
        "name": hull.name,
        "cube": cube,
        "names": mesh.names.tolist(),
        "groups": mesh.groups.tolist(),
        "numbers": {name: _packed(array, "<f4") for name, array in numbers.items()},
        "indices": {name: _packed(array, "<u4") for name, array in indices.items()},
        "spots": [
            {
                "ranking": ranking,
                "focus": view.focus.tolist(),
                "direction": view.direction.tolist(),
                "reach": view.reach,
                "spared": view.spared,
                "cleared": view.blocking_members(hull.mesh),
            }
            for ranking, view in views
        ],
    }


def _scale_data(scale: ColourScale) -> Record:
    shares = np.r_[-COLOUR_MARGIN, -1e-6, np.linspace(0, 1, COLOUR_STOPS), 1 + 1e-6, 1 + COLOUR_MARGIN]
    colours = scale.colours_at(np.r_[-1.0, shares[1:]])
    return {
        "title": scale.title,
        "labels": scale.labels,
        "lines": scale.lines,
        "limits": [float(limit) for limit in scale.limits],
        "logarithmic": scale.logarithmic,
        "missing": 1 + COLOUR_MARGIN if scale.high_is_harmless else -COLOUR_MARGIN,
        "stops": [[float(share), to_hex(colour / 255)] for share, colour in zip(shares, colours, strict=True)],
    }


def _packed(values: Array, kind: str) -> str:
    """An array of the dtype `kind`, deflated and in base64.

    The first bytes of all values come first, then the second bytes, and so on. That order deflates better.
    """
    planes = np.ascontiguousarray(values, kind).reshape(-1, 1).view(np.uint8).T
    return base64.b64encode(zlib.compress(planes.tobytes(), 3)).decode()
