"""A tank record that a study names: checked, and brought to full size."""

from dataclasses import dataclass

import numpy as np

from forefoot import limits
from forefoot.errors import InputError, located, suggestion
from forefoot.formats.tables.columns import words
from forefoot.formats.time_history import UNITS, Channel, TimeHistory, read_time_history
from forefoot.loads.service.conditions import Condition
from forefoot.loads.service.service import Service
from forefoot.seakeeping.imported.heave_pitch import SAME_SPEED
from forefoot.seakeeping.measurements.froude import froude_factor
from forefoot.seakeeping.measurements.measured_sea import Encounter, MeasuredSea
from forefoot.seakeeping.measurements.welch import Welch, levelled, median_period
from forefoot.seakeeping.sea.spreading import folded
from forefoot.study.inputs.points import read_points
from forefoot.study.inputs.settings import Settings
from forefoot.study.schema.tank_records import ChannelTable
from forefoot.units import GRAVITY, KNOT, Array

QUANTITIES = {
    "wave": "length",
    "heave": "length",
    "sway": "length",
    "vertical-motion": "length",
    "pitch": "angle",
    "roll": "angle",
    "yaw": "angle",
    "vertical-acceleration": "acceleration",
}
AT_A_POINT, LATERAL = ("vertical-motion", "vertical-acceleration"), ("sway", "roll", "yaw")
# Of the waves met in a record.
FEWEST_WAVES, USUAL_WAVES = 50, 100
FEWEST_SEGMENTS, FEWEST_WAVES_IN_SEGMENT, FEWEST_SAMPLES_IN_WAVE = 7, 5, 4
# Wavelengths in ship lengths. A sea whose middle is outside these has a wrong scale or unit of time.
SHORTEST_WAVE, LONGEST_WAVE = 0.05, 100.0
# Hs over the length of the peak's wave, in any sea that a tank can make.
GENTLEST, STEEPEST = 0.001, 0.1
# An end of the record is calm if its RMS is under this share of the whole's.
CALM = 0.4


@dataclass(frozen=True, eq=False)
class Response:
    """`values` are at full size, in SI units and with our sign. `point` is in the ship's axes."""

    name: str
    measures: str
    point: Array | None
    values: Array

    @property
    def quantity(self) -> str:
        return QUANTITIES[self.measures]

    @property
    def is_lateral(self) -> bool:
        """Whether its prediction needs sway, roll or yaw."""
        return self.measures in LATERAL or (self.point is not None and bool(self.point[1]))


@dataclass(frozen=True, eq=False)
class TankRun:
    """The wave of `sea` is that on the centreline at `wave_x`, which is None if the probe's place is not known."""

    name: str
    file: str
    scale: float
    condition: Condition
    speed_kn: float
    heading_deg: float
    sea: MeasuredSea
    waves: int
    wave_x: float | None
    responses: list[Response]
    warnings: list[str]


def is_of_this_hull(settings: Settings, name: str) -> bool:
    return _one_of(settings, f"records.{name}", "hull", list(settings.study.hulls)) == settings.hull


def read_run(settings: Settings, name: str, given: Service) -> TankRun:
    table = f"records.{name}"
    for key in ("hull", "condition"):
        if settings.given(table, key):
            settings.get(table, key)
    chosen = _one_of(settings, table, "condition", list(settings.study.conditions))
    condition = next(each for each in given.conditions if each.name == chosen)
    scale, heading = settings.get(table, "scale"), settings.get(table, "heading_deg")
    speed_kn = _speed(settings, table, given)
    channels = _channels(settings, table)
    named = read_points(settings, given.conditions[0].afloat)
    points = [_point(settings, table, channel, named) for channel in channels]
    history = _history(settings, table, channels)
    wave, *responses = (
        Response(
            _label(channel),
            channel.measures,
            point,
            levelled(values) * froude_factor(QUANTITIES[channel.measures], scale) * (-1 if channel.reversed else 1),
        )
        for channel, point, values in zip(channels, points, history.values, strict=True)
    )
    if heading % 180 and given.rolling is None and (lateral := [each.name for each in responses if each.is_lateral]):
        cause = f"is oblique, and {lateral[0]} is predicted only if [operation] headings_deg has an oblique one too."
        raise settings.error(table, "heading_deg", cause)

    ship, step = condition.afloat, history.step * froude_factor("time", scale)
    encounter, period = Encounter(speed_kn * KNOT, np.radians(heading)), median_period(wave.values, step)
    waves, elevation, wave_x = round(len(wave.values) * step / period), wave.values, None
    if settings.given(table, "probe_x_m") is not None or settings.given(table, "probe_y_m") is not None:
        # Done before the record is cut up, since a delay within the segments would bias the RAO low.
        wave_x, (x, y) = ship.hydrostatics.lcb, (settings.get(table, key) for key in ("probe_x_m", "probe_y_m"))
        elevation = encounter.carried(elevation, step, wave_x - x, -y)
    place = f"{settings.path}: [{table}], {settings.get(table, 'file')}:"
    with located(place):
        _check_sampling(waves, period, step, encounter, ship.lpp)
    welch = Welch(step, len(elevation), _segment_length(settings, table, history, waves))
    with located(place):
        sea = MeasuredSea.of(elevation, welch, encounter, SHORTEST_WAVE * ship.lpp)
    limits.FREQUENCIES.check(len(sea.close_frequencies), f"{settings.path}: [{table}] segment_s")
    file, doubts = settings.get(table, "file"), _doubts(sea, wave.values, waves)
    return TankRun(name, file, scale, condition, speed_kn, heading, sea, waves, wave_x, responses, doubts)


