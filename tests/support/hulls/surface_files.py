"""Saves a hull as the meshes of diffraction programs, and as IGES written to the standard's text."""

import textwrap

import numpy as np
from support.hulls.files import DRAUGHT, LPP


def wetted_mesh(grid):
    """Points and quadrilaterals of the port side, with the origin amidships at the waterline."""
    grid = grid[:, grid[0, :, 2] < DRAUGHT + 1e-9] - [LPP / 2, 0, DRAUGHT]
    grid = np.concatenate([grid[:1] * [1, 0, 1], grid])
    index = np.arange(grid.size // 3).reshape(grid.shape[:2])
    quads = np.stack([index[:-1, :-1], index[:-1, 1:], index[1:, 1:], index[1:, :-1]], axis=-1)
    return grid.reshape(-1, 3), quads.reshape(-1, 4)


def rows_of(values, form="{:.5f}"):
    return [" ".join(form.format(value) for value in row) for row in values]


def write_lines(path, lines):
    path.write_text("\n".join(lines) + "\n")
    return path


def write_panels(path, panels, gravity=9.80665, flags="0 1", per_line=3):
    opening = ["Launch", f"20.0 {gravity}  ULEN GRAV", f"{flags}  ISX ISY", f"{len(panels)}  NPAN"]
    return write_lines(path, [*opening, *rows_of(panels.reshape(-1, per_line))])


def write_gdf(path, grid):
    points, quads = wetted_mesh(grid)
    return write_panels(path, points[quads])


def write_nemoh(path, grid):
    points, quads = wetted_mesh(grid)
    vertices = [f"{number} {row}" for number, row in enumerate(rows_of(points), 1)]
    return write_lines(path, ["  2  1", *vertices, "0 0. 0. 0.", *rows_of(quads + 1, "{}"), "0 0 0 0"])


def write_mesh_tool_input(path, grid):
    points, quads = wetted_mesh(grid)
    return write_lines(path, [str(len(points)), str(len(quads)), *rows_of(points), *rows_of(quads + 1, "{}")])


PANEL_WRITERS = {"hull.gdf": write_gdf, "hull.mar": write_nemoh, "hull.dat": write_mesh_tool_input}


def bezier_entity(grid):
    """The parameters of entity 128, for the biquadratic patch through a grid of 3 by 3 points."""
    weights = np.linalg.inv([[1, 0, 0], [0.25, 0.5, 0.25], [0, 0, 1]])
    poles = np.einsum("ai,bj,ijk->bak", weights, weights, grid)
    knots = [2.0, 2.0, 2.0, 5.0, 5.0, 5.0]
    numbers = [*knots, *knots, *[1.0] * 9, *poles.ravel(), 2.0, 5.0, 2.0, 5.0]
    return ["128", "2", "2", "2", "2", "0", "0", "1", "0", "0", *(f"{number:.6f}" for number in numbers)]


def write_iges(path, entities, unit="6,1HM", name="4Hhull", scale="1.0"):
    fields = f"1H,,1H;,{name},8Hhull.igs,4Hnone,4Hnone,32,38,6,308,15,,{scale},{unit},1,1.0,,0.001,100.0,,,9,0;"
    directory = []
    parameters = []
    for values in entities:
        lines = [line.replace(" ", "") for line in textwrap.wrap(", ".join(values) + ";", 64)]
        number = len(directory) + 1
        directory.append(f"{values[0]:>8}{len(parameters) + 1:8}{'       0' * 6}00000000")
        directory.append(f"{values[0]:>8}{0:8}{0:8}{len(lines):8}{0:8}")
        parameters += [f"{line:64}{number:8}" for line in lines]
    sections = {"S": ["Launch"], "G": textwrap.wrap(fields, 72), "D": directory, "P": parameters}
    sections["T"] = ["".join(f"{letter}{len(lines):7}" for letter, lines in sections.items())]
    records = [f"{line:72}{key}{n:7}" for key, lines in sections.items() for n, line in enumerate(lines, 1)]
    return write_lines(path, records)
