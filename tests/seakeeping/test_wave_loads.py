"""Wave pressure and hull-girder loads, against theory and Capytaine."""

from functools import cache
from pathlib import Path

import numpy as np
import pytest
from support.hulls.offsets import hard_chine_offsets, hull_from, prism, wigley_offsets

from forefoot.errors import InputError
from forefoot.loads.waves import wave_pressure
from forefoot.seakeeping.motions import strips
from forefoot.seakeeping.motions.heave_pitch import strip_model
from forefoot.seakeeping.motions.sway_roll_yaw import lateral_model
from forefoot.seakeeping.wave_loads.load_basis import load_frequencies, vertical_load_basis
from forefoot.seakeeping.wave_loads.strip_loads import girder_loads, lateral_loader, vertical_loader
from forefoot.seakeeping.wave_loads.weight_curve import weight_curve

RHO_G = 1025 * 9.81


def stations(model):
    return np.array([strip.x for strip in model.strips])


@cache
def workboat():
    """With a transom, and a centre of gravity that is above the waterline."""
    hull = hull_from(hard_chine_offsets())
    vertical, lateral = strip_model(hull, 1.6, 7.0, 2.0, 1025.0), lateral_model(hull, 1.6, 2.4, 7.0, 2.0, 1025.0)
    mass = weight_curve(stations(vertical), np.ones(60), vertical.inertia[0, 0], vertical.lcg, 7.0)
    return vertical, mass, vertical_loader(vertical, mass, 0.4), lateral_loader(lateral, mass, 0.05)


@pytest.mark.parametrize(("speed", "heading"), [(0, 150), (6, 170), (6, 90), (6, 20)])
def test_shear_and_moment_close_at_the_bow(speed, heading):
    """The last course keeps pace with some of the waves."""
    model, _, *loaders = workboat()
    net = sum(loader(speed, np.radians(heading), load_frequencies(30)[::4]).net for loader in loaders)
    girder = np.abs(girder_loads(net, stations(model), model.strip_length))[..., 1:]
    assert (girder[:, -1] < 1e-4 * girder.max(axis=1)).all()


def test_the_pressure_adds_up_to_the_force_on_each_strip():
    model, mass, loader, _ = workboat()
    frequencies = np.array([1.0, 1.4, 2.0])
    loads, basis = loader(6.0, np.pi, frequencies), vertical_load_basis(model, mass, 0.4, [(0.0, np.pi)], 30, 0.0)
    pressure, y = (loads.pressure[..., 1:] + loads.pressure[..., :-1]) / 2, basis.contours.real
    acceleration = loads.acceleration[:, [2]] - (stations(model) - model.lcg) * loads.acceleration[:, [4]]
    force = loads.net[..., 2] + mass * acceleration
    lift = 2 * model.strip_length * np.sum(pressure * np.diff(y), axis=2)
    assert (np.abs(lift - force).max(axis=1) < 0.03 * np.abs(force).max(axis=1)).all()


@pytest.mark.validation
def test_the_pressure_at_a_plumb_stem_does_not_grow_with_the_number_of_strips(monkeypatch):
    def at_stem(count):
        monkeypatch.setattr(strips, "STRIPS", count)
        model = lateral_model(hull_from(wigley_offsets()), 6.25, 3.5, 25, 4.25, 1025.0)
        loads = lateral_loader(model, np.full(count, model.inertia[0, 0] / count), 0.05)(9.0, 2.3, np.array([0.8]))
        return np.abs(loads.pressure[0, -1]).max()

    assert at_stem(120) == pytest.approx(at_stem(60), rel=0.2)


def test_a_thin_raft_is_bent_by_the_waves_buoyancy():
    """On a wave of its own length it neither rises nor pitches under a crest amidships: M = 2 rho g B / k^2."""
    wave_number = 2 * np.pi / 60
    model = strip_model(prism([0, 0.01, 0.01], [0, 0, 1]), 0.01, 60 / np.sqrt(12), 0.01, 1025.0)
    loads = vertical_loader(model, np.full(60, model.inertia[0, 0] / 60), 0.0)(
        0.0, np.pi, np.sqrt([9.81 * wave_number])
    )
    moment = girder_loads(loads.net, stations(model), model.strip_length)[0, 29, 4]
    assert moment.real == pytest.approx(-2 * RHO_G * 0.02 / wave_number**2, rel=0.02)


@pytest.mark.validation
def test_a_long_wave_is_followed_and_a_short_one_is_reflected():
    """From starboard. A deep wall doubles the wave on its weather side, and shelters the other."""
    hull, mass = prism([0, 5, 5], [0, 0, 9]), np.full(60, 1025 * 50.0)
    gyradius = np.sqrt(np.mean((np.arange(60) - 29.5) ** 2))
    even = vertical_loader(strip_model(hull, 5, gyradius, 3, 1025.0), mass, -2)
    odd = lateral_loader(lateral_model(hull, 5, 3.5, gyradius, 3, 1025.0), mass, 0.05)
    both, either = (loader(0.0, np.pi / 2, np.array([0.1, 3.0])).pressure[:, 30, -1] / RHO_G for loader in (even, odd))
    assert np.abs([both - either, both + either]).ravel() == pytest.approx([0, 2, 0, 0], abs=0.12)


