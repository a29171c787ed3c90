import numpy as np
import pytest
from support.hulls.offsets import thesis_ship
from support.shared_data import shared_rows

from forefoot.loads.bki import BKI, PLATING, BkiShip
from forefoot.loads.lr_ssc import LR_SSC, LrShip
from forefoot.loads.ochi import OCHI
from forefoot.loads.slam import Slam, SlamSettings, panel_pressure
from forefoot.loads.steady import cargo_pressure
from forefoot.rules.bki import allowable_stress
from forefoot.units import KNOT

SETTINGS = SlamSettings(np.radians(5), 20, 9.0, 0.9)


def test_lr_pressures_of_the_thesis():
    """The thesis places phi by x/Lpp and the relative motion by x/Lwl."""
    for row in shared_rows("reference/hakim2015/lr_ssc_pressures.csv"):
        rule, x = LrShip(61.0, 2.7, 0.6, float(row["speed_kn"])), float(row["x_m"])
        assert rule.impact_pressure(x / 60) / 1e3 == pytest.approx(float(row["p_dh_kpa"]), rel=1e-3)
        assert rule.relative_motion(x / 61) == pytest.approx(float(row["h_rm_m"]), rel=1e-3)
        assert rule.wave_pressure(x / 61, 0.0) / 1e3 == pytest.approx(float(row["p_m_keel_kpa"]), rel=1e-3)


def test_bki_values_of_the_thesis():
    rule = BkiShip(60.0, 2.7, 4.0, 0.65, 0.9)
    assert rule.basic_pressure(PLATING) == pytest.approx(13541, rel=1e-3)
    assert rule.slam_pressure(0.8) == pytest.approx(124128, rel=1e-3)
    assert cargo_pressure(600, 3.5, 0.1704) == pytest.approx(24110, rel=1e-3)
    assert allowable_stress(60.0, 1.0).stress == pytest.approx(143.3e6, rel=1e-3)


def test_bki_formulas_join_at_their_length_limits():
    for length in (90, 150):
        below, above = (BkiShip(size, 0.03 * length, 10.0, 0.7, 1.0) for size in (length - 1e-6, length + 1e-6))
        assert below.basic_pressure(PLATING) == pytest.approx(above.basic_pressure(PLATING), rel=5e-3)
        assert below.slam_pressure(0.85) == pytest.approx(above.slam_pressure(0.85), rel=5e-3)
    assert allowable_stress(89.999, 1.0).stress == pytest.approx(allowable_stress(90.0, 1.0).stress, rel=5e-3)


@pytest.mark.parametrize(
    ("model", "expected"),
    [(OCHI, [4612.5, 2306.25, 0, 0]), (BKI, [124128, 124128, 0, 0]), (LR_SSC, [66578, 66578, 66578, 0.4 * 66578])],
)
def test_fields_from_keel_to_deck(model, expected):
    (field,) = model.slam(thesis_ship("U"), 12 * KNOT, SETTINGS).instants
    assert field(np.array([[51, 0, z] for z in (0, 0.135, 2.7, 4.0)])) == pytest.approx(expected, rel=2e-3)


def test_panel_pressure_spreads_a_narrow_load_over_the_panel():
    strip = Slam((lambda points: 1e5 * (np.abs(points[:, 1] - 1) < 0.03),))
    assert panel_pressure(strip, thesis_ship("U").hull, np.array([30.0]), 0.6) == pytest.approx(1e4, rel=0.02)
