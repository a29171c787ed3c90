import numpy as np
import openpyxl
import pytest

from forefoot.errors import InputError
from forefoot.formats.time_history import Channel, read_time_history

TIME = np.arange(300) / 60
WAVE, PITCH = np.random.default_rng(0).standard_normal((2, 300)).round(4)
CHANNELS = [Channel("wave", "length"), Channel("pitch", "angle")]
HEADER = "time_s,wave_mm,pitch_deg"


def rows(time=TIME, wave=WAVE):
    return [f"{t:.3f},{w},{p}" for t, w, p in zip(time, wave, PITCH, strict=True)]


def changed(values, where, value):
    values = values.copy()
    values[where] = value
    return values


def read(folder, lines, channels=CHANNELS, **options):
    (path := folder / "run.csv").write_text("\n".join(lines) + "\n", encoding="utf-8")
    return read_time_history(path, channels, **options)


def check(history):
    assert history.step == pytest.approx(1 / 60, rel=1e-3)
    assert history.values == pytest.approx(np.array([WAVE / 1000, np.radians(PITCH)]))
    assert not history.warnings


def test_tables_as_loggers_and_spreadsheets_write_them(tmp_path):
    check(read(tmp_path, [HEADER, *rows()]))
    check(read(tmp_path, [HEADER, *rows()], [Channel("wave_mm", "length"), Channel("Pitch (deg)", "angle", "deg")]))
    european = [row.replace(",", ";").replace(".", ",") for row in rows(1000 * TIME)]
    named = [Channel("WP 1", "length"), Channel("RY", "angle", "deg")]
    check(read(tmp_path, ["Run 12", "Zeit;WP 1;RY", "ms;mm;", *european], named, time_column="Zeit"))
    check(read(tmp_path, ["n,wave [mm],pitch [°]", *rows(np.arange(300))], rate=60.0))
    book = openpyxl.Workbook()
    for row in [HEADER.split(","), *np.column_stack([TIME, WAVE, PITCH]).tolist()]:
        book.active.append(row)
    book.save(tmp_path / "run.xlsx")
    check(read_time_history(tmp_path / "run.xlsx", CHANNELS))


def test_thousands_marks_need_the_decimal_mark(tmp_path):
    wave = (1000 * WAVE).round()
    lines = [f"{1000 * t:,.0f};{w:,.0f};{p:.0f}".replace(",", ".") for t, w, p in zip(TIME, wave, PITCH, strict=True)]
    lines = ["time_ms;wave_mm;pitch_deg", *lines]
    with pytest.raises(InputError, match=r"line 62, column time_ms: .1\.000. could be 1 or 1000\. Set decimal_mark"):
        read(tmp_path, lines)
    assert read(tmp_path, lines, decimal_mark="comma").values[0] == pytest.approx(wave / 1000)


@pytest.mark.parametrize(("heading", "factor"), [("az (g)", 9.81), ("az [m/s²]", 1.0), ("az_ft_s2", 0.3048)])
def test_accelerations(tmp_path, heading, factor):
    history = read(tmp_path, [f"t,{heading},pitch", *rows()], [Channel("az", "acceleration")])
    assert history.values[0] == pytest.approx(WAVE * factor)


def test_damage_outside_the_window_does_no_harm(tmp_path):
    lines = [HEADER, *rows(wave=changed(WAVE, 3, np.nan))]
    history = read(tmp_path, lines[:10] + lines[20:], window=(0.5, 4.5))
    assert history.values[0] == pytest.approx(WAVE[30:271] / 1000)


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ([HEADER, *rows()[:60], *rows()[61:]], "line 62, column time_s: there is a gap from 0.983 to 1.017 s"),
        ([HEADER, *rows(changed(TIME, 60, 0.5))], "line 62, column time_s: time goes back from 0.983 to 0.5 s"),
        ([HEADER, *rows(changed(TIME, 61, 1.0))], "line 63, column time_s: time stands still at 1 s"),
        ([HEADER, *rows(np.maximum(TIME, 1.2 * TIME - 0.4))], "line 122, column time_s: time is uneven"),
        ([HEADER, *rows(wave=changed(WAVE, 5, np.nan))], 'line 7, column wave_mm: "nan" is not a number'),
        ([HEADER, *rows(wave=changed(WAVE, 5, 1e300))], "line 7, column wave_mm: 1e.300 cannot be a reading"),
        ([HEADER, *rows(wave=0 * WAVE + 2.5)], "column wave_mm: this channel is 2.5 throughout"),
        ([HEADER, *rows(wave=TIME)], "column wave_mm: this channel is a straight line"),
        ([HEADER, *rows()[:50]], "has 50 samples. That is too short"),
        (["Run 1", "time_s,wave_mm,roll_deg", *rows()], 'line 2: there is no column "pitch". It has .*"roll_deg"'),
        (["time_s,wave,pitch_deg", *rows()], "column wave: this has no unit"),
        (["time_s,wave (V),pitch_deg", *rows()], 'the unit "v" is not one of'),
        (["n,wave_mm,pitch_deg", *rows()], "Name it by time_column, or give rate_hz"),
        (rows(), "there is no row of column names"),
        ([HEADER, *rows(), HEADER, *rows()], "line 303: a second table starts here"),
    ],
)
def test_faults_are_named_with_their_place(tmp_path, lines, message):
    with pytest.raises(InputError, match=f"run.csv.*{message}"):
        read(tmp_path, lines)


def test_faults_that_depend_on_the_study(tmp_path):
    with pytest.raises(InputError, match="the table gives this in mm, and the study in cm"):
        read(tmp_path, [HEADER, *rows()], [Channel("wave", "length", "cm")])
    with pytest.raises(InputError, match="is named for two channels"):
        read(tmp_path, [HEADER, *rows()], [Channel("wave", "length"), Channel("wave_mm", "length")])
    with pytest.raises(InputError, match="line 103: the line before has no samples"):
        read(tmp_path, ["n,wave_mm,pitch_deg", *rows()[:100], ",,", *rows()[101:]], rate=60.0)


@pytest.mark.parametrize(
    ("wave", "message"),
    [
        (changed(WAVE, 100, -999), "run.csv, line 102, column wave_mm: -999 is 17 standard deviations out"),
        (changed(WAVE, slice(100, 130), 0), "run.csv, line 102, column wave_mm: the channel stays at 0 for 30 samples"),
        (np.minimum(WAVE, 1.5), "samples are at 1.5, and none beyond"),
    ],
)
def test_a_damaged_channel_draws_a_warning(tmp_path, wave, message):
    (warning,) = read(tmp_path, [HEADER, *rows(wave=wave)]).warnings
    assert message in warning
