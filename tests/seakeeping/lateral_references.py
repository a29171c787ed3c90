"""Five motions against VERES and Capytaine. Differences are complex, and rotations are per wave slope."""

from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np
from support.hulls.files import sample
from support.hulls.offsets import hull_from, wigley_offsets
from support.shared_data import shared_file

from forefoot.seakeeping.motions.encounter import keeps_pace
from forefoot.seakeeping.motions.heave_pitch import solve_raos, strip_model
from forefoot.seakeeping.motions.sway_roll_yaw import lateral_model, solve_lateral
from forefoot.units import KNOT

SWAY, HEAVE, ROLL, PITCH, YAW = range(5)
LATERAL, VERTICAL = [SWAY, ROLL, YAW], [HEAVE, PITCH]
S175_SPEEDS, CAPYTAINE_HEADINGS = (0, 10, 20), (90, 120, 150)
# VERES's viscous damping is not recorded. This round figure is an assumption, and was not fitted.
S175_ROLL_DAMPING = 0.05
# Encounter frequencies in rad/s, which take in VERES's roll resonance at 0.30 and ours at 0.35.
S175_RESONANCE = (0.25, 0.40)
WIGLEY_RESONANCE = (0.675, 0.925)


def rms(values):
    return np.sqrt(np.mean(np.abs(values) ** 2, axis=-1))


def within(values, band):
    return (band[0] <= values) & (values <= band[1])


def per_slope(motions, frequency, kinds):
    return motions / np.where(np.c_[kinds] < ROLL, 1.0, frequency**2 / 9.81)


def lateral_motions(raos):
    return per_slope(np.array([raos.sway, raos.roll, raos.yaw]), raos.wave_frequency, LATERAL)


def vertical_motions(raos):
    return per_slope(np.array([raos.heave, raos.pitch]), raos.wave_frequency, VERTICAL)


@cache
def s175_vertical():
    return strip_model(sample("s175.mgf").hull, 9.5, 42.0, 9.55, 1025.0)


@cache
def s175_lateral():
    """The gyradii and VCG are from VERES's own data check, HYDRO/vessels_shipx/s175/s175.hyd in cybergalactic/MSS."""
    return lateral_model(sample("s175.mgf").hull, 9.5, 8.331, 42.0, 9.55, 1025.0)


@cache
def wigley_vertical():
    return strip_model(hull_from(wigley_offsets()), 6.25, 25.0, 4.25, 1025.0)


@cache
def wigley_lateral():
    return lateral_model(hull_from(wigley_offsets()), 6.25, 3.5, 25.0, 4.25, 1025.0)


@cache
def veres():
    """Frequencies, and motions by speed in kn and our heading.

    VERES has x aft, y to starboard and z up, and its waves run to starboard. Ours run to port, so we take the mirror
    image: sway and roll keep their signs, and pitch and yaw change theirs. Its motion point is at the LCG.
    """
    *head, body = shared_file("validation/raos/s175_veres.re1").read_text().split("\n", 10)
    vcg, (speeds, headings, count, _) = float(head[8].split()[1]), map(int, head[9].split())
    tables = {}
    for block in np.array(body.split(), float).reshape(speeds, -1):
        speed, point_height = block[0], block[4]
        for table in block[5:].reshape(headings, -1):
            rows = table[1:].reshape(count, -1)
            frequency, motions = rows[:, 0], (rows[:, 5::3] + 1j * rows[:, 6::3]).T * np.c_[[1, 1, 1, -1, -1]]
            motions[SWAY] -= (vcg - point_height) * motions[ROLL]
            tables[round(speed / KNOT), 180 - round(table[0])] = per_slope(motions, frequency, range(5))
    return frequency, tables


def veres_vertical_errors(speed_kn, heading):
    frequency, tables = veres()
    ours = solve_raos(s175_vertical(), speed_kn * KNOT, np.radians(heading), frequency)
    return rms(vertical_motions(ours) - tables[speed_kn, heading][VERTICAL])


def veres_lateral_errors(speed_kn, heading, leave_out=True, metacentric_height=None):
    """RMS in sway, roll and yaw, which may leave out the roll resonance and the bridged band."""
    (frequency, tables), model = veres(), s175_lateral()
    if metacentric_height:
        model = replace(model, metacentric_height=metacentric_height)
    ours = solve_lateral(model, speed_kn * KNOT, np.radians(heading), frequency, S175_ROLL_DAMPING)
    bridged = keeps_pace(ours.wave_frequency, ours.encounter_frequency)
    left_out = leave_out & (bridged | within(np.abs(ours.encounter_frequency), S175_RESONANCE))
    return rms((lateral_motions(ours) - tables[speed_kn, heading][LATERAL])[:, ~left_out])


