import numpy as np
import pytest

from forefoot.fatigue.mixture import MixtureDamage
from forefoot.fatigue.standards import DNV_AIR


@pytest.mark.parametrize("least", [0.0, 5.0])
def test_the_table_gives_miners_sum_over_every_population(least):
    """The expectation is integrated by quadrature, population by population."""
    random, curve = np.random.default_rng(0), DNV_AIR.curves["D"]
    excess, count = np.exp(random.uniform(-2, 4, (30, 2))), np.exp(random.uniform(-8, 8, (30, 2)))
    unit_range, u = np.geomspace(1e4, 1e8, 23), np.linspace(0, 60, 6001)
    found = MixtureDamage.of(curve, least, np.array([10.0, 11.0]), excess, count)
    for station, x in enumerate((10.0, 11.0)):
        ranges = unit_range[:, None, None] * (least + excess[:, station, None] * u)
        each = np.trapezoid(curve.damage_per_cycle(ranges) * np.exp(-u), u)
        expected = np.average(each, axis=1, weights=count[:, station])
        assert found(np.full(23, x), unit_range) == pytest.approx(expected, rel=0.002, abs=0)
    assert found(np.array([10.5]), np.zeros(1)) == 0
