"""A cargo and a profile in the wrong unit, and a cargo that the ship cannot carry."""

import re

import pytest
from support.hulls.offsets import hard_chine_offsets, write_study

import forefoot


def mesh(folder, extra="", draught=1.6):
    study = write_study(folder, hard_chine_offsets(), 30, draught, extra=f"[mesh]\nsize_m = 0.6\n{extra}")
    return forefoot.mesh(study, folder / "out").summary["hulls"]["mine"]


@pytest.mark.parametrize(
    ("extra", "message"),
    [
        ("[cargo]\nheight_m = 3000", "height_m = 3000 .* If it is in mm, give 3, in m"),
        ("[cargo]\ndensity_kg_m3 = 0.6", r"density_kg_m3 = 0\.6 .* If it is in t/m3, give 600,"),
        ('[profiles]\nframe = "flat 0.12x0.008"', 'If it is in m, give "flat 120x8"'),
        ("[cargo]\ndensity_kg_m3 = 20000\nheight_m = 2", "over the deadweight"),
    ],
)
def test_a_value_that_cannot_be_right_is_refused(tmp_path, extra, message):
    with pytest.raises(forefoot.InputError, match=message):
        mesh(tmp_path, extra)


def test_the_default_cargo_is_lighter_than_the_ship(tmp_path):
    with pytest.raises(forefoot.InputError, match="over the deadweight") as refusal:
        mesh(tmp_path, "[cargo]\nheight_m = 2", draught=0.7)
    tonnes_per_metre = float(re.search(r"put (\d+) t", str(refusal.value))[1]) / 2
    hull = mesh(tmp_path, draught=0.7)
    (height,) = [setting for setting in hull["inputs"] if setting["key"] == "[cargo] height_m"]
    assert "what the deadweight allows" in height.values()
    assert 0 < tonnes_per_metre * height["value"] < 1.025 * hull["hydrostatics"]["volume_m3"]
