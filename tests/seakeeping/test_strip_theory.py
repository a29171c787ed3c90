from functools import cache
from pathlib import Path

import numpy as np
import pytest
from support.hulls.files import sample
from support.hulls.offsets import thesis_ship
from support.shared_data import shared_file, shared_rows

from forefoot.formats.motions.veres import read_veres
from forefoot.seakeeping.motions.heave_pitch import Raos, solve_raos, strip_model, validity_warnings
from forefoot.seakeeping.relative_motion import relative_motion_moments
from forefoot.seakeeping.spectra import SeaState, jonswap
from forefoot.units import KNOT

THESIS_PERIOD = {"U": 12.75, "V": 12.99}


def rms(values):
    return np.sqrt(np.mean(np.abs(values) ** 2))


@cache
def s175():
    return strip_model(sample("s175.mgf").hull, 9.5, 42.0, 9.55, 1025.0)


@cache
def thesis_model(name):
    return strip_model(thesis_ship(name).hull, 2.7, 15.25, 2.7, 1025.0)


def thesis_columns(name, speed):
    rows = [
        row
        for row in shared_rows("reference/hakim2015/raos.csv")
        if (row["hull"], row["speed_kn"]) == (name, str(speed))
    ]
    return {key: np.array([float(row[key] or "nan") for row in rows]) for key in list(rows[0])[2:]}


@cache
def veres():
    return read_veres(shared_file("validation/raos/s175_veres.re1"))


def veres_errors(speed_kn, heading=180, band=(0, np.inf)):
    """RMS of the complex difference in heave and in pitch per slope."""
    (theirs,) = (table for table in veres().tables if table.holds(speed_kn * KNOT, np.radians(heading)))
    ours = solve_raos(s175(), speed_kn * KNOT, np.radians(heading), theirs.frequency)
    within = (band[0] < theirs.frequency) & (theirs.frequency < band[1])
    return rms((ours.heave - theirs.heave)[within]), rms(((ours.pitch - theirs.pitch) / ours.wave_number)[within])


@cache
def dtmb5415():
    """With the model's centre of gravity and gyradius."""
    scale = 142 / 3.048
    return strip_model(sample("dtmb5415.stl").hull, 6.15, 0.79 * scale, 0.162 * scale, 1025.0)


def tank_comparison(motion, froude):
    """The model's encounter frequencies in Hz, with the measured RAOs and ours."""
    rows = shared_rows("validation/raos/dtmb5512_measured_digitised.csv")
    hertz, measured = np.transpose(
        [
            (float(r["encounter_freq_Hz"]), float(r["rao"]))
            for r in rows
            if (r["motion"], float(r["Fn"])) == (motion, froude)
        ]
    )
    speed, frequency = froude * np.sqrt(9.81 * 142), np.linspace(0.2, 1.5, 600)
    raos = solve_raos(dtmb5415(), speed, np.pi, frequency)
    ours = np.abs(raos.heave) if motion == "heave" else np.abs(raos.pitch) / raos.wave_number
    return hertz, measured, np.interp(2 * np.pi * hertz * np.sqrt(3.048 / 142), raos.encounter_frequency, ours)


def maxsurf_errors(name, speed):
    theirs = {key: column[:40] for key, column in thesis_columns(name, speed).items()}
    ours = solve_raos(thesis_model(name), speed * KNOT, np.pi, theirs["omega_rad_s"])
    return rms(np.abs(ours.heave) - theirs["heave"]), rms(
        np.abs(ours.pitch) / ours.wave_number - theirs["pitch_per_slope"]
    )


