"""A load or a source of damage that the assessment has never met goes through it by its interface alone."""

from dataclasses import dataclass, replace

import numpy as np
import pytest
from support.studies.specimens import PRESSURE, plate, under_pressure, weld_together

from forefoot.assessment.fatigue.damage_source import SourceDamage, UnitStress
from forefoot.assessment.fatigue.hot_spots import assess_fatigue
from forefoot.assessment.loaded_model import load_model
from forefoot.assessment.loads.load_set import LoadSet
from forefoot.assessment.worst_case import ALL_CASES, worst_case
from forefoot.fem.stress import MIDDLE
from forefoot.loads.mapping import nodal_forces
from forefoot.loads.steady import uniform
from forefoot.runtime.stages import Stages
from forefoot.structure.submodel.refinement import Zone

RADIUS = 1.5
THICKNESS = 0.01
HOOP_STRESS = PRESSURE * RADIUS / THICKNESS
FILLINGS_PER_YEAR = 1000


@dataclass(frozen=True, eq=False)
class TankPressure(LoadSet):
    pressure: float
    is_free_at_ends: bool = True

    def forces(self, forebody):
        return nodal_forces(uniform(self.pressure), forebody.mesh.points, forebody.wetted_faces)[None]

    def supports(self, forebody):
        fixed = forebody.model.fixed.copy()
        if not self.is_free_at_ends:
            fixed[np.isclose(forebody.mesh.points[:, 0], 3), 0] = True
        return fixed


@dataclass(frozen=True, eq=False)
class FillingStress(UnitStress):
    stress_range: np.ndarray

    @property
    def size(self):
        return self.stress_range.max()

    def scaled(self, factor):
        return FillingStress(factor * self.stress_range)


class Filling:
    """One cycle of the tank's whole pressure at each filling."""

    name = "filling"
    load_names = ("tank",)
    is_sound_at_supports = False
    has_estimate = False

    def read(self, reading):
        return FillingStress((reading.factor * reading.measure(reading.tensors["tank"][0]))[:, None])

    def damage(self, locations, stress, curve, scale, exact):
        return SourceDamage(FILLINGS_PER_YEAR * curve.damage_per_cycle(scale * stress.stress_range[:, 0]))


@pytest.fixture(scope="module")
def ring():
    """A quarter of a ring above the still water, whose slam is a uniform pressure. It carries p r/t all round."""

    def surface(u, v):
        return 3 * u, RADIUS * np.sin(np.pi / 2 * v), 9 + RADIUS * np.cos(np.pi / 2 * v)

    specimen = weld_together([plate("shell", THICKNESS, surface, 20, 32)])
    x, y, z = specimen.mesh.points.T
    for nodes, freedoms in ((y == 0, [1, 3, 5]), (np.isclose(z, 9), [2, 3, 4]), (x == 0, [0, 4, 5])):
        specimen.model.fixed[np.flatnonzero(nodes)[:, None], freedoms] = True
    return under_pressure(specimen, refine=False)


def with_loads(loaded, **changes):
    return load_model(loaded.model, loaded.options, replace(loaded.loads, **changes), Stages())


def test_a_steady_load_set_adds_to_the_slam_in_the_strength_checks(ring):
    tank = TankPressure("tank", PRESSURE / 2)
    (combination,) = ring.loads.combinations
    loaded = with_loads(
        ring,
        load_sets=[tank, *ring.loads.load_sets],
        combinations=[replace(combination, steady=(*combination.steady, tank))],
    )
    in_middle = loaded.solution.points.surface == MIDDLE
    assert np.median(loaded.envelopes[0].von_mises[in_middle]) == pytest.approx(1.5 * HOOP_STRESS, rel=0.01)


def test_a_load_set_has_its_own_supports_in_the_whole_model_and_in_a_submodel(ring):
    """Held at both ends, the ring cannot lengthen, and grows by (1 - nu^2) p r^2/(E t) in place of p r^2/(E t)."""
    tanks = [TankPressure("free", PRESSURE), TankPressure("held", PRESSURE, is_free_at_ends=False)]
    whole = with_loads(ring, load_sets=[*ring.loads.load_sets, *tanks]).solution
    centre = np.array([2.7, RADIUS * np.sin(np.pi / 4), 9 + RADIUS * np.cos(np.pi / 4)])
    free_growth = HOOP_STRESS * RADIUS / 200e9
    for solution in (whole, whole.refined(Zone(centre, 0.04))):
        for name, expected in (("free", free_growth), ("held", (1 - 0.3**2) * free_growth)):
            growth = np.linalg.norm(solution.solutions[name].displacement[0, :, 1:3], axis=1)
            assert np.median(growth) == pytest.approx(expected, rel=0.02)


def test_a_new_source_adds_its_damage_to_the_lifetime_and_not_to_a_case(ring):
    loaded = with_loads(
        ring,
        load_sets=[*ring.loads.load_sets, TankPressure("tank", PRESSURE)],
        damage_sources=[*ring.loads.damage_sources, Filling()],
    )
    alone, both = assess_fatigue(ring), assess_fatigue(loaded)
    spot = both.worst_spot(ALL_CASES)
    slams = both.slam_cycles(spot, 0)
    # A filling and a slam have the same pressure, so each does the same damage.
    assert both.life(ALL_CASES) == pytest.approx(alone.life(0) * slams.per_year / (slams.per_year + FILLINGS_PER_YEAR))
    assert both.life(0) == pytest.approx(alone.life(0))


@pytest.mark.parametrize(
    ("damage", "tie_break", "expected"),
    [
        ([[1, 5, 2], [7, 0, 3]], 0, 0),
        ([[1, 5, 5]], 0, 1),
        ([[1, 5, 5]], [[9, 1, 2]], 2),
        ([[0, 0], [0, 0]], [[1, 2], [3, 1]], 0),
    ],
)
def test_the_worst_case_has_the_shortest_life_and_then_the_highest_utilisation(damage, tie_break, expected):
    assert worst_case(damage, tie_break) == expected
