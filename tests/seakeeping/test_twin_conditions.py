"""What a study's loading conditions and gyradii come to on a catamaran."""

import numpy as np
import pytest
from support.hulls.offsets import write_study

from forefoot.errors import InputError
from forefoot.runtime.cache import Cache
from forefoot.runtime.stages import Stages
from forefoot.study.inputs.service.conditions import read_conditions, read_rolling
from forefoot.study.inputs.settings import Settings
from forefoot.study.inputs.ship.particulars import read_ship
from forefoot.study.schema.validation import read_study

BOX = np.array([(x, y, z) for x in (0, 15, 30) for y, z in ((0, 0), (1, 0), (1, 4))], float)
TWIN = "hull_spacing_m = 8\nfoils = [{ x_m = 24, depth_m = 0.5, span_m = 4, chord_m = 0.8 }]\n"


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    folder = tmp_path_factory.mktemp("twin")
    stages = Stages(Cache(folder / "cache"))

    def settings_and_ship(keys="", condition="trim_m = 0"):
        extra = f"[wet_deck]\nclearance_m = 1\n[conditions.other]\n{condition}"
        study = write_study(folder, BOX, 30, 1.5, ship=TWIN + keys, extra=extra)
        settings = Settings(study, read_study(study), "mine")
        return settings, read_ship(settings, stages), stages

    return settings_and_ship


def test_the_roll_gyradius_suits_the_overall_beam(read):
    assert read_rolling(*read()[:2]).gyradius == pytest.approx(np.sqrt(0.7**2 + 4**2), abs=1e-3)
    with pytest.raises(InputError, match=r"roll_gyradius_m = 0\.7 is outside the 1 to 10 m"):
        read_rolling(*read("roll_gyradius_m = 0.7")[:2])


def test_trim_by_the_stern_lifts_a_forward_foil_and_keeps_the_rest(read):
    settings, ship, stages = read(condition="trim_m = 1")
    afloat = read_conditions(settings, ship, stages)[0].afloat
    assert afloat.draught - afloat.foils[0].z == pytest.approx(0.5 - 9 / 30)
    assert (afloat.spacing, afloat.wet_deck) == (8, ship.wet_deck)


@pytest.mark.parametrize(
    ("condition", "message"),
    [
        ("trim_m = 2", r'\[conditions.other\] lifts foil 1 of hull "mine" out of the water, by 0.1 m'),
        ("draught_m = 0.8\ncargo_share = 0", "out of the water, by 0.2 m"),
        ("draught_m = 2.2\ntrim_m = 0.8\ncargo_share = 1", 'puts the wet deck of hull "mine" under water'),
    ],
)
def test_a_dry_foil_or_a_sunken_wet_deck_is_an_error(read, condition, message):
    with pytest.raises(InputError, match=message):
        read_conditions(*read(condition=condition))
