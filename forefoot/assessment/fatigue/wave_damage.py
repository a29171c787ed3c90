"""The fatigue damage of wave-frequency stress, by a spectral method, in every sea of a service."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from forefoot.assessment.fatigue.damage_source import SourceDamage, StressReading, UnitStress
from forefoot.assessment.fatigue.locations import FatigueLocations
from forefoot.assessment.fatigue.wave_estimate import WaveEstimate
from forefoot.assessment.loads.wave_setup import Waves
from forefoot.assessment.loads.wave_spectra import ConditionSpectra
from forefoot.fatigue.curves import SnCurve
from forefoot.fatigue.planes import on_worst_plane
from forefoot.fatigue.spectral import METHODS, exceedance_rate
from forefoot.loads.motions import Motions
from forefoot.runtime.parallel import by_chunk
from forefoot.units import YEAR, Array

LOCATIONS_AT_ONCE = 64


@dataclass(frozen=True, eq=False)
class WaveStress(UnitStress):
    """`by_column` (locations, wave load cases) is the normal stress on each location's worst plane, in Pa.

    `level` is its RMS, as `WaveEstimate` takes it. Where `is_mirrored`, both are for the side that is not modelled.
    """

    by_column: Array
    level: Array
    is_mirrored: Array

    @property
    def size(self) -> float:
        return float(self.level.max())

    def scaled(self, factor: Array | float) -> "WaveStress":
        return WaveStress(factor * self.by_column, factor * self.level, self.is_mirrored)


@dataclass(frozen=True, eq=False)
class WaveDamage:
    """A `DamageSource`, by the spectral `method`. It counts in the life of the service, and not in that of a case."""

    waves: Waves
    motions: Motions
    method: str

    name = "waves"
    has_estimate = True

    @property
    def load_names(self) -> list[str]:
        return [load.name for load in self.waves.load_sets]

    @property
    def is_sound_at_supports(self) -> bool:
        return self.waves.has_girder_bending

    @cached_property
    def spectra(self) -> list[ConditionSpectra]:
        return [condition.spectra for condition in self.waves.conditions]

    @cached_property
    def estimate(self) -> WaveEstimate:
        return WaveEstimate(self.spectra, self.waves.count, self.method)

    @cached_property
    def mirror(self) -> Array:
        """The sign for each wave load case that turns the stress at a place into the stress at its mirror image."""
        signs = np.ones(self.waves.count, np.float32)
        for spectra in self.spectra:
            signs[spectra.columns[spectra.is_odd]] = -1
        return signs

    @cached_property
    def has_worse_side(self) -> bool:
        """Whether the side that is not modelled can have more damage: the seas must come more from one bow."""
        last = self.waves.load_sets[-1]
        if last.is_symmetric or not last.is_half:
            return False
        for spectra in self.spectra:
            courses = [(speed, heading % 360) for speed, heading in spectra.courses]
            seconds = dict(zip(courses, spectra.seconds, strict=True))
            for (speed, heading), own in seconds.items():
                if not np.allclose(own, seconds.get((speed, -heading % 360), 0.0)):
                    return True
        return False

    def read(self, reading: StressReading) -> WaveStress:
        """The stress on the worse side of the ship."""
        tensors = np.concatenate([reading.tensors[name] for name in self.load_names])
        modelled = self._on_worst_plane(tensors, reading, is_mirrored=False)
        if not self.has_worse_side:
            return modelled
        mirrored = self._on_worst_plane(tensors * self.mirror[:, None, None], reading, is_mirrored=True)
        is_worse = np.zeros(len(modelled), bool)
        for name, rows in reading.locations.by_curve():
            curve = reading.curves[name]
            own = self._per_year(curve, modelled.take(rows), reading.exact)
            is_worse[rows] = self._per_year(curve, mirrored.take(rows), reading.exact) > own
        return modelled.with_rows(is_worse, mirrored.take(is_worse))

    def damage(
        self, locations: FatigueLocations, stress: WaveStress, curve: SnCurve, scale: Array, exact: bool
    ) -> SourceDamage:
        return SourceDamage(total=self._per_year(curve, stress.scaled(scale[:, None]), exact))

    def damage_by_sea(self, location: FatigueLocations, stress: WaveStress, curve: SnCurve) -> Array:
        cases = self.motions.service.cases
        seconds = np.array([YEAR * case.weight * case.at_sea_fraction * case.sea_shares for case in cases])
        return np.asarray(seconds * self.rates_by_case(curve, stress))

    def range_histogram(self, location: FatigueLocations, stress: WaveStress, edges: Array) -> Array:
        exceeding = np.zeros(len(edges))
        for spectra in self.spectra:
            moments = spectra.moments(spectra.squared_raos(stress.by_column))
            exceeding += spectra.seconds[spectra.is_met] @ exceedance_rate(self.method, moments, edges)
        return -np.diff(exceeding)

    def exact_per_year(self, curve: SnCurve, by_column: Array, method: str | None = None) -> Array:
        """The damage in a year at each location, summed sea by sea. `method` replaces the study's spectral method."""

        def of_some(rows: slice) -> Array:
            rates = self.rates(curve, by_column[rows], method)
            pairs = zip(self.spectra, rates, strict=True)
            return np.sum([np.tensordot(spectra.seconds, rate, 2) for spectra, rate in pairs], axis=0)

        return by_chunk(of_some, len(by_column), LOCATIONS_AT_ONCE)

    def rates(self, curve: SnCurve, by_column: Array, method: str | None = None) -> list[Array]:
        """For each loading condition, the damage in a second as (courses, seas, locations)."""
        by_condition = []
        for spectra in self.spectra:
            rates = np.zeros((*spectra.seconds.shape, len(by_column)))
            moments = spectra.moments(spectra.squared_raos(by_column))
            rates[spectra.is_met] = METHODS[method or self.method](curve, moments)
            by_condition.append(rates)
        return by_condition

    def rates_by_case(self, curve: SnCurve, stress: WaveStress) -> Array:
        """The damage in a second at one location, as (cases, seas)."""
        rates = self.rates(curve, stress.by_column)
        by_case = []
        for result in self.motions.cases:
            case = result.case
            courses = self.spectra[result.condition].courses
            is_kept = [(case.sea_speeds_kn == speed) & (heading == case.heading_deg) for speed, heading in courses]
            by_case.append(np.sum(np.array(is_kept) * rates[result.condition][..., 0], axis=0))
        return np.array(by_case)

    def _on_worst_plane(self, tensors: Array, reading: StressReading, is_mirrored: bool) -> WaveStress:
        normal_stress = on_worst_plane(tensors, self.estimate.covariance, reading.plane_weights)
        by_column = (normal_stress * reading.factor[:, None]).astype(np.float32)
        return WaveStress(by_column, self.estimate.levels(by_column), np.full(len(by_column), is_mirrored))

    def _per_year(self, curve: SnCurve, stress: WaveStress, exact: bool) -> Array:
        if exact:
            return self.exact_per_year(curve, stress.by_column)
        return self.estimate.damage_per_year(curve, stress.level)
