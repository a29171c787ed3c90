"""Measured time histories against the predicted motions."""

from dataclasses import dataclass
from functools import cached_property, partial
from pathlib import Path

import numpy as np

from forefoot.diagnostics import Severity, WarningKind
from forefoot.errors import InputError
from forefoot.hull.ship import Ship
from forefoot.loads.motions import Motions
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
from forefoot.study.topics.tank_records.inputs import LATERAL, Response, TankRun, is_of_this_hull, read_run
from forefoot.units import Array

# The unit that each quantity is shown in, and how many of it make the SI one.
SHOWN = {"length": ("m", 1.0), "angle": ("deg", 180 / np.pi), "acceleration": ("m/s2", 1.0)}
# Agreement is judged only if the wave explains this share of a response's variance.
LEAST_COHERENCE = 0.5
# Beyond these, a slip in the input is likelier than a fault of the theory: a ratio of sizes, and a phase in deg.
ODD_RATIO, ODD_PHASE = 2.0, 90.0
BLUNTED = 0.1

TANK_RECORD = WarningKind(
    "tank-record", Severity.CAUTION, "A tank record is hard to analyse, or to compare with theory."
)


def read_tank_records(settings: Settings, ship: Ship, service: Service, stages: Stages) -> TopicAnalysis | None:
    names = enumerate(settings.study.records, 1)
    runs = {number: read_run(settings, name, service) for number, name in names if is_of_this_hull(settings, name)}
    return partial(_find, settings.path, runs) if runs else None


@dataclass(frozen=True, eq=False)
class Match:
    """One response, measured and predicted. `rao` is the prediction at the sea's close frequencies."""

    sea: MeasuredSea
    response: Response
    rao: Array

    @cached_property
    def measured(self) -> Transfer:
        return self.sea.rao(self.response.values)

    @cached_property
    def resolved(self) -> Transfer:
        return self.sea.as_resolved(self.rao)

    @property
    def predicted(self) -> Array:
        return np.interp(self.sea.encounter_frequency, self.sea.close_frequencies, self.rao)

    @property
    def coherence(self) -> float:
        return float(np.average(self.measured.coherence, weights=self.measured.density))

    def share_of_measured(self, size: Array) -> float:
        """The RMS of `size` over that of the measured RAO, both weighted by the wave's spectrum."""
        return float(np.sqrt(size**2 @ self.sea.density / (np.abs(self.measured.ratio) ** 2 @ self.sea.density)))

    @property
    def phase_difference(self) -> float | None:
        """The RMS in deg, weighted by the response. None where symmetry predicts no motion."""
        product = self.measured.ratio * self.resolved.ratio.conj()
        weight = np.abs(product) * self.sea.density
        return float(np.sqrt(np.average(np.angle(product, deg=True) ** 2, weights=weight))) if weight.any() else None


def _find(study: Path, runs: dict[int, TankRun], motions: Motions) -> TopicResult:
    records, blocks, warnings = [], [], []
    for number, run in runs.items():
        case = next(index for index, each in enumerate(motions.cases) if each.case.condition is run.condition)
        frequency = run.sea.encounter.wave_frequency(run.sea.close_frequencies)
        motion = motions.rigid(case, run.speed_kn, run.heading_deg, frequency)
        if motion.lateral is None and (lateral := [each.name for each in run.responses if each.is_lateral]):
            raise InputError(
                f"{study}: [records.{run.name}] has {lateral[0]}, which cannot be predicted, because the ship is not "
                "stable upright. Check vcg_m."
            )
        matches = [Match(run.sea, each, _predicted(motion, each, run.wave_x)) for each in run.responses]
        channels = [_channel_record(run, match) for match in matches]
        records.append({"name": run.name, "number": number, **_run_record(run, motions.service), "channels": channels})
        blocks += [_columns(run, match) for match in matches]
        doubts = [*run.warnings, *_theory_doubts(run, motions.service)]
        doubts += [doubt for pair in zip(matches, channels, strict=True) for doubt in _channel_doubts(*pair)]
        warnings += [f'Record "{run.name}": {doubt}' for doubt in doubts]
    return TopicResult({"runs": records}, {"tank_records": blocks}, TANK_RECORD.each(warnings))


def _predicted(motion: RigidMotion, response: Response, wave_x: float | None) -> Array:
    """As a lead on the wave at `wave_x`."""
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


def _run_record(run: TankRun, given: Service) -> Record:
    sea, imported = run.sea, given.imported.get((run.speed_kn, folded(run.heading_deg)))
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