def against_capytaine(scale):
    """For the two moments and the two pressures: the RMS difference over the peak, and the ratio of the peaks."""
    table = np.loadtxt(Path(__file__).with_name("wigley_loads_capytaine.csv"), delimiter=",", skiprows=1)
    table, draught, vcg, x = table[table[:, 0] == scale], 6.25 * scale, 4.25 * scale, (np.arange(60) + 0.5) * 100 / 60
    hull, shape = hull_from(wigley_offsets(100, 10 * scale, draught)), np.exp(-(((x - 50) / 30) ** 2) / 2)
    gyradius = np.sqrt(np.average((x - 50) ** 2, weights=shape))
    model = strip_model(hull, draught, gyradius, vcg, 1025.0)
    lateral = lateral_model(hull, draught, 3.5 * scale, gyradius, vcg, 1025.0)
    mass, gauge = shape * model.inertia[0, 0] / shape.sum(), np.array([[75, 2.8 * scale, -draught / 2]])
    basis = vertical_load_basis(model, mass, vcg - draught, [(0.0, np.pi)], 100, 0.0)
    loaders, found = (vertical_loader(model, mass, vcg - draught), lateral_loader(lateral, mass, 0.0)), []
    for _, heading, frequency, *_ in table:
        even, odd = (each(0.0, np.radians(heading), np.array([frequency])) for each in loaders)
        moments = girder_loads(even.net + odd.net, x, 100 / 60)[0, 29, 4:]
        sides = np.vstack([even.pressure + odd.pressure, even.pressure - odd.pressure])
        parts = [wave_pressure(basis, each, gauge, 0 * x)[:, 0] for each in (sides.real, sides.imag)]
        found.append([*np.abs(moments), *np.hypot(*parts)])
    peaks = table[:, 3:].max(axis=0)
    errors, ratios = np.sqrt(np.mean((found - table[:, 3:]) ** 2, axis=0)) / peaks, np.max(found, axis=0) / peaks
    print(f"Sections scaled by {scale}: RMS {errors.round(3)}, peaks {ratios.round(2)}")
    return errors, ratios


@pytest.mark.validation
def test_moments_and_pressures_tend_to_capytaines_as_the_hull_gets_slender():
    """Strip theory has no flow along the hull. That overstates the vertical moment, less so on a slender hull."""
    (usual, ratios), (slender, _) = against_capytaine(1), against_capytaine(0.25)
    assert (slender < 0.1).all() and (usual[1:] < 0.1).all()
    assert slender[0] < usual[0] and ratios[0] > 1


def test_the_patterns_add_up_to_the_loads():
    model, mass, loader, _ = workboat()
    courses = [(speed, np.radians(heading)) for speed in (0.0, 6.0) for heading in (0, 60, 120, 180)]
    basis = vertical_load_basis(model, mass, 0.4, courses, 30, 18.0)
    ahead, waves = basis.x > 18, slice(60, 110)
    for course, amounts in zip(courses, basis.amounts, strict=True):
        wanted = loader(*course, load_frequencies(30)).pressure[waves, ahead]
        summed = np.tensordot(amounts[waves], basis.patterns.pressure[:, ahead], 1)
        assert np.linalg.norm(summed - wanted) < 0.02 * np.linalg.norm(wanted)


def test_the_splash_zone_has_half_the_range_at_the_waterline():
    model, mass, *_ = workboat()
    basis = vertical_load_basis(model, mass, 0.4, [(0.0, np.pi)], 30, 0.0)
    points = np.array([[12, 3.3, z] for z in (-0.6, -0.25, 0.0, 0.25, 0.6)])
    assert wave_pressure(basis, np.ones((1, 60, 14)), points, np.full(60, 0.5))[0] == pytest.approx(
        [1, 0.75, 0.5, 0.25, 0]
    )


def test_a_weight_curve_has_the_ships_mass_centre_and_gyradius():
    x = np.linspace(0, 100, 60)
    mass = weight_curve(x, np.where(x < 30, 2.0, 1.0), 5e6, 52.0, 22.0)
    assert (mass.sum(), mass @ x / 5e6, mass @ (x - 52) ** 2 / 5e6) == pytest.approx((5e6, 52, 22**2))
    assert mass[17] / mass[18] == pytest.approx(2, rel=0.1)
    with pytest.raises(InputError, match="no weight curve"):
        weight_curve(x, np.ones(60), 5e6, 70.0, 49.0)
