"""Compares the motions in measured time histories with the predicted motions."""

from dataclasses import dataclass
from functools import cached_property, partial
from pathlib import Path

import numpy as np

from forefoot.diagnostics import StudyWarning
from forefoot.errors import InputError
from forefoot.hull.ship import Ship
from forefoot.loads.motions import Motions
from forefoot.loads.service.courses import IMPORTED_MOTIONS_INCOMPLETE, STRIP_THEORY_RANGE
from forefoot.loads.service.service import Service
from forefoot.records import Record
from forefoot.runtime.stages import Stages
from forefoot.seakeeping.imported.heave_pitch import covers
from forefoot.seakeeping.measurements.measured_sea import MeasuredSea
from forefoot.seakeeping.measurements.welch import Transfer
from forefoot.seakeeping.motions.heave_pitch import validity_warnings
from forefoot.seakeeping.motions.rigid_body import RigidMotion
from forefoot.seakeeping.sea.spreading import folded
from forefoot.study.inputs.settings import Settings
from forefoot.study.topics.result import TopicAnalysis, TopicResult
from forefoot.study.topics.tank_records.inputs import LATERAL, MeasuredResponse, TankRun, is_of_this_hull, read_run
from forefoot.study.topics.tank_records.warnings import RECORD_DISAGREES, RECORD_INCOHERENT, RECORD_QUALITY
from forefoot.units import Array

# The unit in which each quantity is reported, and the factor from SI to that unit.
REPORTED_UNITS = {"length": ("m", 1.0), "angle": ("deg", 180 / np.pi), "acceleration": ("m/s2", 1.0)}
# Agreement is judged only if the wave explains this share of a response's variance.
LEAST_COHERENCE = 0.5
# Beyond this ratio of amplitudes or this phase in deg, a mistake in the input is likelier than a fault of the theory.
ODD_RATIO = 2.0
ODD_PHASE = 90.0
# The share by which the segments' resolution may lower a peak without a warning.
PEAK_LOSS = 0.1


def read_tank_records(settings: Settings, ship: Ship, service: Service, stages: Stages) -> TopicAnalysis | None:
    """The analysis of this hull's tank records. None if it has no record."""
    runs = {}
    for number, name in enumerate(settings.study.records, 1):
        if is_of_this_hull(settings, name):
            runs[number] = read_run(settings, name, service)
    return partial(_analyse, settings.path, runs) if runs else None


@dataclass(frozen=True, eq=False)
class ResponseComparison:
    """One response, measured and predicted. `rao` is the prediction at the sea's close frequencies."""

    sea: MeasuredSea
    response: MeasuredResponse
    rao: Array

    @cached_property
    def measured(self) -> Transfer:
        return self.sea.rao(self.response.values)

    @cached_property
    def resolved(self) -> Transfer:
        """The prediction, smoothed to the frequency resolution of the measurement."""
        return self.sea.as_resolved(self.rao)

    @property
    def predicted(self) -> Array:
        """The predicted RAO at the frequencies of the measurement, with no smoothing."""
        return np.interp(self.sea.encounter_frequency, self.sea.close_frequencies, self.rao)

    @property
    def coherence(self) -> float:
        """The share of the response's variance that the wave explains."""
        return float(np.average(self.measured.coherence, weights=self.measured.density))

    def share_of_measured(self, size: Array) -> float:
        """The RMS of `size` divided by the RMS of the measured RAO, both weighted by the wave spectrum."""
        return float(np.sqrt(size**2 @ self.sea.density / (np.abs(self.measured.ratio) ** 2 @ self.sea.density)))

    @property
    def phase_difference(self) -> float | None:
        """The RMS difference of phase in deg, weighted by the response. None if symmetry predicts no motion."""
        product = self.measured.ratio * self.resolved.ratio.conj()
        weight = np.abs(product) * self.sea.density
        return float(np.sqrt(np.average(np.angle(product, deg=True) ** 2, weights=weight))) if weight.any() else None


