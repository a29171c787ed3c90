"""Reads a tank record, checks it, and brings it to full scale."""

from dataclasses import dataclass

import numpy as np

from forefoot import limits
from forefoot.diagnostics import StudyWarning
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
from forefoot.study.topics.tank_records.warnings import wave_warnings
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
AT_A_POINT = ("vertical-motion", "vertical-acceleration")
LATERAL = ("sway", "roll", "yaw")
# A record that falls short of any of these is refused.
FEWEST_WAVES = 50
FEWEST_SEGMENTS = 7
FEWEST_WAVES_IN_SEGMENT = 5
FEWEST_SAMPLES_IN_WAVE = 4
# Wavelengths in ship lengths. A sea whose middle is outside these has a wrong scale or unit of time.
SHORTEST_WAVE = 0.05
LONGEST_WAVE = 100.0


@dataclass(frozen=True, eq=False)
class MeasuredResponse:
    """One channel's `values` at full scale, in SI units and with Forefoot's sign. `point` is in the ship's axes."""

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
    """One run at full scale: its measured sea, with this number of `waves`, and the ship's `responses`.

    The wave of the `sea` is on the centreline at `wave_x`. That is None if the position of the probe is not known.
    """

    name: str
    file: str
    scale: float
    condition: Condition
    speed_kn: float
    heading_deg: float
    sea: MeasuredSea
    waves: int
    wave_x: float | None
    responses: list[MeasuredResponse]
    warnings: list[StudyWarning]


def is_of_this_hull(settings: Settings, name: str) -> bool:
    return _one_of(settings, f"records.{name}", "hull", list(settings.study.hulls)) == settings.hull


def read_run(settings: Settings, name: str, service: Service) -> TankRun:
    """The run of `[records.NAME]`."""
    table = f"records.{name}"
    settings.optional(table, "hull")
    settings.optional(table, "condition")
    condition_name = _one_of(settings, table, "condition", list(settings.study.conditions))
    condition = next(condition for condition in service.conditions if condition.name == condition_name)
    scale = settings.get(table, "scale")
    heading = settings.get(table, "heading_deg")
    speed_kn = _speed(settings, table, service)
    channels = _channels(settings, table)
    named_points = read_points(settings, service.conditions[0].afloat)
    points = [_point(settings, table, channel, named_points) for channel in channels]
    history = _history(settings, table, channels)
    wave, *responses = (
        _at_full_scale(channel, point, values, scale)
        for channel, point, values in zip(channels, points, history.values, strict=True)
    )
    lateral = [response.name for response in responses if response.is_lateral]
    if lateral and heading % 180 and service.rolling is None:
        cause = f"is oblique, and {lateral[0]} is predicted only if [operation] headings_deg has an oblique one too."
        raise settings.error(table, "heading_deg", cause)

    ship = condition.afloat
    step = history.step * froude_factor("time", scale)
    encounter = Encounter(speed_kn * KNOT, np.radians(heading))
    period = median_period(wave.values, step)
    waves = round(len(wave.values) * step / period)
    elevation = wave.values
    wave_x = None
    if settings.given(table, "probe_x_m") is not None or settings.given(table, "probe_y_m") is not None:
        # The wave is moved before the record is cut up, since a delay within the segments would bias the RAO low.
        wave_x = ship.hydrostatics.lcb
        probe_x = settings.get(table, "probe_x_m")
        probe_y = settings.get(table, "probe_y_m")
        elevation = encounter.carried(elevation, step, wave_x - probe_x, -probe_y)
    file = settings.get(table, "file")
    place = f"{settings.path}: [{table}], {file}:"
    with located(place):
        _check_sampling(waves, period, step, encounter, ship.lpp)
    welch = Welch(step, len(elevation), _segment_length(settings, table, history, waves))
    with located(place):
        sea = MeasuredSea.of(elevation, welch, encounter, SHORTEST_WAVE * ship.lpp)
    limits.FREQUENCIES.check(len(sea.close_frequencies), f"{settings.path}: [{table}] segment_s")
    return TankRun(
        name=name,
        file=file,
        scale=scale,
        condition=condition,
        speed_kn=speed_kn,
        heading_deg=heading,
        sea=sea,
        waves=waves,
        wave_x=wave_x,
        responses=responses,
        warnings=wave_warnings(sea, wave.values, waves),
    )


