"""Saves a hull as other programs would, with other people's writers where there are any."""

from functools import cache

import meshio
import numpy as np
import openpyxl
from support.shared_data import shared_file

from forefoot.hull.drawing import Hints
from forefoot.hull.hydrostatics import hydrostatics
from forefoot.hull.preparation.prepare import fit
from forefoot.structure.meshing.gmsh_panel import gmsh_session
from forefoot.study.inputs.ship.hull_file import read_hull_file

FOOT = 0.3048
# A launch whose half-breadth is B/2 (1 - u^2)(1 - (1 - z/D)^2), with u from -0.6 at its transom to 1 at its stem.
LPP, BEAM, DEPTH, DRAUGHT, TRANSOM = 40.0, 8.0, 4.0, 2.4, -0.6


def half_breadth(x, z):
    return BEAM / 2 * (1 - (TRANSOM + (1 - TRANSOM) * x / LPP) ** 2) * (1 - (1 - z / DEPTH) ** 2)


def exact_hydrostatics():
    x = z = np.polynomial.Polynomial([0, 1])
    along, up = BEAM * (1 - (TRANSOM + (1 - TRANSOM) * x / LPP) ** 2), 1 - (1 - z / DEPTH) ** 2
    plan, height = along.integ()(LPP), up.integ()(DRAUGHT)
    return {
        "volume": plan * height,
        "waterplane_area": plan * up(DRAUGHT),
        "lcb": (along * x).integ()(LPP) / plan,
        "kb": (up * z).integ()(DRAUGHT) / height,
        "bm_transverse": (along**3).integ()(LPP) * up(DRAUGHT) ** 3 / 12 / (plan * height),
    }


def launch(stations=21, heights=21):
    """(stations, heights, 3)."""
    x, z = np.meshgrid(np.linspace(0, LPP, stations), np.linspace(0, DEPTH, heights), indexing="ij")
    return np.stack([x, half_breadth(x, z), z], axis=-1)


def grid_of(hull, stations=121, points=41):
    """Any hull, at equal shares of the girth."""
    rows = []
    for x in np.linspace(hull.x[0], hull.x[-1], stations):
        section = hull.section_at(x)
        y, z = section.at_girth(np.linspace(0, section.girth[-1], points))
        rows.append(np.column_stack([np.full(points, x), y, z]))
    return np.array(rows)


def fitted(path, lpp=LPP, draught=DRAUGHT, **hints):
    return fit(read_hull_file(path), str(path), Hints(lpp, draught, **hints))


def afloat(lines):
    found = hydrostatics(lines.hull, lines.draught * (1 - 1e-9))
    return {key: getattr(found, key) for key in exact_hydrostatics()}


def delimited(rows):
    return "".join(",".join(f"{c:.6g}" if isinstance(c, float) else str(c) for c in row) + "\n" for row in rows)


def write_table(path, rows):
    if path.suffix == ".xlsx":
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append(list(row))
        book.save(path)
    else:
        path.write_text(delimited(rows), encoding="utf-8")
    return path


def write_points(path, grid, header=("x_m", "y_m", "z_m")):
    return write_table(path, [header, *grid.reshape(-1, 3).tolist()])


def waterline_rows(grid):
    return [["x (m)", *(f"WL {z:g} m" for z in grid[0, :, 2])], *([s[0, 0], *s[:, 1].tolist()] for s in grid)]


def write_waterlines(path, grid):
    return write_table(path, [["Half-breadths in metres"], *waterline_rows(grid)])


def write_fractions(path, grid):
    """Stations are numbered from the bow, as in the Series 60 tables."""
    rows = [[number, *(station[:, 1] / (BEAM / 2)).tolist()] for number, station in enumerate(grid[::-1])]
    return write_table(path, [["", *(grid[0, :, 2] / DRAUGHT).tolist()], *rows])


def write_mgf(path, grid):
    lines = ["Launch", "", "", "", f"{LPP}"]
    for number, station in enumerate(grid[::-1]):
        lines += [number + 1, LPP / 2 - station[0, 0], len(station), *(f"{y:.5f} {z:.5f}" for _, y, z in station[::-1])]
    path.write_text("\n".join(map(str, lines)) + "\n")
    return path


