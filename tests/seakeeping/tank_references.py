"""Motions under way against towing tanks. Hulls are 100 m long, and the tables beside this file are at model scale.

- delft372_head_seas.csv: van 't Veer (1998), TU Delft report 1129, tables 2.2 to 2.5. The model was towed.
- delft372_free_running.csv: van 't Veer (1998), report 1130, pages 12, 13 and 21 to 24. It ran on waterjets at MARIN.
- wigley3_head_seas.csv: Journée (1992), TU Delft report 909, table 8-III: one run in the higher waves of each length.
"""

from functools import cache
from pathlib import Path

import numpy as np
from seakeeping.lateral_references import _row, lateral_motions, rms, vertical_motions
from seakeeping.twin_references import DELFT_SCALE, DELFT_SPACING, delft_hull, speed_of, vertical
from support.hulls.offsets import hull_from, wigley_offsets

from forefoot.seakeeping.motions.encounter import encounter_frequency
from forefoot.seakeeping.motions.heave_pitch import Raos, solve_raos, strip_model
from forefoot.seakeeping.motions.sway_roll_yaw import lateral_model, solve_lateral
from forefoot.seakeeping.relative_motion import relative_motion_moments, wave_energy
from forefoot.seakeeping.spectra import SeaState, pierson_moskowitz

TOWED_FROUDE_NUMBERS, WIGLEY_FROUDE_NUMBERS = (0.3, 0.45, 0.6, 0.75), (0.2, 0.3, 0.4)
FREE_RUNS = [(heading, froude) for heading in (180, 225) for froude in (0.3, 0.6)]
# In lengths: the waves among which a peak is sought, and those at the peaks of the spectra.
WAVELENGTHS, PEAK_WAVELENGTHS = np.linspace(0.5, 2, 151), np.array([1, 1.5, 2])


def table(name):
    return np.genfromtxt(Path(__file__).with_name(f"{name}.csv"), delimiter=",", names=True)


def frequency_of(wavelength):
    return np.sqrt(2 * np.pi * 9.81 / (100 * wavelength))


def head_seas(model, froude, wavelength):
    return vertical_motions(solve_raos(model, speed_of(froude), np.pi, frequency_of(wavelength)))


def towed(froude):
    """Wavelengths, then Delft 372's complex heave and pitch per slope: measured, and ours."""
    runs = table("delft372_head_seas")
    runs = runs[runs["froude"] == froude]
    phases = np.radians([runs["heave_phase_deg"], runs["pitch_phase_deg"]])
    wavelength, measured = runs["wavelength_per_length"], [runs["heave"], runs["pitch_per_slope"]] * np.exp(1j * phases)
    return wavelength, measured, head_seas(vertical("Delft 372", DELFT_SPACING), froude, wavelength)


def heave_peak(model, froude):
    """Its size and its wavelength."""
    heave = np.abs(head_seas(model, froude, WAVELENGTHS)[0])
    return heave.max(), WAVELENGTHS[heave.argmax()]


def ratios_in_a_sea(froude):
    """Our RMS over the tank's in Bretschneider seas, cut to the measured waves: (responses, seas).

    The responses are heave, pitch, and the motion and velocity relative to the wave at 0.9 L from aft.
    """
    wavelength, measured, ours = (each[..., ::-1] for each in towed(froude))
    frequency = frequency_of(wavelength)
    encounter = encounter_frequency(frequency, speed_of(froude), np.pi)
    seas = (SeaState(1.0, period) for period in 2 * np.pi / frequency_of(PEAK_WAVELENGTHS))
    spectra = np.array([pierson_moskowitz(frequency, sea) for sea in seas])

    def variance(heave, pitch):
        raos = Raos(np.pi, 1.41 * DELFT_SCALE, frequency, encounter, heave, pitch * frequency**2 / 9.81)
        relative = relative_motion_moments(raos, spectra, np.array([90.0]))
        rigid = wave_energy(frequency, spectra) @ np.abs([raos.heave, raos.pitch]).T ** 2
        return np.hstack([rigid, relative.m0, relative.m2]).T

    return np.sqrt(variance(*ours) / variance(*measured))


