import numpy as np
import pytest
from support.hulls.offsets import thesis_ship

from forefoot.errors import InputError
from forefoot.hull.forms.uv_family import FamilyHull, family_hull
from forefoot.hull.hydrostatics import hydrostatics

# Hakim (2015): volume, waterplane, LCB, KB.
THESIS = {"U": (1188.8, 523.8, 30.27, 1.441), "V": (1190.2, 529.6, 30.36, 1.458)}


@pytest.mark.parametrize("name", THESIS)
def test_demo_hulls_match_the_thesis(name):
    afloat = thesis_ship(name).hydrostatics
    assert afloat.volume == pytest.approx(THESIS[name][0], rel=0.005)
    assert (afloat.waterplane_area, afloat.lcb, afloat.kb) == pytest.approx(THESIS[name][1:], rel=0.02)


def test_v_is_wider_at_the_waterline_and_narrower_near_the_keel():
    u, v = (thesis_ship(name).hull.section_at(57).below(2.7) for name in "UV")
    assert v.y[-1] > u.y[-1]
    assert v.half_breadth(0.3) < u.half_breadth(0.3)
    # A triangle fills half of its rectangle, and a parabola two thirds.
    assert v.area / (2 * 2.7 * v.y[-1]) < 0.6
    assert u.area / (2 * 2.7 * u.y[-1]) > 0.75


@pytest.mark.parametrize(("block", "shape"), [(0.55, 0.0), (0.68, 0.5), (0.8, 1.0)])
def test_displacement_is_met_by_a_fair_hull(block, shape):
    hull = family_hull(FamilyHull(120, 20, 10, 7, block, 0.98, 60, shape))
    afloat = hydrostatics(hull, 7)
    assert (afloat.volume, afloat.lcb) == pytest.approx((block * 120 * 20 * 7, 60), rel=1e-3)
    assert hull.beam == pytest.approx(20, rel=1e-3)
    forward = [section for x, section in zip(hull.x, hull.sections, strict=True) if 60 < x < 117]
    assert not any(len(section.knuckles) for section in forward)
    assert (np.diff([section.half_breadth(7) for section in forward]) < 1e-3).all()


def test_an_unreachable_block_coefficient_is_refused():
    with pytest.raises(InputError, match=r"block_coefficient = 0\.97"):
        family_hull(FamilyHull(120, 20, 10, 7, 0.97, 0.98, 60, 0.5))
