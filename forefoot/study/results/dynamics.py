"""Natural frequencies, whipping and the simulation, as summary.json holds them."""

from dataclasses import asdict

import numpy as np

from forefoot.assessment.dynamics.extreme_whipping import ExtremeWhipping
from forefoot.assessment.dynamics.natural_modes import Mode, NaturalModes
from forefoot.assessment.simulation.check import SimulatedSpot, Simulation
from forefoot.loads.service.service import Service
from forefoot.records import Record
from forefoot.study.results.waves import condition_key
from forefoot.units import MPA


def dynamics_record(modes: NaturalModes, whipping: ExtremeWhipping | None, service: Service) -> Record:
    by_condition = zip(service.conditions, modes.wet, strict=True)
    return {
        "dry_modes": [_mode(mode) for mode in modes.dry],
        "wet_modes": [condition_key(condition) | _mode(mode) for condition, own in by_condition for mode in own],
        "whipping": _whipping(whipping) if whipping else None,
    }


def _mode(mode: Mode) -> Record:
    return {"frequency_hz": mode.frequency / (2 * np.pi), "place": mode.place}


def _whipping(whipping: ExtremeWhipping) -> Record:
    girder = whipping.girder
    return {
        **whipping.case.case.key,
        "midship_inertia_m4": girder.midship_inertia,
        "dry_hz": (girder.dry.frequency / (2 * np.pi)).tolist(),
        "wet_hz": (girder.wet.frequency / (2 * np.pi)).tolist(),
        "velocity_m_s": whipping.velocity,
        "midship_moment_knm": whipping.midship_moment / 1e3,
        "hot_spot_ranges_mpa": (whipping.hot_spot_ranges / MPA).tolist(),
    }


def simulation_record(simulation: Simulation, service: Service) -> Record:
    case = service.cases[simulation.case]
    return {
        **case.key,
        "speed_kn": float(case.sea_speeds_kn[simulation.sea]),
        "hs_m": float(service.climate.height[simulation.sea]),
        "tp_s": float(service.climate.peak_period[simulation.sea]),
        "hours": simulation.hours,
        "has_whipping": simulation.has_whipping,
        "hot_spots": [_simulated_spot(spot) for spot in simulation.hot_spots],
    }


def _simulated_spot(spot: SimulatedSpot) -> Record:
    return {
        "place": spot.place,
        "slams_per_year": asdict(spot.slams),
        "damage_per_year": asdict(spot.static_damage) | {"level_keel": spot.level_keel_damage},
        "wave_damage_per_year": asdict(spot.wave_damage) if spot.wave_damage else None,
        "combined_damage_per_year": asdict(spot.combined_damage) | {"without_whipping": spot.damage_without_whipping},
    }
