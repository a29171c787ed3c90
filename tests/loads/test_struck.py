"""Slam fields on a catamaran, against Wagner's wedge."""

import numpy as np
import pytest
from support.hulls.catamarans import BEAM, CLEARANCE, DEPTH, DRAUGHT, FORE_END, SPACING

from forefoot.hull.lines import Hull
from forefoot.hull.section import Section
from forefoot.hull.ship import Ship, WetDeck
from forefoot.loads.ochi import OCHI
from forefoot.loads.slam import SlamSettings
from forefoot.loads.slamming.surfaces import BottomSurface, WetDeckSurface
from forefoot.loads.wagner import WAGNER

LEVEL, GAP, DEADRISE = DRAUGHT + CLEARANCE, (SPACING - BEAM) / 2, np.radians(5)
SECTION = Section(np.array([0, BEAM / 2, BEAM / 2]), np.array([0, 0.5, DEPTH]))
SHIP = Ship(Hull(np.array([0.0, 30.0]), (SECTION, SECTION)), 30.0, DRAUGHT, 1025.0, SPACING, WetDeck(LEVEL, FORE_END))


def slam_on(struck, model=WAGNER):
    return struck.placed(model.slam(struck.body(SHIP), 0.0, SlamSettings(DEADRISE, 5, 9.0, 1.0)))


def across(field, y, z, x=20.0):
    return field(np.column_stack(np.broadcast_arrays(x, y, z)))


def test_a_wet_deck_has_the_peak_of_a_wedge_at_the_least_deadrise_which_runs_out_to_the_hulls():
    y = np.linspace(0, GAP, 200_001)
    pressures = [across(field, y, LEVEL) for field in slam_on(WetDeckSurface.of(SHIP)).instants]
    peak = 1025 / 2 * (np.pi / 2 / np.tan(DEADRISE)) ** 2
    assert [each.max() for each in pressures[:-1]] == pytest.approx([peak] * 4, rel=0.03)
    assert [y[each.argmax()] for each in pressures] == pytest.approx(GAP * np.arange(1, 6) / 5, rel=0.01)
    # Wagner's outer pressure on the centreline, rho v dc/dt, at most.
    assert 0.95 < pressures[2][0] / (1025 * np.pi / 2 / np.tan(DEADRISE)) < 1.05


@pytest.mark.parametrize("model", [WAGNER, OCHI])
def test_a_wet_deck_slam_loads_nothing_else(model):
    field = slam_on(WetDeckSurface.of(SHIP), model).instants[-1]
    assert across(field, [0.0], LEVEL, FORE_END) > 0
    assert not across(field, [0.0, GAP], LEVEL, FORE_END + 0.1).any()
    assert not across(field, GAP, [0.5, LEVEL - 0.1, LEVEL + 0.1, DEPTH]).any()
    assert not across(field, [SPACING / 2], 0.0).any()


def test_each_keel_of_a_catamaran_slams_as_a_monohull_does():
    y = np.linspace(0, BEAM / 2, 50)
    alone = WAGNER.slam(Ship(SHIP.hull, 30.0, DRAUGHT), 0.0, SlamSettings(DEADRISE, 5, 9.0, 1.0)).instants[3]
    field, expected = slam_on(BottomSurface(SHIP)).instants[3], across(alone, y, y / 2)
    for centre, side in ((SPACING / 2, 1), (SPACING / 2, -1), (-SPACING / 2, 1)):
        assert across(field, centre + side * y, y / 2) == pytest.approx(expected, abs=1e-6 * expected.max())
    assert across(field, [0.0, GAP], LEVEL).max() < 1e-3 * expected.max()
