import numpy as np
import pytest
from support.hulls.offsets import hard_chine_offsets, hull_from
from support.studies.specimens import plate, weld_together

from forefoot.errors import InputError
from forefoot.hull.lines import Hull
from forefoot.hull.section import Section
from forefoot.structure.hull_girder.modes import girder_modes
from forefoot.structure.hull_girder.section import GirderSection, girder_section, girder_stiffness

BREADTH, DEPTH, WALL = 6.0, 2.0, 0.01
LENGTH, MASS_PER_METRE, BENDING = 100.0, 8e4, 4e12
EVEN = np.linspace(0, LENGTH, 61)
UNEVEN = LENGTH * (1 - np.cos(np.linspace(0, np.pi, 61))) / 2


def strip(start, end, thickness=WALL):
    (y0, z0), (y1, z1) = start, end
    return plate("plate", thickness, lambda u, v: (4 * u, y0 + (y1 - y0) * v, z0 + (z1 - z0) * v), 4, 4)


def box(inboard=0.0):
    corners = [(inboard, 0), (BREADTH / 2, 0), (BREADTH / 2, DEPTH), (inboard, DEPTH), (inboard, 0)]
    return [strip(*corners[side : side + 2]) for side in range(4 if inboard else 3)]


def box_inertia(breadth, depth, wall):
    return wall * (breadth * depth**2 / 2 + depth**3 / 6)


def box_shear_area(breadth, depth, wall):
    """Cowper (1966), the thin-walled box with Poisson's ratio zero."""
    m, n = breadth / depth, breadth / depth
    coefficient = 10 * (1 + 3 * m) ** 2 / (12 + 72 * m + 150 * m**2 + 90 * m**3 + 10 * n**2 * (3 * m + 3 * m**2))
    return coefficient * 2 * wall * (breadth + depth)


@pytest.mark.parametrize("inboard", [0.0, -BREADTH / 2], ids=["half", "whole"])
@pytest.mark.parametrize("x", [0.0, 1.3, 2.0])
def test_a_box_by_hand(inboard, x):
    bulkhead = plate("bulkhead", 0.05, lambda u, v: (2, BREADTH / 2 * u, DEPTH * v), 4, 4)
    section = girder_section(weld_together([*box(inboard), bulkhead]).model, x)
    assert section.area == pytest.approx(2 * WALL * (BREADTH + DEPTH))
    assert section.neutral_axis == pytest.approx(DEPTH / 2)
    assert section.inertia == pytest.approx(box_inertia(BREADTH, DEPTH, WALL))
    assert section.shear_area == pytest.approx(box_shear_area(BREADTH, DEPTH, WALL))


@pytest.mark.parametrize("x", [1.3, 2.0])
def test_triangles_cut_as_their_quadrilaterals_do(x):
    halved = [(*part[:3], np.vstack([part[3][:, [0, 1, 2, 2]], part[3][:, [0, 2, 3, 3]]])) for part in box()]
    section = girder_section(weld_together(halved).model, x)
    assert section.inertia == pytest.approx(box_inertia(BREADTH, DEPTH, WALL))
    assert section.shear_area == pytest.approx(box_shear_area(BREADTH, DEPTH, WALL))


def test_offset_beams_and_members_on_the_centreline_by_hand():
    lines = [np.column_stack([np.arange(5.0), np.full(5, y), np.zeros(5)]) for y in (0, 1.5)]
    model = weld_together([*box(), strip((0, 0), (0, DEPTH), 0.02)], lines, "flat 200x20").model
    plating, flats = 2 * WALL * (BREADTH + DEPTH) + 0.02 * DEPTH, 3 * 0.2 * 0.02
    axis = (plating * DEPTH / 2 + flats * 0.1) / (plating + flats)
    inertia = box_inertia(BREADTH, DEPTH, WALL) + 0.02 * DEPTH**3 / 12 + plating * (DEPTH / 2 - axis) ** 2
    inertia += flats * (0.2**2 / 12 + (axis - 0.1) ** 2)
    section = girder_section(model, 2.5)
    assert (section.area, section.neutral_axis, section.inertia) == pytest.approx((plating + flats, axis, inertia))


def test_plates_that_are_not_joined_each_shear_as_a_rectangle():
    model = weld_together([strip((-1, 0), (-1, 2)), strip((1, 3), (1, 5))]).model
    assert girder_section(model, 1.5).shear_area == pytest.approx(5 / 6 * 4 * WALL)