def _analyse(study: Path, runs: dict[int, TankRun], motions: Motions) -> TopicResult:
    """`runs` are keyed by their position in the `study` file, from 1."""
    records = []
    blocks = []
    warnings = []
    for number, run in runs.items():
        comparisons = _compare(study, run, motions)
        channels = [_channel_record(run, comparison) for comparison in comparisons]
        records.append({"name": run.name, "number": number, **_run_record(run, motions.service), "channels": channels})
        blocks += [_columns(run, comparison) for comparison in comparisons]
        run_warnings = run.warnings + _theory_warnings(run, motions.service)
        for comparison, channel in zip(comparisons, channels, strict=True):
            run_warnings += _channel_warnings(comparison, channel)
        warnings += [warning.prefixed(f'Record "{run.name}": ') for warning in run_warnings]
    return TopicResult({"runs": records}, {"tank_records": blocks}, warnings)


def _compare(study: Path, run: TankRun, motions: Motions) -> list[ResponseComparison]:
    """Each measured response of a run, with its prediction."""
    case = next(number for number, result in enumerate(motions.cases) if result.case.condition is run.condition)
    frequency = run.sea.encounter.wave_frequency(run.sea.close_frequencies)
    motion = motions.rigid(case, run.speed_kn, run.heading_deg, frequency)
    lateral = [response.name for response in run.responses if response.is_lateral]
    if lateral and motion.lateral is None:
        raise InputError(
            f"{study}: [records.{run.name}] has {lateral[0]}, which cannot be predicted, because the ship is not "
            "stable upright. Check vcg_m."
        )
    return [
        ResponseComparison(run.sea, response, _predicted(motion, response, run.wave_x)) for response in run.responses
    ]


def _predicted(motion: RigidMotion, response: MeasuredResponse, wave_x: float | None) -> Array:
    """The complex RAO of a response. Its phase is a lead on the wave at `wave_x`, or else at the centre of gravity."""
    raos = motion.vertical
    point = np.array([raos.lcg, 0.0, motion.vcg]) if response.point is None else response.point
    if response.measures == "pitch":
        rao = raos.pitch
    elif response.measures == "sway":
        rao = motion.sideways(point)
    elif response.measures in LATERAL:
        assert motion.lateral is not None
        rao = motion.lateral[LATERAL.index(response.measures)]
    else:
        rao = motion.rise(point) * (-(raos.encounter_frequency**2) if response.quantity == "acceleration" else 1.0)
    arm = 0.0 if wave_x is None else wave_x - raos.lcg
    return np.asarray(rao * np.exp(1j * raos.wave_number * arm * np.cos(raos.heading)))


def _run_record(run: TankRun, service: Service) -> Record:
    sea = run.sea
    imported = service.imported.get((run.speed_kn, folded(run.heading_deg)))
    return {
        "file": run.file,
        "scale": run.scale,
        "speed_kn": round(run.speed_kn, 2),
        "heading_deg": run.heading_deg,
        **({"condition": run.condition.name} if run.condition.name else {}),
        "imported_motions": imported and imported.file,
        "duration_s": sea.welch.samples * sea.welch.step,
        "waves": run.waves,
        "segments": sea.welch.segments,
        "resolution_rad_s": sea.welch.resolution,
        "hs_m": sea.significant_height,
        "tp_s": sea.peak_period,
        "band_rad_s": sea.wave_frequency[[0, -1]].tolist(),
        "has_phase": run.wave_x is not None,
    }


def _channel_record(run: TankRun, comparison: ResponseComparison) -> Record:
    response = comparison.response
    measured = comparison.measured
    resolved = comparison.resolved
    (unit, factor) = REPORTED_UNITS[response.quantity]
    is_judged = comparison.coherence >= LEAST_COHERENCE
    difference = np.abs(resolved.ratio) - np.abs(measured.ratio)
    return {
        "name": response.name,
        "point_m": None if response.point is None else response.point.tolist(),
        "unit": unit,
        "significant_amplitude": 2 * float(response.values.std()) * factor,
        "measured_in_band": run.sea.significant_amplitude(measured.density) * factor,
        "predicted_in_band": run.sea.significant_amplitude(resolved.density) * factor,
        "coherence": comparison.coherence,
        "rao_difference": comparison.share_of_measured(difference) if is_judged else None,
        "random_error": comparison.share_of_measured(measured.error) if is_judged else None,
        "phase_difference_deg": comparison.phase_difference if is_judged and run.wave_x is not None else None,
    }


