"""A study's service: its seas, loading conditions, cases and imported motions, read together."""

import numpy as np

from forefoot.hull.ship import Ship
from forefoot.loads.service.service import Service
from forefoot.runtime.stages import Stages
from forefoot.study.inputs.service.cases import read_cases
from forefoot.study.inputs.service.climate import read_climate
from forefoot.study.inputs.service.conditions import read_conditions, read_rolling
from forefoot.study.inputs.service.imported_motions import read_motions
from forefoot.study.inputs.settings import Settings
from forefoot.units import GRAVITY


def read_service(settings: Settings, ship: Ship, stages: Stages) -> Service:
    climate = read_climate(settings, ship.lpp)
    conditions = read_conditions(settings, ship, stages)
    cases = read_cases(settings, climate, conditions)
    courses = list(dict.fromkeys(course for case in cases for course in case.courses))
    if settings.study.conditions:
        settings.refuse("motions", ["file"], "is for one loading condition, so it cannot go with [conditions].")
    is_oblique = any(direction % 180 for _, direction in courses)
    usual_frequencies = (np.linspace(0.6, 5.0, 89) * np.sqrt(GRAVITY / ship.lpp)).round(4)
    return Service(
        cases=cases,
        conditions=conditions,
        climate=climate,
        rolling=read_rolling(settings, ship) if is_oblique else None,
        listed_frequencies=np.array(settings.given("motions", "omega_rad_s") or usual_frequencies, float),
        imported=dict(zip(courses, read_motions(settings, ship, courses) or (), strict=False)),
    )