def _one_of(settings: Settings, table: str, key: str, names: list[str]) -> str | None:
    name = settings.given(table, key)
    if name is None and len(names) > 1:
        raise settings.error(table, key, f"is missing. Choose from: {', '.join(names)}.")
    if name is not None and name not in names:
        advice = suggestion(name, names) if names else "The study has none."
        raise settings.error(table, key, f'= "{name}" is not among [{key}s]. {advice}')
    return name or next(iter(names), None)


def _speed(settings: Settings, table: str, given: Service) -> float:
    """In kn at full size."""
    keys = [key for key in ("speed_kn", "model_speed_m_s") if settings.given(table, key) is not None]
    if len(keys) != 1:
        raise InputError(f"{settings.path}: [{table}] needs either speed_kn or model_speed_m_s, and not both.")
    speed = float(settings.get(table, keys[0]))
    if keys != ["speed_kn"]:
        speed *= froude_factor("speed", settings.get(table, "scale")) / KNOT
    if not given.imported:
        return speed
    heading = folded(settings.get(table, "heading_deg"))
    for own, direction in given.imported:
        if direction == heading and abs(own - speed) * KNOT <= SAME_SPEED:
            return own
    raise InputError(
        f"{settings.path}: [{table}] is a run at {speed:.4g} kn and {heading:g} deg, for which no motions were "
        "imported. Put that speed and heading in [operation], and in [motions] file."
    )


def _channels(settings: Settings, table: str) -> list[ChannelTable]:
    """With the wave first."""
    channels: list[ChannelTable] = settings.get(table, "channels")
    if (count := sum(each.measures == "wave" for each in channels)) != 1:
        raise settings.error(table, "channels", f"should have one that measures the wave, and has {count}.")
    labels = [_label(each) for each in channels]
    for channel, label in zip(channels, labels, strict=True):
        units = UNITS[QUANTITIES[channel.measures]]
        if labels.count(label) > 1:
            raise settings.error(table, "channels", f"has {label} twice.")
        if channel.unit and channel.unit not in units:
            raise settings.error(table, "channels", f"has {label} in {channel.unit}. Choose from: {', '.join(units)}.")
        if channel.column and not words(channel.column):
            raise settings.error(table, "channels", f"has {label} in a column with no letter or digit in its name.")
    return sorted(channels, key=lambda each: each.measures != "wave")


def _label(channel: ChannelTable) -> str:
    return channel.measures.replace("-", " ") + (f" at {channel.point}" if channel.point else "")


def _point(settings: Settings, table: str, channel: ChannelTable, points: dict[str, Array]) -> Array | None:
    if channel.point is None:
        if channel.measures in AT_A_POINT:
            raise settings.error(table, "channels", f"has {_label(channel)} with no point. Name one of [points].")
        return None
    if channel.measures not in (*AT_A_POINT, "sway"):
        cause = f"has {_label(channel)}, but only sway, vertical-motion and vertical-acceleration take a point."
        raise settings.error(table, "channels", cause)
    if channel.point not in points:
        advice = suggestion(channel.point, points) if points else "The study has none."
        raise settings.error(table, "channels", f'names "{channel.point}", which is not among [points]. {advice}')
    return points[channel.point]


