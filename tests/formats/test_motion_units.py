"""Motions in another unit than their file says, files that supply almost nothing, and resonances in long waves."""

from dataclasses import replace

import numpy as np
import pytest
from support.hulls.files import write_table
from support.studies.import_files import FINE, LISTED, imported_motions, true_raos, write_wamit

from forefoot.errors import InputError
from forefoot.hull.lines import Hull
from forefoot.hull.section import Section
from forefoot.seakeeping.imported.heave_pitch import long_wave_error
from forefoot.seakeeping.motions.heave_pitch import Raos, solve_raos, strip_model

HEADER = ("Frequency (rad/s)", "Heave (m/m)", "Heave phase (deg)", "Pitch (deg/deg)", "Pitch phase (deg)")
# What WAMIT writes in its first column, by IPEROUT, for a length scale of 100 m.
FIRST_COLUMNS = {
    "period": lambda omega: 2 * np.pi / omega,
    "frequency": lambda omega: omega,
    "wave-number": lambda omega: 100 * omega**2 / 9.81,
}


def wamit(folder, first_column):
    path = write_wamit(folder / "hull.4", length_scale=100)
    title, *lines = path.read_text().splitlines()
    rows = [line.split() for line in lines]
    lines = [f"{FIRST_COLUMNS[first_column](2 * np.pi / float(row[0])):.6E} {' '.join(row[1:])}" for row in rows]
    path.write_text("\n".join([title, *lines]))
    return path


def table(folder, frequencies=LISTED, header=HEADER, factors=(1, 1, 1, 1, 1), column=None):
    """The Wigley hull's motions at rest in head seas. Each column is multiplied by its factor."""
    raos = true_raos(0, 180, tuple(frequencies))
    slope = raos.pitch / raos.wave_number
    first = frequencies if column is None else column
    values = np.c_[first, abs(raos.heave), np.angle(raos.heave, deg=True), abs(slope), np.angle(slope, deg=True)]
    return write_table(folder / "raos.csv", [("0 kn", "head seas"), header, *(values * factors).tolist()])


def heading(index, text):
    return (*HEADER[:index], text, *HEADER[index + 1 :])


@pytest.mark.parametrize("written", FIRST_COLUMNS)
@pytest.mark.parametrize("stated", FIRST_COLUMNS)
def test_wamits_first_column_is_read_as_stated_and_refused_if_it_is_another(tmp_path, written, stated):
    path = wamit(tmp_path, written)
    keys = f'origin_x_m = 50\nlength_scale_m = 100\nfirst_column = "{stated}"'
    if written == stated:
        (case,) = imported_motions(path, keys)
        assert case.raos.heave[::5] == pytest.approx(true_raos(0, 180, tuple(FINE)).heave[::5], abs=0.005)
        assert case.warnings == []
    else:
        with pytest.raises(InputError, match=r"hull\.4, line \d+: .*first_column"):
            imported_motions(path, keys)


def test_wamit_against_frequency_is_not_taken_for_period(tmp_path):
    with pytest.raises(InputError, match=r'if the first column is period, .* first_column = "frequency"'):
        imported_motions(wamit(tmp_path, "frequency"), "length_scale_m = 100")


@pytest.mark.parametrize(
    ("title", "column", "likely"),
    [
        ("Frequency (rad/s)", LISTED / (2 * np.pi), "frequencies in Hz"),
        ("Frequency", LISTED / (2 * np.pi), "frequencies in Hz"),
        ("Frequency (rad/s)", 2 * np.pi / LISTED, "periods in s"),
        ("Frequency (Hz)", LISTED, "frequencies in rad/s"),
        ("Period (s)", LISTED, "frequencies in rad/s"),
        ("Frequency (rad/s)", LISTED * 50**0.5, "at full scale"),
    ],
)
def test_a_tables_frequencies_in_another_unit_are_refused(tmp_path, title, column, likely):
    with pytest.raises(InputError, match=rf"raos\.csv, line 3: .*{likely}"):
        imported_motions(table(tmp_path, header=heading(0, title), column=column))


@pytest.mark.parametrize(
    ("header", "factors", "message"),
    [
        (heading(2, "Heave phase (rad)"), (1, 1, 1, 1, 1), "If the column is in degrees"),
        (heading(4, "Pitch phase (rad)"), (1, 1, 1, 1, 1), "If the column is in degrees"),
        (HEADER, (1, 1, np.radians(1), 1, np.radians(1)), "If they are in radians"),
        (HEADER, (1, 1, 1, np.radians(1), 1), "pitch over wave slope has an RMS of 0.01"),
        (HEADER, (1, 0, 1, 1, 1), "heave has an RMS of 0.000"),
    ],
)
def test_a_wrong_unit_is_found_with_no_long_wave_to_show_it(tmp_path, header, factors, message):
    with pytest.raises(InputError, match=message):
        imported_motions(table(tmp_path, LISTED[7:], header, factors))