def test_a_plane_that_cuts_nothing_is_refused():
    with pytest.raises(InputError, match="no plating that runs fore and aft at x = 9 m"):
        girder_section(weld_together(box()).model, 9.0)


def test_stiffness_follows_the_lines():
    sizes = [(6.0, 2.0), (8.0, 4.0), (3.0, 5.0)]
    boxes = tuple(Section.through([breadth / 2] * 2, [0, depth]) for breadth, depth in sizes)
    known = GirderSection(1.0, 2.0, box_inertia(8, 4, WALL), box_shear_area(8, 4, WALL))
    x = np.array([0.0, 30.0, 60.0])
    inertia, shear_area = girder_stiffness(Hull(x, boxes), known, 30.0, x)
    assert inertia == pytest.approx([box_inertia(*size, WALL) for size in sizes])
    assert shear_area == pytest.approx([box_shear_area(*size, WALL) for size in sizes])


def test_a_stem_that_closes_to_a_point_keeps_some_stiffness():
    hull, known = hull_from(hard_chine_offsets()), GirderSection(1.0, 1.0, 1.0, 1.0)
    for values in girder_stiffness(hull, known, 15.0, np.linspace(0, 31.4, 30)):
        assert 0 < values[-1] == values.min() < 0.1
    with pytest.raises(InputError, match=r"no section at x = 31\.4 m"):
        girder_stiffness(hull, known, 31.4, hull.x)


def lumped(x):
    return MASS_PER_METRE * np.diff(np.r_[x[0], (x[1:] + x[:-1]) / 2, x[-1]])


def uniform_modes(x, bending, shear):
    return girder_modes(x, lumped(x), np.full(len(x), bending), np.full(len(x), shear), 3)


@pytest.mark.parametrize("x", [EVEN, UNEVEN], ids=["even", "uneven"])
def test_the_free_free_euler_beam(x):
    modes, roots = uniform_modes(x, BENDING, 1e20), np.array([4.730, 7.853, 10.996])
    assert modes.frequency == pytest.approx(roots**2 * np.sqrt(BENDING / MASS_PER_METRE) / LENGTH**2, rel=0.005)
    phase = roots[0] * x / LENGTH
    two_node = np.cosh(phase) + np.cos(phase) - 0.9825 * (np.sinh(phase) + np.sin(phase))
    assert modes.shape[0] * np.sqrt(MASS_PER_METRE * LENGTH) == pytest.approx(two_node, abs=0.01)


def test_lumping_the_mass_converges_with_the_square_of_the_spacing():
    exact = 4.7300407**2 * np.sqrt(BENDING / MASS_PER_METRE) / LENGTH**2
    coarse, fine = (uniform_modes(x, BENDING, 1e20).frequency[0] - exact for x in (EVEN[::2], EVEN))
    assert coarse / fine == pytest.approx(4, rel=0.02)


def test_the_shear_beam():
    """The sections turn together until the shear force sums to zero, so cos(2 pi x / L) is the first mode.

    The antisymmetric modes are sin(k s) from amidships, with tan(k L / 2) = k L / 2.
    """
    shear, wave_numbers = 1e10, np.array([2 * np.pi, 2 * 4.4934, 4 * np.pi]) / LENGTH
    modes = uniform_modes(EVEN, 1e22, shear)
    assert modes.frequency == pytest.approx(wave_numbers * np.sqrt(shear / MASS_PER_METRE), rel=0.005)


def test_modes_are_orthonormal_and_free_of_rigid_motion():
    random, x = np.random.default_rng(0), UNEVEN - 4
    mass = lumped(x) * np.r_[0, random.uniform(0.5, 2, 59), 0]
    modes = girder_modes(x, mass, BENDING * random.uniform(0.5, 2, 61), 5e10 * random.uniform(0.5, 2, 61), 4)
    assert (modes.shape * mass) @ modes.shape.T == pytest.approx(np.eye(4), abs=1e-9)
    assert (modes.shape * mass) @ np.column_stack([x**0, x]) == pytest.approx(np.zeros((4, 2)), abs=1e-6)
    assert (modes.shape[:, -1] > 0).all()
    assert np.count_nonzero(np.diff(np.sign(modes.shape)), axis=1).tolist() == [2, 3, 4, 5]


def test_more_modes_than_the_masses_have_are_refused():
    with pytest.raises(InputError, match="need mass at 5 stations"):
        uniform_modes(EVEN[::20], BENDING, 1e10)
