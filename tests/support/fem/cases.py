"""The static benchmark problems. `count` sets the fineness of the mesh, and `mesh` goes to `meshes.grid`."""

from dataclasses import replace

import numpy as np
from support.fem.meshes import edge_shares, no_loads, tributary_area
from support.fem.problem import (
    ALL,
    RX,
    RY,
    RZ,
    X_SYMMETRY,
    Y_SYMMETRY,
    Z_SYMMETRY,
    Problem,
    X,
    Y,
    Z,
    beams_along,
    hold,
    node_at,
    node_nearest,
    nodes_at,
    panel_model,
)

from forefoot.fem.model import Material, normalised
from forefoot.structure.design.profiles import parse_profile

STEEL = Material(200e9, 0.3, 7850.0)
NAFEMS_STEEL = Material(210e9, 0.3)
ALONG_X, ALONG_Y, _ = np.eye(3)


def pressure_along_z(model, pressure, faces=slice(None)):
    loads = no_loads(model)
    loads[0, :, Z] = pressure * tributary_area(model.points, model.shells.nodes[faces])
    return loads


def spread(loads, nodes, freedom, total):
    """Load an evenly divided edge uniformly."""
    loads[0, nodes, freedom] += total * edge_shares(len(nodes))


def scordelis_lo(count, **mesh):
    """A quarter, from midspan to a diaphragm."""

    def roof(u, v):
        return 25 * u, 25 * np.sin(np.radians(40) * v), 25 * np.cos(np.radians(40) * v)

    model = panel_model([(roof, count, count, 0.25)], Material(4.32e8, 0.0), **mesh)
    hold(model, X_SYMMETRY, x=0)
    hold(model, Y_SYMMETRY, y=0)
    hold(model, [Y, Z], x=25)
    free_edge = node_at(model, *roof(0, 1))
    return Problem(model, pressure_along_z(model, -90), {"deflection": lambda found: -found.motion(free_edge, Z)})


def pinched_cylinder(count, **mesh):
    """An eighth, which takes a quarter of one load."""

    def cylinder(u, v):
        return 300 * u, 300 * np.sin(np.pi / 2 * v), 300 * np.cos(np.pi / 2 * v)

    model = panel_model([(cylinder, count, count, 3.0)], Material(3e6, 0.3), **mesh)
    hold(model, X_SYMMETRY, x=0)
    hold(model, Y_SYMMETRY, y=0)
    hold(model, Z_SYMMETRY, z=0)
    hold(model, [Y, Z], x=300)
    loads, pinched = no_loads(model), node_at(model, 0, 0, 300)
    loads[0, pinched, Z] = -1 / 4
    return Problem(model, loads, {"deflection": lambda found: -found.motion(pinched, Z)})