def thesis_variance(name, speed):
    """m0 from the thesis's RAOs, 30 m ahead of the centre of gravity."""
    theirs, sea = thesis_columns(name, speed), SeaState(3.0, THESIS_PERIOD[name])
    listed, frequency = theirs["omega_rad_s"], np.linspace(0.2, 4, 4000)
    # The last legible pitch phase is held where the table's are damaged; pitch is small there.
    legible = np.isfinite(theirs["pitch_phase_rad"])
    pitch_phase = np.interp(listed, listed[legible], theirs["pitch_phase_rad"][legible])
    heave = np.interp(frequency, listed, theirs["heave"] * np.exp(1j * theirs["heave_phase_rad"]), right=0)
    pitch = (
        np.interp(frequency, listed, theirs["pitch_per_slope"] * np.exp(1j * pitch_phase), right=0)
        * frequency**2
        / 9.81
    )
    raos = Raos(np.pi, 0.0, frequency, frequency + frequency**2 * speed * KNOT / 9.81, heave, pitch)
    return relative_motion_moments(raos, jonswap(frequency, sea), np.array([30.0])).m0[0]


@pytest.mark.parametrize(("speed", "heading"), [(0, 180), (10, 180), (20, 180), (10, 120), (10, 90), (0, 0)])
def test_s175_agrees_with_veres_phases_included(speed, heading):
    assert max(veres_errors(speed, heading)) < 0.03


@pytest.mark.validation
@pytest.mark.parametrize("froude", [0.0, 0.19, 0.28, 0.34, 0.41])
def test_dtmb5415_heave_is_as_the_docs_found_it(froude):
    _, measured, ours = tank_comparison("heave", froude)
    page = (Path(__file__).parents[2] / "docs" / "validation/motions-and-loads.md").read_text(encoding="utf-8")
    assert (
        f"| {froude:g} | {len(ours)} | {rms(ours - measured):.3f} | {measured.max():.2f} | {ours.max():.2f} |" in page
    )


@pytest.mark.parametrize("name", "UV")
@pytest.mark.parametrize("speed", [8, 12])
def test_demo_hulls_agree_with_maxsurf(name, speed):
    assert max(maxsurf_errors(name, speed)) < 0.06


@pytest.mark.parametrize(
    ("name", "speed", "printed"), [("U", 8, 0.690), ("U", 12, 0.838), ("V", 8, 0.668), ("V", 12, 0.813)]
)
def test_relative_motion_variance_from_the_thesis_raos(name, speed, printed):
    assert thesis_variance(name, speed) == pytest.approx(printed, rel=0.03)


@pytest.mark.parametrize("name", "UV")
def test_jonswap_matches_the_thesis_spectrum(name):
    theirs = thesis_columns(name, 8)
    ours = jonswap(theirs["omega_rad_s"], SeaState(3.0, THESIS_PERIOD[name]))
    assert ours == pytest.approx(theirs["wave_spectrum_m2s"], abs=0.03)


@pytest.mark.parametrize("heading", [0, 60, 180])
def test_a_ship_follows_a_long_wave(heading):
    """Bow-down pitch is minus the slope, times BM/GM because strip theory has no surge."""
    afloat = thesis_ship("U").hydrostatics
    raos = solve_raos(thesis_model("U"), 0.0, np.radians(heading), np.array([0.05]))
    stiffness_ratio = afloat.bm_longitudinal / (afloat.bm_longitudinal + afloat.kb - 2.7)
    assert raos.heave[0] == pytest.approx(1, abs=0.002)
    assert raos.pitch[0] / raos.wave_number[0] == pytest.approx(
        1j * np.cos(np.radians(heading)) * stiffness_ratio, abs=0.02
    )


def test_following_seas_stay_finite_through_zero_encounter_frequency():
    speed = 16 * KNOT
    raos = solve_raos(thesis_model("U"), speed, 0.0, 9.81 / speed * np.linspace(0.9, 1.1, 201))
    assert np.abs(raos.encounter_frequency).min() < 1e-12
    assert np.abs(raos.heave).max() < 1.5
    assert np.abs(raos.pitch / raos.wave_number).max() < 1.5


def test_validity_warnings_give_value_and_limit():
    assert validity_warnings(100, 10, 5) == []
    fast, stubby = validity_warnings(30, 10, 10)
    assert "0.58" in fast
    assert "3.0" in stubby