def _at_full_scale(channel: ChannelTable, point: Array | None, values: Array, scale: float) -> MeasuredResponse:
    sign = -1 if channel.reversed else 1
    scaled = levelled(values) * froude_factor(QUANTITIES[channel.measures], scale) * sign
    return MeasuredResponse(name=_label(channel), measures=channel.measures, point=point, values=scaled)


def _one_of(settings: Settings, table: str, key: str, names: list[str]) -> str | None:
    """The hull or condition that a key chooses from `names`. The key is optional if there is no choice."""
    name = settings.given(table, key)
    if name is None and len(names) > 1:
        raise settings.error(table, key, f"is missing. Choose from: {', '.join(names)}.")
    if name is not None and name not in names:
        advice = suggestion(name, names) if names else "The study has none."
        raise settings.error(table, key, f'= "{name}" is not among [{key}s]. {advice}')
    return name or next(iter(names), None)


def _speed(settings: Settings, table: str, service: Service) -> float:
    """The run's speed in kn at full scale. With imported motions, it is the matching speed of those motions."""
    keys = [key for key in ("speed_kn", "model_speed_m_s") if settings.given(table, key) is not None]
    if len(keys) != 1:
        raise InputError(f"{settings.path}: [{table}] needs either speed_kn or model_speed_m_s, and not both.")
    speed = float(settings.get(table, keys[0]))
    if keys != ["speed_kn"]:
        speed *= froude_factor("speed", settings.get(table, "scale")) / KNOT
    if not service.imported:
        return speed
    heading = folded(settings.get(table, "heading_deg"))
    for imported_speed, direction in service.imported:
        if direction == heading and abs(imported_speed - speed) * KNOT <= SAME_SPEED:
            return imported_speed
    raise InputError(
        f"{settings.path}: [{table}] is a run at {speed:.4g} kn and {heading:g} deg, for which no motions were "
        "imported. Put that speed and heading in [operation], and in [motions] file."
    )


def _channels(settings: Settings, table: str) -> list[ChannelTable]:
    """The checked channels of a record, with the wave first."""
    channels: list[ChannelTable] = settings.get(table, "channels")
    count = sum(channel.measures == "wave" for channel in channels)
    if count != 1:
        raise settings.error(table, "channels", f"should have one that measures the wave, and has {count}.")
    labels = [_label(channel) for channel in channels]
    for channel, label in zip(channels, labels, strict=True):
        units = UNITS[QUANTITIES[channel.measures]]
        if labels.count(label) > 1:
            raise settings.error(table, "channels", f"has {label} twice.")
        if channel.unit and channel.unit not in units:
            raise settings.error(table, "channels", f"has {label} in {channel.unit}. Choose from: {', '.join(units)}.")
        if channel.column and not words(channel.column):
            raise settings.error(table, "channels", f"has {label} in a column with no letter or digit in its name.")
    return sorted(channels, key=lambda channel: channel.measures != "wave")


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
    time_column = settings.optional(table, "time_column")
    rate = settings.optional(table, "rate_hz")
    start = settings.optional(table, "start_s")
    end = settings.optional(table, "end_s")
    decimal_mark = settings.optional(table, "decimal_mark")
    window = -np.inf if start is None else start, np.inf if end is None else end
    if window[1] <= window[0]:
        raise settings.error(table, "end_s", "is not after start_s.")
    path = settings.path_of(table, "file")
    columns = [
        Channel(channel.column or channel.measures, QUANTITIES[channel.measures], channel.unit) for channel in channels
    ]
    history = read_time_history(path, columns, time_column, rate, window, decimal_mark)
    if history.has_time:
        settings.refuse(table, ["rate_hz"], f"has no meaning, because {path.name} has a column of time.")
    settings.record_file_notes(path, history.notes, history.warnings)
    return history


def _check_sampling(waves: int, period: float, step: float, encounter: Encounter, length: float) -> None:
    """Refuse a record that is too short, too coarsely sampled, or of implausibly short or long waves.

    `period` is the median encounter period and `step` the time step, in s at full scale.
    """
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
    """The samples in one segment of Welch's method, adjusted so that a whole number of segments fills the record."""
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
