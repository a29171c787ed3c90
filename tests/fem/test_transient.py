import numpy as np
import pytest
from support.fem.cases import STEEL
from support.fem.meshes import edge_shares, shell_model
from support.fem.problem import RX, X, Y, Z, beams_along

from forefoot.fem.model import FREEDOMS
from forefoot.fem.stress import beam_stress
from forefoot.fem.transient import modal_response
from forefoot.fem.vibration import gauge_modes
from forefoot.structure.design.profiles import parse_profile

# A pulse's duration over the natural period.
RATIOS = (0.1, 0.25, 0.4, 0.8, 1.0, 1.5, 2.0, 3.3, 5.0)
PULSES = ("half sine", "triangle", "rectangle")
SPAN, ELEMENTS, DEPTH, WIDTH = 4.0, 80, 0.03, 0.01
SECTION_MODULUS = WIDTH * DEPTH**2 / 6
FUNDAMENTAL = (np.pi / SPAN) ** 2 * DEPTH * np.sqrt(STEEL.youngs_modulus / 12 / STEEL.density)
ODD = np.arange(1, 200, 2)[:, None]


def pulse(shape, time):
    """It lasts from 0 to 1. Where it jumps, the sample is the mean of both sides."""
    if shape == "rectangle":
        return np.heaviside(1 - time, 0.5)
    return (np.sin(np.pi * time) if shape == "half sine" else 1 - np.abs(2 * time - 1)) * (time < 1)


def exact_response(shape, time, frequency):
    """Undamped, over the static response to the peak. Each pulse is a sum of sines, ramps or steps (Chopra, ch. 4)."""

    def sine(t):
        return (np.sin(np.pi * t) - np.pi / frequency * np.sin(frequency * t)) / (1 - (np.pi / frequency) ** 2)

    def ramp(t):
        return t - np.sin(frequency * t) / frequency

    def step(t):
        return 1 - np.cos(frequency * t)

    function, starts = {
        "half sine": (sine, {0: 1, 1: 1}),
        "triangle": (ramp, {0: 2, 0.5: -4, 1: 2}),
        "rectangle": (step, {0: 1, 1: -1}),
    }[shape]
    return sum(size * function(np.maximum(time - start, 0)) for start, size in starts.items())


def times(ratio, steps=200):
    """Through the pulse and one period more."""
    return np.arange(round(steps * (1 + 1 / ratio))) / steps


def spectrum_error(shape, ratio):
    time, frequency = times(ratio), 2 * np.pi * ratio
    found = modal_response(pulse(shape, time)[None], time[1], np.array([frequency]), 0.0) * frequency**2
    return np.abs(found).max() / np.abs(exact_response(shape, times(ratio, 5000), frequency)).max() - 1


def beam_modes():
    """Simply supported, with a gauge on a top fibre at midspan."""
    count = ELEMENTS + 1
    beams = beams_along(np.arange(count), parse_profile("flat 30x10"), [0, 0, 1], 0.0)
    points = np.outer(np.linspace(0, SPAN, count), [1, 0, 0])
    model = shell_model(points, np.empty((0, 4), int), 0.01, STEEL, beams)
    model.fixed[:, Y] = model.fixed[[0, -1], Z] = model.fixed[0, [X, RX]] = True
    unit = np.eye(count * FREEDOMS).reshape(-1, count, FREEDOMS)
    top = beams.sections[0].fibres[:, 1].argmax()
    return gauge_modes(model, beam_stress(model, unit)[:, ELEMENTS // 2, 0, top].reshape(1, count, FREEDOMS))


def stress_history(modes, upward_force, step):
    force = modes.shape[..., Z] @ upward_force
    beyond_static = modal_response(force, step, modes.frequency, 0.0) - force / modes.frequency[:, None] ** 2
    return (modes.static[..., Z] @ upward_force + modes.reading.T @ beyond_static)[0]


def beam_pulse_error(modes, shape, ratio):
    time, frequency = times(ratio, 1000), 2 * np.pi * ratio
    force = np.outer(SPAN * edge_shares(ELEMENTS + 1), pulse(shape, time))
    found = stress_history(modes, force, time[1] * frequency / FUNDAMENTAL)
    terms = np.sin(ODD * np.pi / 2) * 4 * SPAN**2 / (np.pi * ODD) ** 3 * exact_response(shape, time, frequency * ODD**2)
    return np.abs(found).max() / np.abs(terms.sum(axis=0) / SECTION_MODULUS).max() - 1


def moving_load_error(modes, speed):
    """The worst at any time, over the peak. `speed` is a share of the critical one (Fryba 1972, ch. 1)."""
    phase = np.linspace(0, np.pi, 1601)
    force = np.maximum(1 - np.abs(np.arange(ELEMENTS + 1)[:, None] - ELEMENTS * phase / np.pi), 0)
    found = stress_history(modes, force, phase[1] / (speed * FUNDAMENTAL))
    waves = np.sin(ODD * phase) - speed / ODD * np.sin(ODD**2 * phase / speed)
    moment = 2 * SPAN / np.pi**2 * np.sum(np.sin(ODD * np.pi / 2) * waves / (ODD**2 - speed**2), axis=0)
    return np.abs(found * SECTION_MODULUS - moment).max() / moment.max()


@pytest.fixture(scope="module")
def modes():
    return beam_modes()


@pytest.mark.parametrize("shape", PULSES)
def test_shock_spectra(shape):
    assert max(abs(spectrum_error(shape, ratio)) for ratio in RATIOS) < 0.02


@pytest.mark.parametrize("phase", [1e-3, 0.099, 0.101, 1.0, 2 * np.pi, 1e3, 1e9])
def test_a_triangle_is_exact_at_any_phase_in_a_step(phase):
    time, frequency = np.arange(12) / 4, 4 * phase
    found = modal_response(pulse("triangle", time)[None], 0.25, np.array([frequency]), 0.0)[0] * frequency**2
    assert found == pytest.approx(exact_response("triangle", time, frequency), rel=1e-7, abs=1e-12)


def test_a_rigid_mode_accelerates_freely():
    time = np.arange(50) * 0.1
    assert modal_response((1 + time)[None], 0.1, np.zeros(1), 0.02)[0] == pytest.approx(time**2 / 2 + time**3 / 6)


@pytest.mark.parametrize("damping", [0.02, 0.3, 0.99])
def test_vibration_about_a_sudden_load_decays_freely(damping):
    time, frequency, root = np.arange(400) * 0.01, np.array([[3.0], [40.0], [900.0]]), np.sqrt(1 - damping**2)
    decay = np.exp(-damping * frequency * time) * np.cos(root * frequency * time - np.arcsin(damping)) / root
    found = modal_response(np.ones(decay.shape), 0.01, frequency[:, 0], damping)
    assert 1 - found * frequency**2 == pytest.approx(decay, abs=1e-10)


def test_damping_that_leaves_no_vibration_is_refused():
    with pytest.raises(ValueError, match="less than 1"):
        modal_response(np.ones((1, 3)), 0.1, np.ones(1), 1.0)


@pytest.mark.parametrize("shape", PULSES)
def test_a_beam_under_a_pulse_against_its_modal_series(modes, shape):
    assert max(abs(beam_pulse_error(modes, shape, ratio)) for ratio in RATIOS) < 0.02


@pytest.mark.parametrize("speed", [0.1, 0.25, 0.5])
def test_a_load_that_crosses_a_beam_against_its_modal_series(modes, speed):
    assert moving_load_error(modes, speed) < 0.02