def _channel_record(run: TankRun, match: Match) -> Record:
    response, measured, resolved = match.response, match.measured, match.resolved
    (unit, factor), is_judged = SHOWN[response.quantity], match.coherence >= LEAST_COHERENCE
    difference = np.abs(resolved.ratio) - np.abs(measured.ratio)
    return {
        "name": response.name,
        "point_m": None if response.point is None else response.point.tolist(),
        "unit": unit,
        "significant_amplitude": 2 * float(response.values.std()) * factor,
        "measured_in_band": run.sea.significant_amplitude(measured.density) * factor,
        "predicted_in_band": run.sea.significant_amplitude(resolved.density) * factor,
        "coherence": match.coherence,
        "rao_difference": match.share_of_measured(difference) if is_judged else None,
        "random_error": match.share_of_measured(measured.error) if is_judged else None,
        "phase_difference_deg": match.phase_difference if is_judged and run.wave_x is not None else None,
    }


def _columns(run: TankRun, match: Match) -> Record:
    sea, measured, (unit, factor) = run.sea, match.measured, SHOWN[match.response.quantity]

    def phase(rao: Array) -> Array | None:
        return None if run.wave_x is None else np.angle(rao, deg=True)

    return {
        "record": run.name,
        "channel": match.response.name,
        "unit": unit,
        "omega_rad_s": sea.wave_frequency,
        "encounter_rad_s": sea.encounter_frequency,
        "wave_spectrum_m2_s": sea.by_wave_frequency(sea.density),
        "spectrum": sea.by_wave_frequency(measured.density) * factor**2,
        "predicted_spectrum": sea.by_wave_frequency(match.resolved.density) * factor**2,
        "rao": np.abs(measured.ratio) * factor,
        "rao_error": measured.error * factor,
        "coherence": measured.coherence,
        "rao_from_spectra": np.sqrt(measured.density / sea.density) * factor,
        "predicted_rao": np.abs(match.predicted) * factor,
        "resolved_rao": np.abs(match.resolved.ratio) * factor,
        "phase_deg": phase(measured.ratio),
        "predicted_phase_deg": phase(match.predicted),
    }


def _theory_doubts(run: TankRun, given: Service) -> list[str]:
    ship, sea = run.condition.afloat, run.sea
    afloat, imported = ship.hydrostatics, given.imported.get((run.speed_kn, folded(run.heading_deg)))
    doubts = validity_warnings(afloat.waterline_length, afloat.waterline_beam, sea.encounter.speed, ship.spacing)
    if imported is None:
        return doubts
    lacks = []
    if not (within := covers(imported.raos, sea.wave_frequency)).all():
        lacks.append(f"{(~within).sum()} of its {len(within)} frequencies")
    if run.heading_deg % 180 and any(each.is_lateral for each in run.responses):
        lacks.append("sway, roll and yaw")
    return [f"For {', and for '.join(lacks)}, strip theory stands in for {imported.file}.", *doubts] if lacks else []


def _channel_doubts(match: Match, found: Record) -> list[str]:
    name, doubts = found["name"], []
    if found["rao_difference"] is None:
        return [
            f"The wave explains {match.coherence:.0%} of the {name}, under {LEAST_COHERENCE:.0%}, so its RAO is too "
            "low and agreement is not judged. The causes are noise, a short-crested sea, a motion that is not linear, "
            "or a probe that is far off or does not travel with the model."
        ]
    if not 1 / ODD_RATIO < (ratio := found["predicted_in_band"] / found["measured_in_band"]) < ODD_RATIO:
        doubts.append(f"The predicted {name} is {ratio:.2g} times the measured. Check its unit, the scale and heading.")
    if (phase := found["phase_difference_deg"] or 0.0) > ODD_PHASE:
        doubts.append(f"The phase of the {name} is {phase:.0f} deg out. Check its sign, and the place of the probe.")
    close, (low, high) = match.sea.close_frequencies, match.sea.encounter_frequency[[0, -1]]
    sharp, blunt = np.abs(match.rao[(close >= low) & (close <= high)]).max(), np.abs(match.resolved.ratio).max()
    if blunt < (1 - BLUNTED) * sharp:
        doubts.append(
            f"Segments this short lower the predicted peak of the {name} by {1 - blunt / sharp:.0%}, and so the "
            "measured one too. A longer segment_s resolves it better."
        )
    return doubts