def _history(settings: Settings, table: str, channels: list[ChannelTable]) -> TimeHistory:
    time_column, rate, start, end, decimal_mark = (
        None if settings.given(table, key) is None else settings.get(table, key)
        for key in ("time_column", "rate_hz", "start_s", "end_s", "decimal_mark")
    )
    window = -np.inf if start is None else start, np.inf if end is None else end
    if window[1] <= window[0]:
        raise settings.error(table, "end_s", "is not after start_s.")
    path = settings.path_of(table, "file")
    columns = [Channel(each.column or each.measures, QUANTITIES[each.measures], each.unit) for each in channels]
    history = read_time_history(path, columns, time_column, rate, window, decimal_mark)
    if history.has_time:
        settings.refuse(table, ["rate_hz"], f"has no meaning, because {path.name} has a column of time.")
    settings.remark(path, history.notes, history.warnings)
    return history


def _check_sampling(waves: int, period: float, step: float, encounter: Encounter, length: float) -> None:
    """`period` is the median one at which waves were met."""
    if waves < FEWEST_WAVES:
        raise InputError(f"the record is too short. It has about {waves} waves, and a spectrum needs {FEWEST_WAVES}.")
    if period < FEWEST_SAMPLES_IN_WAVE * step:
        raise InputError(
            f"a wave has only {period / step:.1f} samples, and needs {FEWEST_SAMPLES_IN_WAVE}. The sampling is too "
            "slow, or the wave's channel is mostly noise."
        )
    ships_long = 2 * np.pi * GRAVITY / encounter.wave_frequency(np.array(2 * np.pi / period)) ** 2 / length
    if not SHORTEST_WAVE < ships_long < LONGEST_WAVE:
        raise InputError(
            f"waves are met every {period:.3g} s at full size, and so are {ships_long:.3g} ships long. Check the "
            "scale, the speed and the unit of time."
        )


def _segment_length(settings: Settings, table: str, history: TimeHistory, waves: int) -> int:
    """In samples. It is adjusted a little, so that a whole number of segments fills the record."""
    samples = history.values.shape[1]
    duration = samples * history.step
    shares = 1.5 / np.sqrt(waves), FEWEST_WAVES_IN_SEGMENT / waves, 2 / (FEWEST_SEGMENTS + 1)
    usual, shortest, longest = (float(f"{share * duration:.3g}") for share in shares)
    seconds = settings.get(table, "segment_s", usual, "1.5 √n waves, of n")
    if not shortest <= seconds <= longest:
        cause = (
            f"should be from {shortest:g} s, which holds {FEWEST_WAVES_IN_SEGMENT} waves, to {longest:g} s, which "
            f"gives {FEWEST_SEGMENTS} segments."
        )
        raise settings.error(table, "segment_s", cause)
    return 2 * (samples // int(np.ceil(2 * duration / seconds - 0.05)))


def _doubts(sea: MeasuredSea, at_probe: Array, waves: int) -> list[str]:
    doubts, tenth = [], len(at_probe) // 10
    if waves < USUAL_WAVES:
        doubts.append(f"It has about {waves} waves. With under {USUAL_WAVES}, its spectra are coarse and uncertain.")
    for key, end in (("start_s", at_probe[:tenth]), ("end_s", at_probe[-tenth:])):
        if (share := end.std() / at_probe.std()) < CALM:
            doubts.append(f"At one end the waves are {share:.0%} of their usual height, which lowers Hs. Set {key}.")
    steepness = sea.significant_height * 2 * np.pi / (GRAVITY * sea.peak_period**2)
    if not GENTLEST < steepness < STEEPEST:
        doubts.append(
            f"Hs is {steepness:.2g} of the peak's wavelength, outside {GENTLEST} to {STEEPEST}. Check the wave's unit."
        )
    if sea.band[-1] > 0.9 * sea.welch.length / 2:
        doubts.append("The wave has energy at half the sampling rate, so shorter waves may be taken for longer ones.")
    if sea.encounter.closing > 0:
        doubts.append(
            "In following seas three waves share each encounter frequency, and the longest was taken. That is wrong "
            f"if the sea had much energy above {2 * sea.encounter.fold:.3g} rad/s at full size."
        )
    return doubts