def test_unwrapped_phases_in_radians_are_read(tmp_path):
    raos = true_raos()
    slope = raos.pitch / raos.wave_number
    turns = 2 * np.pi * (np.arange(len(LISTED)) // 9)
    values = np.c_[LISTED, abs(raos.heave), np.angle(raos.heave) - turns, abs(slope), np.angle(slope) - turns]
    header = [text.replace("(deg)", "(rad)") for text in HEADER]
    (case,) = imported_motions(write_table(tmp_path / "raos.csv", [header, *values.tolist()]))
    assert case.comparison.pitch_rms < 0.01


@pytest.mark.parametrize(
    "frequencies",
    [np.linspace(0.1, 0.4, 7), np.linspace(1.2, 2.5, 14), np.array([0.1, 0.15, 0.2, 0.25, 2.0, 2.5])],
    ids=["below the sea", "above it", "on both sides of it"],
)
def test_a_file_that_supplies_almost_nothing_is_refused(tmp_path, frequencies):
    with pytest.raises(InputError, match=r"raos\.csv, line 3: .* supply only \d% of the bow's motion"):
        imported_motions(table(tmp_path, frequencies))


def test_the_decimal_mark_settles_a_table_that_has_two_readings(tmp_path):
    raos = true_raos()
    slope = raos.pitch / raos.wave_number
    values = np.c_[LISTED, abs(raos.heave), np.angle(raos.heave, deg=True), abs(slope), np.angle(slope, deg=True)]
    lines = [";".join(HEADER), *(";".join(f"{value:.3f}".replace(".", ",") for value in row) for row in values)]
    (path := tmp_path / "raos.csv").write_text("\n".join(lines) + "\n")
    assert imported_motions(path, 'decimal_mark = "comma"')[0].comparison.heave_rms < 0.01
    with pytest.raises(InputError):
        imported_motions(path, 'decimal_mark = "point"')
    with pytest.raises(InputError, match="decimal_mark is only for a table"):
        imported_motions(write_wamit(tmp_path / "hull.4"), 'decimal_mark = "point"')


def test_a_resonance_that_strip_theory_shares_is_read_even_if_the_file_starts_past_it():
    """A hull with a thin strut over a deep body, at speed. Its coupled motions are not those of one oscillator."""
    x = np.linspace(0, 30, 11)
    body = 1.2 * np.maximum(1 - (x / 15 - 1) ** 4, 0.05)
    strut = 0.35 * np.maximum(1 - (x / 15 - 1) ** 2, 0.02)
    sections = [Section.through([0, b, b, s, s], [0, 0.5, 1.6, 2.2, 6]) for b, s in zip(body, strut, strict=True)]
    strips = strip_model(Hull(x, tuple(sections)), 3.5, 7.5, 1.75, 1025.0)
    raos = solve_raos(strips, 5.0, np.pi, np.arange(0.7, 2.0, 0.1))
    assert long_wave_error(raos, 30.0, lambda: raos) > 1
    with pytest.raises(InputError):
        long_wave_error(replace(raos, pitch=-raos.pitch), 30.0, lambda: raos)


def oscillators(frequency, natural, damping, factor=1.0):
    """A 30 m craft in head seas, whose heave and pitch are those of a mass on a spring that the wave moves."""
    wave_number = frequency**2 / 9.81
    heave, pitch = (
        np.exp(-1.5 * wave_number) / (1 - (frequency / own) ** 2 + 2j * damping * frequency / own)
        for own in (1.3 * natural, natural)
    )
    return Raos(np.pi, 15.0, frequency, frequency, heave, -1j * factor * wave_number * pitch)


@pytest.mark.parametrize("lowest", [0.1, 0.3, 0.45, 0.6])
@pytest.mark.parametrize("damping", [0.01, 0.1, 0.3])
def test_a_resonance_in_long_waves_is_read_and_its_sign_and_unit_still_checked(lowest, damping):
    """The natural period of pitch is 12.6 s, which is that of a wave 8 ships long."""
    frequency = np.arange(lowest, 2.0, 0.05)
    assert long_wave_error(oscillators(frequency, 0.5, damping), 30.0) is not None
    for factor in (-1, np.degrees(1), np.radians(1)):
        with pytest.raises(InputError, match="pitch over wave slope"):
            long_wave_error(oscillators(frequency, 0.5, damping, factor), 30.0)