def _columns(run: TankRun, comparison: ResponseComparison) -> Record:
    """One response's block of `tank_records.csv`, with a row for each frequency."""
    sea = run.sea
    measured = comparison.measured
    (unit, factor) = REPORTED_UNITS[comparison.response.quantity]

    def phase(rao: Array) -> Array | None:
        return None if run.wave_x is None else np.angle(rao, deg=True)

    return {
        "record": run.name,
        "channel": comparison.response.name,
        "unit": unit,
        "omega_rad_s": sea.wave_frequency,
        "encounter_rad_s": sea.encounter_frequency,
        "wave_spectrum_m2_s": sea.by_wave_frequency(sea.density),
        "spectrum": sea.by_wave_frequency(measured.density) * factor**2,
        "predicted_spectrum": sea.by_wave_frequency(comparison.resolved.density) * factor**2,
        "rao": np.abs(measured.ratio) * factor,
        "rao_error": measured.error * factor,
        "coherence": measured.coherence,
        "rao_from_spectra": np.sqrt(measured.density / sea.density) * factor,
        "predicted_rao": np.abs(comparison.predicted) * factor,
        "resolved_rao": np.abs(comparison.resolved.ratio) * factor,
        "phase_deg": phase(measured.ratio),
        "predicted_phase_deg": phase(comparison.predicted),
    }


def _theory_warnings(run: TankRun, service: Service) -> list[StudyWarning]:
    """Warnings about the range of strip theory, if it predicts the run or fills a gap in imported motions."""
    ship = run.condition.afloat
    afloat = ship.hydrostatics
    messages = validity_warnings(afloat.waterline_length, afloat.waterline_beam, run.sea.encounter.speed, ship.spacing)
    warnings = STRIP_THEORY_RANGE.each(messages)
    imported = service.imported.get((run.speed_kn, folded(run.heading_deg)))
    if imported is None:
        return warnings
    gaps = []
    is_covered = covers(imported.raos, run.sea.wave_frequency)
    if not is_covered.all():
        gaps.append(f"{(~is_covered).sum()} of its {len(is_covered)} frequencies")
    if run.heading_deg % 180 and any(response.is_lateral for response in run.responses):
        gaps.append("sway, roll and yaw")
    if not gaps:
        return []
    message = f"For {', and for '.join(gaps)}, strip theory stands in for {imported.file}."
    return [IMPORTED_MOTIONS_INCOMPLETE(message), *warnings]


def _channel_warnings(comparison: ResponseComparison, channel: Record) -> list[StudyWarning]:
    """Warnings about one response. `channel` is its record in the summary."""
    name = channel["name"]
    if channel["rao_difference"] is None:
        message = (
            f"The wave explains {comparison.coherence:.0%} of the {name}, under {LEAST_COHERENCE:.0%}, so its RAO is "
            "too low and agreement is not judged. The causes are noise, a short-crested sea, a motion that is not "
            "linear, or a probe that is far off or does not travel with the model."
        )
        return [RECORD_INCOHERENT(message)]
    warnings = []
    ratio = channel["predicted_in_band"] / channel["measured_in_band"]
    if not 1 / ODD_RATIO < ratio < ODD_RATIO:
        message = f"The predicted {name} is {ratio:.2g} times the measured. Check its unit, the scale and heading."
        warnings.append(RECORD_DISAGREES(message))
    phase = channel["phase_difference_deg"] or 0.0
    if phase > ODD_PHASE:
        message = f"The phase of the {name} is {phase:.0f} deg out. Check its sign, and the place of the probe."
        warnings.append(RECORD_DISAGREES(message))
    frequency = comparison.sea.close_frequencies
    low, high = comparison.sea.encounter_frequency[[0, -1]]
    true_peak = np.abs(comparison.rao[(frequency >= low) & (frequency <= high)]).max()
    resolved_peak = np.abs(comparison.resolved.ratio).max()
    if resolved_peak < (1 - PEAK_LOSS) * true_peak:
        message = (
            f"Segments this short lower the predicted peak of the {name} by {1 - resolved_peak / true_peak:.0%}, and "
            "so the measured one too. A longer segment_s resolves it better."
        )
        warnings.append(RECORD_QUALITY(message))
    return warnings
