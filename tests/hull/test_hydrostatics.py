import numpy as np
import pytest
from support.hulls.offsets import hard_chine_offsets, hull_from, prism, wigley_offsets

from forefoot.hull.hydrostatics import hydrostatics
from forefoot.hull.section import Section


def test_box():
    box = hydrostatics(prism([5, 5], [0, 4], length=60), 2.0)
    assert (box.volume, box.waterplane_area, box.lcb, box.lcf, box.kb) == pytest.approx((1200, 600, 30, 30, 1))
    assert box.wetted_surface == pytest.approx(600 + 2 * 120 + 2 * 20)
    assert (box.bm_transverse, box.bm_longitudinal) == pytest.approx((10**2 / 24, 60**2 / 24), rel=1e-4)


def test_wigley_hull():
    wigley = hydrostatics(hull_from(wigley_offsets()), 6.25)
    assert wigley.volume == pytest.approx(4 / 9 * 100 * 10 * 6.25, rel=1e-3)
    assert wigley.waterplane_area == pytest.approx(2 / 3 * 100 * 10, rel=1e-3)
    assert wigley.kb == pytest.approx(5 / 8 * 6.25, rel=1e-3)
    assert wigley.wetted_surface == pytest.approx(0.1488 * 100**2, rel=2e-3)


def test_a_chine_stays_sharp_between_stations():
    section = hull_from(hard_chine_offsets()).section_at(25.5)
    (chine,) = section.knuckles
    y, z = section.at_girth(chine)
    assert 1.2 < y < 2.1
    assert 1.1 < z < 1.5


def test_zeros_that_pad_an_offset_table_are_dropped():
    section = Section.through(np.array([0, 0, 1, 0, 0]), np.array([0, 1, 2, 3, 4]))
    assert (section.keel, section.top, section.area) == (1, 3, 2)
