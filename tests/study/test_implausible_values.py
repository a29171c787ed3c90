"""Sizes, cargoes and conditions in the wrong unit, on a workboat that is 30 m long and 3 m deep."""

import re
import tomllib

import numpy as np
import pytest
from hulls import hard_chine_offsets, write_study

from forefoot.errors import InputError
from forefoot.fem.model import area_vectors
from forefoot.study.condition_input import read_conditions
from forefoot.study.modelling import build_structure
from forefoot.study.reading import checked_study
from forefoot.study.settings import Settings
from forefoot.study.ship_input import read_ship
from forefoot.study.stages import Stages
from forefoot.study.structure_input import read_structure

ZONE = "[[zones]]\nfrom_frame = 40\nto_frame = 45\n"
WHOLE = '[structure]\nextent = "ship"\n'
BALLAST = "[conditions.light]\ncargo_share = 0\n"


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    """Reads the workboat's study with more keys. Gives its settings, ship and structure."""
    path = write_study(tmp_path_factory.mktemp("workboat"), hard_chine_offsets(), 30, 1.6, (14,), 1.2, 6.0)

    def settings_with(keys):
        return Settings(path, checked_study(tomllib.loads(f"{path.read_text()}\n{keys}"), path), "mine")

    ship = read_ship(settings_with(""), Stages())

    def with_keys(keys):
        settings = settings_with(keys)
        given = read_structure(settings, ship)
        read_conditions(settings, ship, Stages())
        return settings, ship, given

    return with_keys


@pytest.mark.parametrize(
    ("keys", "named", "advice"),
    [
        ('[profiles]\nframe = "flat 0.12x0.008"', 'frame = "flat 0.12x0.008"', 'in m, give "flat 120x8"'),
        ('[profiles]\nframe = "bulb 0.16x0.008"', 'frame = "bulb 0.16x0.008"', 'in m, give "bulb 160x8"'),
        ('[profiles]\nstringer = "T 30x10x1x1.4"', 'stringer = "T 30x10x1x1.4"', 'in cm, give "T 300x100x10x14"'),
        ('[profiles]\nframe = "flat 120x0.008"', 'frame = "flat 120x0.008"', "sizes in mm"),
        ('[profiles]\nstringer = "T 4000x1500x100"', 'stringer = "T 4000x1500x100"', "sizes are in mm"),
        ('[members.frame]\nprofile = "flat 0.12x0.008"', 'profile = "flat 0.12x0.008"', "in m, give"),
        (ZONE + 'profiles.frame = "flat 0.12x0.008"', 'frame = "flat 0.12x0.008"', "in m, give"),
        (ZONE + "plates.side_mm = 0.012", "side_mm = 0.012", "in m"),
        (ZONE + "bracket_leg_m = 400", "bracket_leg_m = 400", "in mm, give 0.4,"),
        ("[cargo]\nheight_m = 3000", "height_m = 3000", "in mm, give 3,"),
        ("[cargo]\nheight_m = 250", "height_m = 250", "in cm, give 2.5,"),
        ("[cargo]\ndensity_kg_m3 = 0.6", "density_kg_m3 = 0.6", "in t/m3, give 600,"),
        ("[cargo]\ndensity_kg_m3 = 2.5", "density_kg_m3 = 2.5", "in t/m3, give 2500,"),
        ("[structure]\nframe_spacing_m = 600", "frame_spacing_m = 600", "in mm"),
        ("[structure]\nbracket_leg_m = 400", "bracket_leg_m = 400", "in mm, give 0.4,"),
        ("[structure]\ngirder_spacing_m = 1200", "girder_spacing_m = 1200", "in mm, give 1.2,"),
        ("[structure]\ndouble_bottom_height_m = 700", "double_bottom_height_m = 700", "in mm, give 0.7,"),
        ("[structure]\nstringer_heights_m = [1500, 2200]", "= [1500, 2200]", "in mm, give 1.5, 2.2,"),
        ("[structure]\nweb_frame_every = 2700", "web_frame_every = 2700", "in mm, give 5."),
        ('[structure]\nbulkheads = [{ frame = 21600, support = "pinned" }]', "frame = 21600", "give frame 40"),
        ("[members.floor]\ncorrosion_mm = 0.0015", "corrosion_mm = 0.0015", "in m, give 1.5,"),
        ("[steel]\ncorrosion_mm = 0.001", "corrosion_mm = 0.001", "in m, give 1,"),
        ("[members.floor]\nallowables.shear_mpa = 1e8", "shear_mpa = 100000000", "in Pa"),
        ("[rules]\nallowables.shear_mpa = 0.1", "shear_mpa = 0.1", "in GPa"),
        (BALLAST + "draught_m = 1200", "draught_m = 1200", "in mm"),
        (BALLAST + "draught_m = 120", "draught_m = 120", "in cm, give 1.2,"),
        (BALLAST + "draught_m = 0.012", "draught_m = 0.012", "no empty hull"),
        (BALLAST + "trim_m = 30", "trim_m = 30", "in cm, give 0.3,"),
        (BALLAST + "vcg_m = 1900", "vcg_m = 1900", "in mm, give 1.9,"),
        (
            BALLAST + "weight_curve = [{ x_m = 0, mass_t_m = 5 }, { x_m = 30000, mass_t_m = 5 }]",
            "x_m = 30000",
            "in mm, give 30,",
        ),
    ],
)
def test_a_value_in_another_unit_is_refused_with_that_unit(read, keys, named, advice):
    with pytest.raises(InputError, match=f"{re.escape(named)}.*{re.escape(advice)}"):
        read(keys)


