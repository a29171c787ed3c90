import numpy as np
import pytest
from support.fem.meshes import grid, tributary_area

from forefoot.fem.added_mass import Water, added_mass
from forefoot.fem.model import area_vectors, normalised

DENSITY = 1025.0
HEMISPHERE = DENSITY * 2 / 3 * np.pi


def sphere(count, is_half=False, depth=0.0, **mesh):
    """Of radius 1, with its centre at `depth`, and `count` elements from pole to pole."""

    def surface(u, v):
        down, around = np.pi * u, (1 if is_half else 2) * np.pi * v
        return np.sin(down) * np.cos(around), np.sin(down) * np.sin(around), np.cos(down)

    points, faces, table = grid(surface, count, count if is_half else 2 * count, **mesh)
    node = table.copy()
    node[0], node[-1] = node[0, 0], node[-1, 0]
    node[:, -1] = node[:, -1 if is_half else 0]
    faces = node.ravel()[faces]
    faces = np.where(faces[:, [0]] == faces[:, [3]], faces[:, [1, 2, 3, 0]], faces)
    faces = np.where(faces[:, [1]] == faces[:, [2]], faces[:, [3, 0, 1, 2]], faces)
    faces = faces[np.linalg.norm(area_vectors(points, faces), axis=1) > 0]
    return points, Water(faces, depth - points[:, 2], DENSITY, is_half)


def modal_mass(points, water, shapes):
    shapes = np.broadcast_to(shapes, (len(shapes), *points.shape))
    return np.sum(shapes * added_mass(points, water)(shapes), axis=(1, 2))


def floating_sphere_errors(count, **mesh):
    """Heave is that of half a sphere in open water. Surge is from Hulme (1982), at infinite frequency."""
    points, water = sphere(count, **mesh)
    found = modal_mass(points, water, np.eye(3)[[2, 0], None]) * (1 + water.is_half)
    return found / (HEMISPHERE * np.array([0.5, 0.2732])) - 1


def wavy_plate_errors(count, elements_in_half_wave, depth=1e4, **mesh):
    """Waves each way under a level plate. They fade towards its edges, so density / k is summed over their spectrum."""
    points, faces, _ = grid(lambda u, v: (count * (v - 0.5), count * (u - 0.5), 0), count, count, **mesh)

    def deflection(x, y):
        waves = np.pi / np.array(elements_in_half_wave)[:, None]
        fading = (np.cos(np.pi * x / count) * np.cos(np.pi * y / count)) ** 2
        return np.sin(waves * x) * np.cos(waves * y) * fading

    even = np.mgrid[:count, :count].reshape(2, -1) - count / 2
    spectrum = np.abs(np.fft.fft2(deflection(*even).reshape(-1, count, count), (4 * count,) * 2, norm="ortho")) ** 2
    wave_number = 2 * np.pi * np.hypot(*np.meshgrid(*[np.fft.fftfreq(4 * count)] * 2))
    wave_number[0, 0] = np.inf
    water = Water(faces, np.full(len(points), depth), DENSITY, False)
    found = modal_mass(points, water, deflection(*points.T[:2])[..., None] * [0, 0, 1])
    return found / np.sum(spectrum * DENSITY / wave_number, axis=(1, 2)) - 1


def box_errors(count):
    """Half of a long floating box, twice as wide as its draught, at mid-length.

    With its image it is a square, whose added mass is 4.754 density a^2 for a side of 2a (Newman 1977).
    """

    def surface(u, v):
        return 24 * (v - 0.5), np.minimum(2 * u, 1), np.maximum(2 * u, 1) - 2

    points, faces, table = grid(surface, 2 * count, 24 * count)
    force = added_mass(points, Water(faces, -points[:, 2], DENSITY, True))(np.ones((1, len(points), 1)) * [0, 0, 1])
    return force[0, table[:, 8 * count : 16 * count], 2].sum() / 8 / (4.754 * DENSITY / 4) - 1


def test_a_floating_sphere_against_theory():
    assert np.abs(floating_sphere_errors(48)).max() < 0.02


def test_a_deep_sphere_that_swells_and_ripples_against_lamb():
    """A spherical harmonic of degree n carries density R / (n + 1) on each unit of area."""
    points, water = sphere(40, is_half=True, depth=1e3)
    degrees = np.array([0, 1, 2, 6])
    radial = np.polynomial.legendre.legvander(points[:, 2], 6).T[degrees]
    expected = DENSITY / (degrees + 1) * (radial**2 @ tributary_area(points, water.faces))
    assert modal_mass(points, water, radial[..., None] * normalised(points)) == pytest.approx(expected, rel=0.02)


def test_waves_on_a_deep_plate_carry_density_over_wave_number():
    assert np.abs(wavy_plate_errors(84, [4, 6, 10, 20, 40])).max() < 0.02


@pytest.mark.long
@pytest.mark.parametrize(("count", "mesh"), [(84, {"triangles": True}), (316, {})])
def test_waves_on_other_meshes(count, mesh):
    assert np.abs(wavy_plate_errors(count, [4, 6, 10, 20, 40, 80], **mesh)).max() < 0.02


def test_waves_on_a_distorted_mesh():
    """Four elements to the half wave, which serve on a regular mesh, give about 3 % too much here."""
    assert np.abs(wavy_plate_errors(84, [6, 10, 20, 40], distortion=0.25)).max() < 0.02


def test_a_plate_just_awash_carries_as_much_as_a_deep_one():
    assert np.abs(wavy_plate_errors(84, [4, 6, 10, 20, 40], depth=0.1)).max() < 0.02


@pytest.mark.validation
def test_a_box_with_sharp_bilges_and_open_ends_against_a_square_section():
    assert abs(box_errors(12)) < 0.02


def test_a_half_model_carries_half_of_the_whole():
    found = []
    for is_half in (True, False):
        points, water = sphere(24, is_half, depth=0.3)
        shapes = np.array([np.ones_like(points) * [1, 0, 1], points * np.cos(4 * points[:, :1])])
        found.append(modal_mass(points, water, shapes))
    assert 2 * found[0] == pytest.approx(found[1], rel=0.01)


def test_the_operator_is_symmetric_and_positive_and_leaves_dry_nodes_alone():
    points, water = sphere(16, is_half=True, depth=-0.1)
    points *= [3, 0.3, 1]
    matrix = added_mass(points, water)(np.eye(points.size).reshape(-1, *points.shape)).reshape(points.size, -1)
    assert np.abs(matrix - matrix.T).max() < 1e-12 * matrix.max()
    assert np.linalg.eigvalsh(matrix)[0] > -1e-12 * matrix.max()
    assert not matrix[np.repeat(water.depth <= 0, 3)].any()


def test_a_body_clear_of_the_water_carries_none():
    assert not modal_mass(*sphere(8, depth=-2.0), np.eye(3)[:, None]).any()