@cache
def free_models():
    draught, roll, pitch, yaw, vcg = DELFT_SCALE * np.array([0.15, 0.389, 0.81, 0.93, 0.278])
    afloat = vcg, 1025.0, DELFT_SPACING
    return strip_model(delft_hull(), draught, pitch, *afloat), lateral_model(delft_hull(), draught, roll, yaw, *afloat)


def free_running(heading, froude):
    """Delft 372's amplitudes of heave, pitch and roll, the last two per slope: measured, and ours."""
    runs = table("delft372_free_running")
    runs = runs[(runs["heading_deg"] == heading) & (np.abs(runs["speed_m_s"] / np.sqrt(9.81 * 3) - froude) < 0.05)]
    to_slope = np.radians(100) * 9.81 / runs["omega_rad_s"] ** 2
    measured = np.array([runs["heave"], runs["pitch_deg_cm"] * to_slope, runs["roll_deg_cm"] * to_slope])
    upright, rolling = free_models()

    def predicted(run):
        frequency = np.array([run["omega_rad_s"] / np.sqrt(DELFT_SCALE)])
        course = run["speed_m_s"] * np.sqrt(DELFT_SCALE), np.radians(heading), frequency
        roll = lateral_motions(solve_lateral(rolling, *course, 0.0))[1]
        return np.abs([*vertical_motions(solve_raos(upright, *course)), roll])

    return measured, np.hstack([predicted(run) for run in runs])


@cache
def wigley3():
    offsets = wigley_offsets()
    offsets[:, 1] *= 1 + 0.2 * (offsets[:, 0] / 50 - 1) ** 2
    return strip_model(hull_from(offsets), 6.25, 25.0, 0.17 * 100 / 3, 1025.0)


def wigley3_amplitudes(froude):
    """Heave and pitch per slope: measured, and ours. Journée divides pitch by the slope of a wave one length long."""
    runs = table("wigley3_head_seas")
    runs = runs[runs["froude"] == froude]
    wavelength = runs["wavelength_per_length"]
    measured = np.array([runs["heave"], runs["pitch_per_length_slope"] * wavelength])
    return measured, np.abs(head_seas(wigley3(), froude, wavelength))


def _pair(ours, measured):
    return f"{ours:.2f} / {measured:.2f}"


def catamaran_rows():
    """The rows of docs/validation/twin-hulls.md that compare with the tank."""
    for froude in TOWED_FROUDE_NUMBERS:
        wavelength, measured, ours = towed(froude)
        (size, place), greatest = heave_peak(vertical("Delft 372", DELFT_SPACING), froude), np.abs(measured).max(axis=1)
        peaks = _pair(size, greatest[0]), _pair(place, wavelength[np.abs(measured[0]).argmax()])
        errors = (f"{error:.2f}" for error in rms(ours - measured))
        yield _row(f"{froude}", *peaks, _pair(np.abs(ours[1]).max(), greatest[1]), *errors)
    for froude in TOWED_FROUDE_NUMBERS:
        yield _row(f"{froude}", *(f"{each.min():.2f} to {each.max():.2f}" for each in ratios_in_a_sea(froude)))
    for heading, froude in FREE_RUNS:
        measured, ours = free_running(heading, froude)
        *upright, roll = map(_pair, ours.max(axis=1), measured.max(axis=1))
        yield _row(heading, f"{froude}", *upright, "-" if heading == 180 else roll)


def monohull_rows():
    """The rows of docs/validation/motions-and-loads.md for Wigley III."""
    for froude in WIGLEY_FROUDE_NUMBERS:
        measured, ours = wigley3_amplitudes(froude)
        errors = (f"{error:.2f}" for error in rms(ours - measured))
        yield _row(f"{froude}", *map(_pair, ours.max(axis=1), measured.max(axis=1)), *errors)