@pytest.mark.parametrize(
    ("keys", "named"),
    [
        ("[plates]\nside_mm = 85", "[plates] side_mm = 85"),
        ('[profiles]\nweb_frame = "T 2500x500x30"', '[profiles] web_frame = "T 2500x500x30"'),
        (ZONE + "plates.deck_mm = 70", "[[zones]] number 1: plates.deck_mm = 70"),
        ("[structure]\ngirder_spacing_m = 9", "[structure] girder_spacing_m = 9"),
        ("[cargo]\nheight_m = 12\ndensity_kg_m3 = 100", "[cargo] height_m = 12"),
        ("[rules]\nallowables.shear_mpa = 1400", "in kgf/cm2, give 137.293"),
    ],
)
def test_a_value_that_could_be_meant_draws_a_warning(read, keys, named):
    (warning,) = read(keys)[0].warnings
    assert named in warning


def test_a_real_workboats_sizes_draw_no_warning(read):
    keys = '[plates]\nside_mm = 4\nbottom_forward_mm = 25\n[profiles]\nframe = "flat 50x5"\nweb_frame = "T 200x60x5"\n'
    assert read(keys + "[cargo]\ndensity_kg_m3 = 2500\nheight_m = 1")[0].warnings == []


@pytest.mark.parametrize("value", ["1e-300", "1e300", "9" * 400], ids=["tiny", "huge", "long"])
@pytest.mark.parametrize(
    "keys",
    [
        *(f"[structure]\n{key} = {{}}" for key in ("frame_spacing_m", "web_frame_every", "double_bottom_height_m")),
        *(f"[structure]\n{key} = {{}}" for key in ("girder_spacing_m", "bracket_leg_m")),
        "[structure]\nstringer_heights_m = [{}]",
        '[structure]\nbulkheads = [{{ frame = {}, support = "pinned" }}]',
        '[profiles]\nframe = "bulb {}x8"',
        "[plates]\nside_mm = {}",
        ZONE + "bracket_leg_m = {}",
        "[cargo]\ndensity_kg_m3 = {}",
        "[members.floor]\ncorrosion_mm = {}",
        "[members.floor]\nallowables.shear_mpa = {}",
        *(f"{BALLAST}{key} = {{}}" for key in ("draught_m", "pitch_gyradius_m")),
    ],
)
def test_an_extreme_value_is_refused(read, keys, value):
    with pytest.raises(InputError):
        read(keys.format(value))


def test_the_default_cargo_and_the_steel_weigh_less_than_the_ship_displaces(read):
    """Filled to the deck, the holds would take 207 t, and the boat displaces 201 t."""
    settings, ship, given = read(WHOLE + "[mesh]\nsize_m = 1.0")
    structure = build_structure(settings, ship, given, Stages())
    hold = 2 * area_vectors(structure.forebody.mesh.points, structure.forebody.hold_faces)[:, 2].sum()
    displacement = 1025 * ship.hydrostatics.volume
    assert displacement / 3 < given.cargo_pressure / 9.81 * hold < displacement - structure.steel_mass
    assert "deadweight" in settings.used["cargo.height_m"].assumed


def test_the_default_cargo_fills_a_fore_hold_that_the_ship_can_carry(read):
    _, ship, given = read("")
    to_deck = ship.depth - given.source.layout.inner_bottom_height
    assert given.cargo_pressure == pytest.approx(600 * 9.81 * to_deck, rel=1e-3)


@pytest.mark.parametrize(
    "keys",
    [
        WHOLE + "[cargo]\ndensity_kg_m3 = 600",
        WHOLE + "[cargo]\nheight_m = 2.4",
        "[cargo]\ndensity_kg_m3 = 7850",
        WHOLE + "[cargo]\nheight_m = 1.1\n[conditions.laden]\n[conditions.light]\ndraught_m = 1.0\ncargo_share = 1",
    ],
)
def test_a_cargo_over_the_deadweight_is_refused_with_a_height_that_is_not(read, keys):
    with pytest.raises(InputError, match="over the deadweight") as refusal:
        read(keys)
    height = re.search(r"at most ([\d.]+)\.$", str(refusal.value))[1]
    mended = re.sub(r"height_m = .*", "", keys).replace("[cargo]", f"[cargo]\nheight_m = {height}")
    assert np.isfinite(read(mended)[2].cargo_pressure)
