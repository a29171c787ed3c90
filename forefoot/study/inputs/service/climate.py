"""The sea states that a ship meets, on each leg of its route, and their spectra."""

from typing import Any

import numpy as np

from forefoot import limits
from forefoot.errors import ForefootError, suggestion
from forefoot.formats.scatter.reader import read_scatter
from forefoot.seakeeping.relative_motion import default_cutoff
from forefoot.seakeeping.sea.climate import Climate, sampled
from forefoot.seakeeping.sea.scatter import PERIOD_NAMES, Scatter, built_in_diagrams, peak_period
from forefoot.seakeeping.spectra import SeaState, WaveSpectrum
from forefoot.study.inputs.settings import Settings
from forefoot.units import Array

SEA_KEYS = ("hs_m", "tp_s", "scatter", "scatter_period", "decimal_mark")


def read_climate(settings: Settings, lpp: float) -> Climate:
    legs = tuple(f"legs.{name}" for name in settings.study.legs) or ("sea",)
    if settings.study.legs:
        settings.refuse("sea", SEA_KEYS, "and [legs] both give the seas. Give them in each leg.")
    diagrams = [_diagram(settings, table) for table in legs]
    limits.SEAS.check(sum(len(each.count) for each in diagrams), settings.path)

    def usual(key: str, otherwise: Any) -> Any:
        """What the diagrams go with."""
        values = {each.usual.get(key, otherwise) for each in diagrams}
        if len(values) > 1 and settings.given("sea", key) is None:
            raise settings.error("sea", key, "is missing, and the legs' seas go with different ones.")
        basis = next((each.source for each in diagrams if key in each.usual), "default")
        return settings.get("sea", key, values.pop(), basis)

    name = usual("spectrum", "jonswap")
    spectrum = _checked(settings.plugin_named("spectra", "sea", "spectrum", name), name)
    has_gamma = name not in ("ittc", "pierson-moskowitz")
    if settings.given("sea", "gamma") and not has_gamma:
        raise settings.error("sea", "gamma", f"has no meaning for the {name} spectrum.")
    gamma = usual("gamma", 3.3) if has_gamma else 1.0
    seas = [
        SeaState(height, peak_period(spectrum, height, period, each.kind or "tp", gamma), gamma)
        for each in diagrams
        for height, period in zip(each.height.tolist(), each.period.tolist(), strict=True)
    ]
    frequencies, spectra = sampled(spectrum, seas, _cutoffs(settings, seas, lpp))
    if not (spreading := usual("spreading", 0.0)):
        settings.refuse("sea", ["spreading_step_deg"], "has no meaning in a long-crested sea.")
    return Climate(
        legs=legs,
        leg=np.repeat(np.arange(len(legs)), [len(each.count) for each in diagrams]),
        share=np.concatenate([each.count / each.count.sum() for each in diagrams]),
        height=np.array([sea.significant_height for sea in seas]),
        peak_period=np.array([sea.peak_period for sea in seas]),
        frequencies=frequencies,
        spectra=spectra,
        spreading=spreading,
        spreading_step=settings.get("sea", "spreading_step_deg") if spreading else 90.0,
        is_service=bool(settings.study.legs or settings.given("sea", "scatter")),
        spectrum=spectrum,
        gamma=gamma,
    )


def _diagram(settings: Settings, table: str) -> Scatter:
    if settings.given(table, "scatter") is None:
        settings.refuse(table, ["scatter_period", "decimal_mark"], "has no meaning without scatter.")
        height, period = (np.array([settings.get(table, key)]) for key in ("hs_m", "tp_s"))
        return Scatter("one sea", height, period, np.ones(1), "tp")
    settings.refuse(table, ["hs_m", "tp_s"], "and scatter both give the seas. Give one.")
    name, named = settings.get(table, "scatter"), built_in_diagrams()
    if name not in named and "." not in name:
        raise settings.error(table, "scatter", f'= "{name}" is no file or diagram. {suggestion(name, named)}')
    if name in named:
        settings.refuse(table, ["decimal_mark"], "has no meaning with a built-in diagram.")
        diagram = named[name]
    else:
        diagram = _diagram_of_file(settings, table)
    given = settings.given(table, "scatter_period")
    if not (given or diagram.kind):
        raise settings.error(table, "scatter_period", f"is missing, and {name} does not say which period it has.")
    if given and diagram.kind and given != diagram.kind:
        raise settings.error(table, "scatter_period", f"contradicts the {PERIOD_NAMES[diagram.kind]} of {name}.")
    kind = settings.get(table, "scatter_period", diagram.kind, "stated in the diagram")
    return Scatter(diagram.source, diagram.height, diagram.period, diagram.count, kind, diagram.usual)


def _diagram_of_file(settings: Settings, table: str) -> Scatter:
    path = settings.path_of(table, "scatter")
    decimal_mark = settings.get(table, "decimal_mark") if settings.given(table, "decimal_mark") else None
    diagram, notes, warnings = read_scatter(path, decimal_mark)
    mean = np.average(diagram.height, weights=diagram.count)
    size = f"{len(diagram.count)} sea states, whose counts add up to {diagram.count.sum():g}. Mean Hs {mean:.2f} m."
    settings.remark(path, [size, *notes], warnings)
    return diagram


def _cutoffs(settings: Settings, seas: list[SeaState], lpp: float) -> list[float]:
    """Each sea has the one that it would have on its own."""
    own = [round(default_cutoff(sea, lpp), 2) for sea in seas]
    basis = "5 times the peak frequency, or a wave L/4 long" + ", sea by sea" * (len(seas) > 1)
    cutoff, peak = settings.get("motions", "cutoff_rad_s", max(own), basis), max(sea.peak_frequency for sea in seas)
    if cutoff < 2 * peak:
        raise settings.error("motions", "cutoff_rad_s", f"cuts into the spectrum, whose peak is at {peak:.2f} rad/s.")
    return [cutoff] * len(seas) if settings.given("motions", "cutoff_rad_s") else own


def _checked(spectrum: WaveSpectrum, name: str) -> WaveSpectrum:
    def density(frequency: Array, sea: SeaState) -> Array:
        found = np.asarray(spectrum(frequency, sea))
        is_real = found.shape == frequency.shape and found.dtype.kind in "fiu"
        if not (is_real and np.isfinite(found).all() and found.min() >= 0 < found.max()):
            raise ForefootError(
                f'Plugin "{name}" should give one finite density at each frequency, none of them negative and not all '
                "zero."
            )
        return found

    return density
