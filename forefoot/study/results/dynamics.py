"""Summarises natural frequencies, whipping and the simulation."""

from dataclasses import asdict

import numpy as np

from forefoot.assessment.dynamics.extreme_whipping import ExtremeWhipping
from forefoot.assessment.dynamics.natural_modes import NaturalModes
from forefoot.assessment.simulation.check import SimulatedSpot, Simulation
from forefoot.loads.service.service import Service
from forefoot.study.results.models.dynamics import (
    CombinedDamageRecord,
    DryModeRecord,
    DynamicsRecord,
    EstimateRecord,
    SimulatedHotSpotRecord,
    SimulationRecord,
    StaticDamageRecord,
    WetModeRecord,
    WhippingRecord,
)
from forefoot.units import MPA

RADIANS_PER_CYCLE = 2 * np.pi


def summarise_dynamics(modes: NaturalModes, whipping: ExtremeWhipping | None, service: Service) -> DynamicsRecord:
    dry = [DryModeRecord(frequency_hz=mode.frequency / RADIANS_PER_CYCLE, place=mode.place) for mode in modes.dry]
    wet = [
        WetModeRecord(condition=condition.name, frequency_hz=mode.frequency / RADIANS_PER_CYCLE, place=mode.place)
        for condition, wet_modes in zip(service.conditions, modes.wet, strict=True)
        for mode in wet_modes
    ]
    return DynamicsRecord(dry_modes=dry, wet_modes=wet, whipping=_whipping(whipping) if whipping else None)


def _whipping(whipping: ExtremeWhipping) -> WhippingRecord:
    girder = whipping.girder
    return WhippingRecord(
        **whipping.case.case.key,
        midship_inertia_m4=girder.midship_inertia,
        dry_hz=(girder.dry.frequency / RADIANS_PER_CYCLE).tolist(),
        wet_hz=(girder.wet.frequency / RADIANS_PER_CYCLE).tolist(),
        velocity_m_s=whipping.velocity,
        midship_moment_knm=whipping.midship_moment / 1e3,
        hot_spot_ranges_mpa=(whipping.hot_spot_ranges / MPA).tolist(),
    )


def summarise_simulation(simulation: Simulation, service: Service) -> SimulationRecord:
    case = service.cases[simulation.case]
    return SimulationRecord(
        speed_kn=case.sea_speeds_kn[simulation.sea],
        heading_deg=case.heading_deg,
        condition=case.condition.name,
        hs_m=service.climate.height[simulation.sea],
        tp_s=service.climate.peak_period[simulation.sea],
        hours=simulation.hours,
        has_whipping=simulation.has_whipping,
        hot_spots=[_simulated_hot_spot(spot) for spot in simulation.hot_spots],
    )


def _simulated_hot_spot(spot: SimulatedSpot) -> SimulatedHotSpotRecord:
    return SimulatedHotSpotRecord(
        place=spot.place,
        slams_per_year=EstimateRecord(**asdict(spot.slams)),
        damage_per_year=StaticDamageRecord(**asdict(spot.static_damage), level_keel=spot.level_keel_damage),
        wave_damage_per_year=EstimateRecord(**asdict(spot.wave_damage)) if spot.wave_damage else None,
        combined_damage_per_year=CombinedDamageRecord(
            **asdict(spot.combined_damage), without_whipping=spot.damage_without_whipping
        ),
    )