def gf_shape(name, grid):
    lines = ["*", name, len(grid)]
    for station in grid[::-1] / FOOT:
        loop = [*station[:, 1:], (0, station[-1, 2])]
        lines += [f"{-station[0, 0]:.3f},{len(loop)}", *(f"{y:.3f},{z:.3f}" for y, z in loop)]
    return [*lines, "0.,0.,0.", "**", f"{name}.C", 0, "1.", "0.,0.,0.", name]


def write_gf(path, grid, more=()):
    shapes = {"HULL": grid, **dict(more)}
    lines = ["Launch", "P:M", *(line for name, each in shapes.items() for line in gf_shape(name, each))]
    lines += ["***", "HULL", "SALT WATER", 1, 1.025, "0.,0.,0.", len(shapes), *(f"{name}.C" for name in shapes), "****"]
    path.write_text("\n".join(map(str, lines)) + "\n")
    return path


def write_geomet(path, grid):
    lines = [f"{len(grid)} T {DRAUGHT}"]
    for station in grid:
        lines.append(f"{station[0, 0] - LPP / 2:.4f} {len(station)} 0")
        for values in station[:, 1:].T:
            lines += [" ".join(f"{v:.4f}" for v in values[start : start + 8]) for start in range(0, len(values), 8)]
    path.write_text("\n".join(lines) + "\n")
    return path


def shell(grid, whole=True, decked=False):
    """Points and triangles."""
    if decked:
        grid = np.concatenate([grid, grid[:, -1:] * [1, 0, 1]], axis=1)
        grid = np.concatenate([grid[:1] * [1, 0, 1], grid])
    index = np.arange(grid.size // 3).reshape(grid.shape[:2])
    quads = np.stack([index[:-1, :-1], index[1:, :-1], index[1:, 1:], index[:-1, 1:]], axis=-1).reshape(-1, 4)
    points, triangles = grid.reshape(-1, 3), np.r_[quads[:, :3], quads[:, [0, 2, 3]]]
    if whole:
        points, triangles = np.r_[points, points * [1, -1, 1]], np.r_[triangles, triangles[:, ::-1] + len(points)]
    return points, triangles


def write_facets(path, grid, transform=lambda points: points, binary=False, **kind):
    points, triangles = shell(grid, **kind)
    with np.errstate(invalid="ignore"):  # meshio finds the normals of triangles that have no area
        options = {"binary": binary} if path.suffix == ".stl" else {}
        meshio.write_points_cells(path, transform(points), [("triangle", triangles)], **options)
    return path


def write_cad(path, grid=None, scale=1000):
    """The launch is exactly one Bezier patch. gmsh declares mm."""
    weights = np.linalg.inv([[1, 0, 0], [0.25, 0.5, 0.25], [0, 0, 1]])
    poles = np.einsum("ai,bj,ijk->abk", weights, weights, launch(3, 3)) * scale
    with gmsh_session() as gmsh:
        gmsh.model.occ.addBezierSurface([gmsh.model.occ.addPoint(*pole) for pole in poles.reshape(-1, 3)], 3)
        gmsh.model.occ.synchronize()
        gmsh.write(str(path))
    return path


WRITERS = {
    "points.csv": write_points,
    "points.xlsx": write_points,
    "waterlines.csv": write_waterlines,
    "waterlines.xlsx": write_waterlines,
    "fractions.csv": write_fractions,
    "fractions.xlsx": write_fractions,
    "hull.mgf": write_mgf,
    "hull.gf": write_gf,
    "geomet.out": write_geomet,
    "text.stl": write_facets,
    "binary.stl": lambda path, grid: write_facets(path, grid, binary=True, decked=True),
    "hull.obj": write_facets,
    "hull.igs": write_cad,
    "hull.step": write_cad,
}


@cache
def sample(name):
    dimensions = {
        "s175.mgf": {"lpp": 175, "draught": 9.5},
        "dtmb5415.stl": {"lpp": 142, "draught": 6.15},
        "series60_cb070.csv": {"lpp": 121.92, "draught": 6.97, "beam": 17.42},
    }.get(name, {"lpp": None, "draught": None, "is_preview": True})
    return fitted(shared_file(f"validation/hulls/{name}"), **dimensions)
