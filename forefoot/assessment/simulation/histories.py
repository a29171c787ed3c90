"""The stress at the hot spots through records of an irregular sea, and the damage that rainflow counting finds."""

import numpy as np
from scipy import fft

from forefoot.assessment.simulation.setup import SimulationSetup
from forefoot.fatigue.counting import miners_sum
from forefoot.loads.slamming.entries import find_entries, superposed
from forefoot.seakeeping.sea.time_series import RECORD_SECONDS
from forefoot.structure.hull_girder.whipping import whipping_response
from forefoot.units import Array

MEASURES = ("slams", "static", "waves", "without_whipping", "combined")
# Waves are read this many times in each step of the record.
WAVE_SAMPLES = 2
# The two-node mode is read this many times in its period.
WHIPPING_SAMPLES = 24


def simulate_records(setup: SimulationSetup, seed: tuple[int, int], count: int) -> Array:
    """The slams and each kind of damage in `count` random records, as (records, `MEASURES`, hot spots)."""
    random = np.random.default_rng(seed)
    return np.array([_one_record(setup, random) for _ in range(count)])


def _one_record(setup: SimulationSetup, random: np.random.Generator) -> list[Array]:
    def damage(histories: Array) -> Array:
        return np.array([miners_sum(history, curve) for history, curve in zip(histories, setup.curves, strict=True)])

    stations = setup.to_sections.shape[1]
    spots = len(setup.curves)
    values, rates = setup.sea.record(random)
    rise = setup.to_sections @ values[:stations]
    rise_rate = setup.to_sections @ rates[:stations]
    entries = find_entries(rise, rise_rate, setup.sea.step, setup.keel_depth, setup.threshold)
    slams = np.bincount(entries.section, minlength=len(setup.keel_depth))[-spots:]

    slam_times, static = superposed(entries, setup.immersion, setup.influence)
    # The record starts unloaded.
    slam_times = np.r_[-1.0, slam_times]
    static = np.pad(static.T, ((0, 0), (1, 0)))
    waves = values[stations:] if len(values) > stations else np.zeros((spots, 2))
    samples = WAVE_SAMPLES * waves.shape[1]
    waves = fft.irfft(fft.rfft(waves, norm="forward"), samples, norm="forward")
    parts = [(slam_times, static * setup.dynamic[:, None]), (np.arange(samples) * RECORD_SECONDS / samples, waves)]
    without_whipping = damage(_summed(parts))

    combined = without_whipping
    modes = setup.whipping
    if modes and len(entries.section):
        steps = np.arange(0.0, RECORD_SECONDS, 2 * np.pi / modes.frequency[0] / WHIPPING_SAMPLES)
        times, force = superposed(entries, setup.immersion, modes.force)
        response = whipping_response(modes.frequency, modes.damping, times, force, steps)
        combined = damage(_summed([*parts, (steps, modes.stress.T @ response)]))
    return [slams, damage(static), damage(waves), without_whipping, combined]


def _summed(parts: list[tuple[Array, Array]]) -> Array:
    """Adds histories. Each part is its times, and its values as (hot spots, times), which are linear in between."""
    time = np.sort(np.concatenate([times for times, _ in parts]), kind="stable")
    return np.sum([[np.interp(time, times, history) for history in values] for times, values in parts], axis=0)
