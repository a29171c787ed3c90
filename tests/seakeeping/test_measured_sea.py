"""Records of known seas and known systems, whose spectra and RAOs must come back."""

import numpy as np
import pytest
from support.synthetic_seas import GRAVITY, Sea, oscillator

from forefoot.errors import InputError
from forefoot.seakeeping.measurements.froude import froude_factor
from forefoot.seakeeping.measurements.measured_sea import Encounter, MeasuredSea
from forefoot.seakeeping.measurements.welch import Welch, levelled, median_period

AT_REST = Encounter(0.0, np.pi)


def measured(elevation, step, length, encounter=AT_REST):
    return MeasuredSea.of(elevation, Welch(step, len(elevation), length), encounter, 5.0)


def test_froude_factors_keep_the_froude_number_the_dispersion_relation_and_gravity():
    length, time, speed, angle, acceleration = (
        froude_factor(each, 36) for each in ("length", "time", "speed", "angle", "acceleration")
    )
    assert (length, time, speed, angle, acceleration) == (36, 6, 6, 1, 1)
    assert (speed**2 / length, length / time**2, speed / time) == (1, 1, acceleration)


def test_the_area_of_a_spectrum_is_the_variance():
    """Parseval's theorem: exactly for sines, whose power the taper only spreads, and on average for a sea."""
    welch, time = Welch(0.5, 8000, 400), 0.5 * np.arange(8000)
    sines = 2 * np.cos(0.731 * time) + 0.5 * np.cos(2.2 * time + 1)
    assert welch.density(sines).sum() * welch.resolution == pytest.approx((4 + 0.25) / 2, rel=1e-3)
    assert welch.frequency[welch.density(sines).argmax()] == pytest.approx(0.731, abs=welch.resolution / 2)
    sea = Sea(4.0, 9.0, 0.5, 40_000, seed=1).response()
    assert Welch(0.5, 40_000, 400).density(sea).sum() * welch.resolution == pytest.approx(sea.var(), rel=0.02)


def test_the_helideck_studys_sea_comes_back():
    """Suwandono (2020): Hs 6.37 m at 1:36, for 30 minutes at 50 Hz. Tp is 5 sqrt(Hs), as in that study's sweep."""
    tp = 5 * np.sqrt(6.37)
    # This record is one whole period of its waves, so its variance is exactly theirs.
    frequency = 2 * np.pi * np.fft.rfftfreq(90_000, 6 / 50)[1:]
    ratio = (2 * np.pi / tp / frequency) ** 4
    spectrum = 5 / 16 * 6.37**2 * ratio / frequency * np.exp(-1.25 * ratio)
    waves = np.sqrt(2 * spectrum * frequency[0]) * np.exp(2j * np.pi * np.random.default_rng(1).random(45_000))
    model = np.fft.irfft(np.r_[0, waves / 2], norm="forward") / 36
    sea = measured(levelled(model) * froude_factor("length", 36), froude_factor("time", 36) / 50, 4000)
    assert sea.significant_height == pytest.approx(6.37, abs=0.005)
    assert 4 * np.sqrt(sea.welch.density(sea.elevation).sum() * sea.welch.resolution) == pytest.approx(6.37, rel=0.01)
    assert sea.peak_period == pytest.approx(tp, rel=0.05)


@pytest.mark.parametrize(("speed", "heading_deg"), [(0, 180), (8, 180), (8, 135), (1.5, 0)])
def test_a_sea_and_an_oscillator_come_back_at_any_speed(speed, heading_deg):
    encounter = Encounter(speed, np.radians(heading_deg))
    sea = Sea(3.0, 10.0, 0.4, 40_000, 2, speed * np.cos(np.radians(heading_deg)), gamma=3.3, highest=1.8)
    at_probe = sea.wave_at(90.0, 30.0, heading_deg)
    found = measured(encounter.carried(at_probe, 0.4, -90.0, -30.0), 0.4, 1000, encounter)
    assert found.significant_height == pytest.approx(3.0, rel=0.04)
    assert found.peak_period == pytest.approx(10.0, rel=0.03)
    area = np.trapezoid(found.by_wave_frequency(found.density), found.wave_frequency)
    assert area == pytest.approx(found.density.sum() * found.welch.resolution, rel=0.01)
    rao, omega = found.rao(sea.response(oscillator(sea.encounter, 0.8, 0.2), noise=0.05)), found.wave_frequency
    exact = oscillator(omega - omega**2 / GRAVITY * speed * np.cos(np.radians(heading_deg)), 0.8, 0.2)
    assert np.abs(rao.ratio - exact).max() < 0.03 * np.abs(exact).max()


def test_the_stated_error_is_the_scatter_between_records():
    ratios, errors = [], []
    for seed in range(60):
        random = np.random.default_rng(seed)
        wave = random.standard_normal(2000)
        rao = Welch(1.0, 2000, 160).transfer(wave, 2 * wave + random.standard_normal(2000), np.arange(5, 75))
        ratios.append(np.abs(rao.ratio))
        errors.append(rao.error)
    assert np.mean(ratios) == pytest.approx(2, rel=0.01)
    assert np.mean(errors) == pytest.approx(np.std(ratios), rel=0.1)
    assert rao.coherence.mean() == pytest.approx(4 / 5, abs=0.03)


def test_a_sharp_peak_is_blunted_alike_in_record_and_prediction():
    sea = Sea(3.0, 9.0, 0.5, 6000, 3)
    found = measured(sea.response(), 0.5, 240)
    rao = np.abs(found.rao(sea.response(oscillator(sea.frequency, 0.7, 0.03))).ratio)
    resolved = np.abs(found.as_resolved(oscillator(found.close_frequencies, 0.7, 0.03)).ratio)
    assert rao.max() < 0.7 / (2 * 0.03)
    assert np.abs(resolved - rao).max() < 0.03 * rao.max()


def test_an_rao_is_given_only_where_the_wave_has_energy():
    """Pierson and Moskowitz's spectrum is over 2 % of its peak from 0.645 to 2.80 times the peak's frequency."""
    found = measured(Sea(3.0, 2 * np.pi, 0.4, 100_000, 4, highest=6.0).response(noise=0.05), 0.4, 400)
    assert found.wave_frequency[[0, -1]] == pytest.approx([0.645, 2.80], rel=0.06)


@pytest.mark.parametrize("speed", [4.0, 8.0, 15.0])
def test_following_seas_that_fold_are_refused(speed):
    sea = Sea(3.0, 8.0, 0.5, 8000, 5, closing=speed)
    with pytest.raises(InputError, match=f"turning point, {GRAVITY / (4 * speed):.3g} rad/s"):
        measured(sea.response(), 0.5, 400, Encounter(speed, 0.0))


def test_regular_waves_are_refused():
    wave = np.cos(0.7 * 0.5 * np.arange(4000))
    assert median_period(wave, 0.5) == pytest.approx(2 * np.pi / 0.7, rel=0.01)
    with pytest.raises(InputError, match="must be irregular"):
        measured(wave, 0.5, 400)