def capytaine(name, heading, kinds):
    """Frequencies and motions. Capytaine's time factor is the conjugate of ours."""
    rows = np.loadtxt(Path(__file__).with_name(f"{name}_capytaine.csv"), complex, delimiter=",", skiprows=1)
    rows = rows[rows[:, 0] == heading]
    return rows[:, 1].real, per_slope(rows[:, 2:].T.conj(), rows[:, 1].real, kinds)


def capytaine_vertical_errors(heading):
    frequency, theirs = capytaine("wigley", heading, range(5))
    return rms(vertical_motions(solve_raos(wigley_vertical(), 0.0, np.radians(heading), frequency)) - theirs[VERTICAL])


def capytaine_lateral(name, heading):
    """RMS in sway, roll and yaw away from the roll resonance; then our greatest roll and Capytaine's."""
    if name == "wigley":
        model, damping, resonance = wigley_lateral(), 0.0, WIGLEY_RESONANCE
        frequency, theirs = capytaine(name, heading, range(5))
        theirs = theirs[LATERAL]
    else:
        model, damping, resonance = s175_lateral(), S175_ROLL_DAMPING, S175_RESONANCE
        frequency, theirs = capytaine(name, heading, LATERAL)
    ours = lateral_motions(solve_lateral(model, 0.0, np.radians(heading), frequency, damping))
    return rms((ours - theirs)[:, ~within(frequency, resonance)]), np.abs(ours[1]).max(), np.abs(theirs[1]).max()


def greatest_in_quartering_seas(model, length, froude):
    """Of sway, roll and yaw, over headings and through zero encounter frequency."""
    speed, greatest = froude * np.sqrt(9.81 * length), []
    for heading in np.radians([15, 30, 45, 60, 75]):
        frequency = 9.81 / (speed * np.cos(heading)) * np.linspace(0.7, 1.3, 61)
        greatest.append(np.abs(lateral_motions(solve_lateral(model, speed, heading, frequency, 0.05))).max(axis=1))
    return np.max(greatest, axis=0)


def step_at_zero_encounter(model, speed):
    """The jumps in heave and in pitch, in following seas."""
    raos = solve_raos(model, speed, 0.0, 9.81 / speed * np.array([1 - 1e-9, 1 + 1e-9]))
    return np.abs(np.diff(vertical_motions(raos))).ravel()


def table_rows():
    """The measured rows of docs/validation/lateral-motions.md."""
    for headings in (range(90, 181, 10), range(0, 90, 10)):
        for speed in S175_SPEEDS:
            vertical = np.max([veres_vertical_errors(speed, heading) for heading in headings], axis=0)
            away, whole = (
                np.max([veres_lateral_errors(speed, heading, leave_out) for heading in headings], axis=0)
                for leave_out in (True, False)
            )
            yield _row(f"{headings[0]} to {headings[-1]}", speed, *vertical, *away[[0, 2, 1]], *whole[[0, 2, 1]])
    for speed, heading in ((0, 90), (20, 120), (20, 60)):
        yield _row(heading, speed, *(veres_lateral_errors(speed, heading, False, gm)[1] for gm in (None, 0.76)))
    for name in ("Wigley", "S175"):
        for heading in CAPYTAINE_HEADINGS:
            vertical = capytaine_vertical_errors(heading) if name == "Wigley" else ("-", "-")
            errors, *peaks = capytaine_lateral(name.lower(), heading)
            yield _row(name, heading, *vertical, *errors[[0, 2, 1]], *(f"{peak:.1f}" for peak in peaks))
    for name, model, length in (("S175", s175_lateral(), 175), ("Wigley", wigley_lateral(), 100)):
        greatest = (greatest_in_quartering_seas(model, length, froude) for froude in (0.1, 0.25, 0.4))
        yield _row(name, *(f"{sway:.2f}, {yaw:.2f}" for sway, _, yaw in greatest))


def _row(*cells):
    return f"| {' | '.join(f'{cell:.3f}' if isinstance(cell, float) else str(cell) for cell in cells)} |"


def missing_from_docs(name, rows):
    page = (Path(__file__).parents[2] / "docs" / f"{name}.md").read_text(encoding="utf-8")
    return [row for row in rows if row not in page]