def closed_hemisphere(count, **mesh):
    """A quarter, as three faces of a cube projected on the sphere, so that no element collapses at the pole."""

    def cube_face(axis):
        def surface(u, v):
            on_cube = np.stack([np.ones_like(u), np.tan(np.pi / 4 * u), np.tan(np.pi / 4 * v)], axis=-1)
            return np.moveaxis(10 * normalised(np.roll(on_cube, axis, axis=-1)), -1, 0)

        return surface

    return _pinched_hemisphere([cube_face(axis) for axis in (X, Y, Z)], count // 2, mesh)


def open_hemisphere(count, **mesh):
    """A quarter, with an 18 degree hole at the pole."""

    def sphere(u, v):
        around, up = np.pi / 2 * u, np.radians(72) * v
        return 10 * np.cos(up) * np.cos(around), 10 * np.cos(up) * np.sin(around), 10 * np.sin(up)

    return _pinched_hemisphere([sphere], count, mesh)


def _pinched_hemisphere(surfaces, count, mesh):
    model = panel_model([(surface, count, count, 0.04) for surface in surfaces], Material(6.825e7, 0.3), **mesh)
    hold(model, X_SYMMETRY, x=0)
    hold(model, Y_SYMMETRY, y=0)
    hold(model, [Z], x=10)
    loads, pulled, pushed = no_loads(model), node_at(model, x=10), node_at(model, y=10)
    loads[0, pulled, X], loads[0, pushed, Y] = 1, -1
    return Problem(model, loads, {"deflection": lambda found: found.motion(pulled, X)})


def twisted_beam(freedom, count, **mesh):
    """The tip lies along z, and is loaded along `freedom`."""

    def strip(u, v):
        return 12 * u, 1.1 * (v - 0.5) * np.cos(np.pi / 2 * u), 1.1 * (v - 0.5) * np.sin(np.pi / 2 * u)

    model = panel_model([(strip, 6 * count, count, 0.32)], Material(2.9e7, 0.22), **mesh)
    hold(model, ALL, x=0)
    loads, tip = no_loads(model), node_at(model, 12, 0, 0)
    spread(loads, nodes_at(model, x=12), freedom, 1)
    return Problem(model, loads, {"deflection": lambda found: found.motion(tip, freedom)})


def cook_membrane(count, **mesh):
    def taper(u, v):
        return 48 * u, 44 * u + v * (44 - 28 * u), 0

    model = panel_model([(taper, count, count, 1.0)], Material(1.0, 1 / 3), **mesh)
    # A clamped edge of a membrane shears, so its material turns about the normal.
    hold(model, ALL[:RZ], x=0)
    loads, tip = no_loads(model), node_at(model, 48, 52)
    spread(loads, nodes_at(model, x=48), Y, 1)
    return Problem(model, loads, {"deflection": lambda found: found.motion(tip, Y)})


def elliptic_membrane(count, **mesh):
    """NAFEMS LE1."""

    def ring(u, v):
        return (2 + 1.25 * u) * np.cos(np.pi / 2 * v), (1 + 1.75 * u) * np.sin(np.pi / 2 * v), 0

    model = panel_model([(ring, count, 2 * count, 0.1)], NAFEMS_STEEL, **mesh)
    hold(model, X_SYMMETRY, x=0)
    hold(model, Y_SYMMETRY, y=0)
    hold(model, [Z], x=0)
    rim = np.array([node_at(model, *ring(1, v)) for v in np.linspace(0, 1, 2 * count + 1)])
    side_force = 10e6 * 0.1 * np.cross(np.diff(model.points[rim], axis=0), [0, 0, 1])
    loads, inner = no_loads(model), node_at(model, 2, 0)
    for ends in (rim[:-1], rim[1:]):
        loads[0, ends, :3] += side_force / 2
    return Problem(model, loads, {"stress": lambda found: found.shell_stress(inner, "membrane", ALONG_Y)})


def bent_cylinder(count, **mesh):
    """NAFEMS LE2. The top face is the outer one."""

    def sector(u, v):
        return np.cos(np.pi / 6 * u), np.sin(np.pi / 6 * u), 0.5 * v

    model = panel_model([(sector, count, count, 0.01)], NAFEMS_STEEL, **mesh)
    hold(model, ALL, y=0)
    hold(model, Z_SYMMETRY, z=0)
    hold(model, Z_SYMMETRY, z=0.5)
    loads = no_loads(model)
    spread(loads, nodes_at(model, y=0.5), RZ, 1e3 * 0.5)
    middle = node_nearest(model, sector(0.5, 0.5))
    edge, hoop = node_at(model, *sector(1, 0.5)), np.cross([0, 0, 1], model.points[middle])
    gauges = {
        "stress": lambda found: found.shell_stress(middle, "top", hoop),
        "edge rotation": lambda found: found.motion(edge, RZ),
    }
    return Problem(model, loads, gauges)


def z_section(count, **mesh):
    """NAFEMS LE5, with `count` elements across a flange."""
    panels = [
        (lambda u, v: (10 * u, -1, v - 1), 8 * count, count, 0.1),
        (lambda u, v: (10 * u, 2 * v - 1, 0), 8 * count, 2 * count, 0.1),
        (lambda u, v: (10 * u, 1, v), 8 * count, count, 0.1),
    ]
    model = panel_model(panels, NAFEMS_STEEL, **mesh)
    hold(model, [X, Y, Z], x=0)
    loads, flange_edge = no_loads(model), node_at(model, 2.5, 1, 1)
    for side in (-1, 1):
        spread(loads, nodes_at(model, x=10, y=side), Z, side * 0.6e6)
    gauges = {"stress": lambda found: found.shell_stress(flange_edge, "membrane", ALONG_X, patch=2)}
    return Problem(model, loads, gauges)


def clamped_plate(count, thickness=0.01, **mesh):
    """A 1 m square under 1 kPa, read as the coefficients of q a^4 / D and of 6 q a^2 / t^2."""
    model = panel_model([(lambda u, v: (u, v, 0), count, count, thickness)], STEEL, **mesh)
    for side in (0, 1):
        hold(model, ALL, x=side)
        hold(model, ALL, y=side)
    centre, edge = node_nearest(model, (0.5, 0.5, 0)), node_at(model, 0, 0.5)
    rigidity = STEEL.youngs_modulus * thickness**3 / (12 * (1 - STEEL.poisson_ratio**2))
    gauges = {
        "deflection": lambda found: -found.motion(centre, Z) * rigidity / 1e3,
        "edge stress": lambda found: found.shell_stress(edge, "top", ALONG_X) * thickness**2 / 6e3,
    }
    return Problem(model, pressure_along_z(model, -1e3), gauges)


def thick_plate(count, **mesh):
    """A simply supported 1 m square, 0.2 m thick, under a half sine wave of pressure each way with a peak of 1 Pa."""
    model = panel_model([(lambda u, v: (u, v, 0), count, count, 0.2)], STEEL, **mesh)
    for side in (0, 1):
        hold(model, [X, Y, Z, RX], x=side)
        hold(model, [X, Y, Z, RY], y=side)
    pressure, centre = np.sin(np.pi * model.points[:, :2]).prod(axis=1), node_nearest(model, (0.5, 0.5, 0))
    return Problem(model, pressure_along_z(model, pressure), {"deflection": lambda found: found.motion(centre, Z)})


def strip_with_beam_tee(count, **mesh):
    """A simply supported strip, 6 m by 0.4 m by 12 mm, under 10 kPa, with a T 200x100x8x12 as an offset beam."""
    model = panel_model(_flat_halves(0.4, 0, 10 * count, count), STEEL, **mesh)
    tee = parse_profile("T 200x100x8x12")
    model = replace(model, beams=beams_along(nodes_at(model, y=0), tee, [0, 0, 1], tee.centroid + 0.006))
    midspan = node_at(model, 3, 0, 0)
    return _stiffened_strip(model, lambda found: found.beam_stress(midspan, fibre=2))


def strip_with_shell_tee(count, web_aspect=1, **mesh):
    """The same in shells. The web spans 200 mm between mid-surfaces, and is thinned to the area of its true 188."""
    along = 30 * count // web_aspect
    web = (lambda u, v: (6 * u, 0, 0.2 * v), along, count, 0.008 * 188 / 200)
    panels = [*_flat_halves(0.4, 0, along, count), web, *_flat_halves(0.1, 0.2, along, count // 2)]
    model = panel_model(panels, STEEL, **mesh)
    flange = node_at(model, 3, 0.05, 0.2)
    return _stiffened_strip(model, lambda found: found.shell_stress(flange, "top", ALONG_X, patch=4))


def _flat_halves(width, height, along, across):
    """Two panels, so that distortion leaves the line of the web straight."""
    return [
        (lambda u, v: (6 * u, width / 2 * (v - 1), height), along, across, 0.012),
        (lambda u, v: (6 * u, width / 2 * v, height), along, across, 0.012),
    ]


def _stiffened_strip(model, flange_stress):
    for end in (0, 6):
        hold(model, [Z], x=end)
        hold(model, [Y], x=end, y=0)
    hold(model, [X], x=0, y=0, z=0)
    midspan = node_at(model, 3, 0, 0)
    gauges = {
        "deflection": lambda found: -found.motion(midspan, Z),
        "flange stress": flange_stress,
        "plate stress": lambda found: found.shell_stress(midspan, "membrane", ALONG_X),
    }
    return Problem(model, pressure_along_z(model, -1e4, model.shells.patch < 2), gauges)


def box_hull(count, **mesh):
    """Half of a double-bottomed box, 18 m by 6 m by 4.2 m, with `count` elements between floors."""

    def panel(surface, first_side, second_side):
        return surface, round(first_side / 0.6) * count, round(second_side / 0.6) * count, 0.012

    def deck(z):
        return panel(lambda u, v: (18 * u, 6 * v, z), 18, 6)

    def girder(y, height):
        return panel(lambda u, v: (18 * u, y, height * v), 18, height)

    def floor(x, height):
        return panel(lambda u, v: (x, 6 * u, height * v), 6, height)

    panels = [deck(0), deck(1.2), deck(4.2), girder(6, 4.2)]
    panels += [girder(1.2 * number, 1.2) for number in range(5)]
    panels += [floor(0.6 * number, 1.2 if number % 15 else 4.2) for number in range(31)]
    model = panel_model(panels, Material(206e9, 0.3), **mesh)
    hold(model, ALL, x=0)
    gauges = {"largest deflection": lambda found: np.abs(found.motion(slice(None), Z)).max()}
    return Problem(model, pressure_along_z(model, 60e3, model.shells.patch == 0), gauges)
