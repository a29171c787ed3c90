"""The sea states that a ship meets, on each leg of its route, and their spectra."""

from typing import Any

import numpy as np

from forefoot import limits
from forefoot.errors import ForefootError, suggestion
from forefoot.formats.scatter.reader import read_scatter
from forefoot.seakeeping.relative_motion import default_cutoff
from forefoot.seakeeping.sea.climate import Climate, sample_spectra
from forefoot.seakeeping.sea.scatter import PERIOD_NAMES, Scatter, built_in_diagrams, peak_period
from forefoot.seakeeping.spectra import SeaState, WaveSpectrum
from forefoot.study.inputs.settings import Settings
from forefoot.units import Array

SEA_KEYS = ("hs_m", "tp_s", "scatter", "scatter_period", "decimal_mark")


def read_climate(settings: Settings, lpp: float) -> Climate:
    """The sea states of `[sea]`, or those of all `[legs]`, with their spectra."""
    legs = tuple(f"legs.{name}" for name in settings.study.legs) or ("sea",)
    if settings.study.legs:
        settings.refuse("sea", SEA_KEYS, "and [legs] both give the seas. Give them in each leg.")
    diagrams = [_diagram(settings, table) for table in legs]
    sea_counts = [len(diagram.count) for diagram in diagrams]
    limits.SEAS.check(sum(sea_counts), settings.path)

    name = _spectrum_key(settings, diagrams, "spectrum", "jonswap")
    spectrum = _checked_spectrum(settings.plugin_named("spectra", "sea", "spectrum", name), name)
    has_gamma = name not in ("ittc", "pierson-moskowitz")
    if settings.given("sea", "gamma") and not has_gamma:
        raise settings.error("sea", "gamma", f"has no meaning for the {name} spectrum.")
    gamma = _spectrum_key(settings, diagrams, "gamma", 3.3) if has_gamma else 1.0
    seas = [
        SeaState(height, peak_period(spectrum, height, period, diagram.kind or "tp", gamma), gamma)
        for diagram in diagrams
        for height, period in zip(diagram.height.tolist(), diagram.period.tolist(), strict=True)
    ]
    frequencies, spectra = sample_spectra(spectrum, seas, _cutoffs(settings, seas, lpp))
    spreading = _spectrum_key(settings, diagrams, "spreading", 0.0)
    if not spreading:
        settings.refuse("sea", ["spreading_step_deg"], "has no meaning in a long-crested sea.")
    return Climate(
        legs=legs,
        leg=np.repeat(np.arange(len(legs)), sea_counts),
        share=np.concatenate([diagram.count / diagram.count.sum() for diagram in diagrams]),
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


def _spectrum_key(settings: Settings, diagrams: list[Scatter], key: str, fallback: Any) -> Any:
    """A key of `[sea]` whose default is the value that the scatter diagrams prescribe, or else `fallback`."""
    values = {diagram.usual.get(key, fallback) for diagram in diagrams}
    if len(values) > 1 and settings.given("sea", key) is None:
        raise settings.error("sea", key, "is missing, and the legs' seas go with different ones.")
    basis = next((diagram.source for diagram in diagrams if key in diagram.usual), "default")
    return settings.get("sea", key, values.pop(), basis)


def _diagram(settings: Settings, table: str) -> Scatter:
    """The scatter diagram of `[sea]` or of one leg. A single sea state is a diagram with one cell."""
    if settings.given(table, "scatter") is None:
        settings.refuse(table, ["scatter_period", "decimal_mark"], "has no meaning without scatter.")
        height, period = (np.array([settings.get(table, key)]) for key in ("hs_m", "tp_s"))
        return Scatter("one sea", height, period, np.ones(1), "tp")
    settings.refuse(table, ["hs_m", "tp_s"], "and scatter both give the seas. Give one.")
    name = settings.get(table, "scatter")
    built_in = built_in_diagrams()
    if name not in built_in and "." not in name:
        raise settings.error(table, "scatter", f'= "{name}" is no file or diagram. {suggestion(name, built_in)}')
    if name in built_in:
        settings.refuse(table, ["decimal_mark"], "has no meaning with a built-in diagram.")
        diagram = built_in[name]
    else:
        diagram = _diagram_of_file(settings, table)
    period_kind = settings.given(table, "scatter_period")
    if not (period_kind or diagram.kind):
        raise settings.error(table, "scatter_period", f"is missing, and {name} does not say which period it has.")
    if period_kind and diagram.kind and period_kind != diagram.kind:
        raise settings.error(table, "scatter_period", f"contradicts the {PERIOD_NAMES[diagram.kind]} of {name}.")
    kind = settings.get(table, "scatter_period", diagram.kind, "stated in the diagram")
    return Scatter(diagram.source, diagram.height, diagram.period, diagram.count, kind, diagram.usual)


def _diagram_of_file(settings: Settings, table: str) -> Scatter:
    path = settings.path_of(table, "scatter")
    diagram, notes, warnings = read_scatter(path, settings.optional(table, "decimal_mark"))
    mean = np.average(diagram.height, weights=diagram.count)
    size = f"{len(diagram.count)} sea states, whose counts add up to {diagram.count.sum():g}. Mean Hs {mean:.2f} m."
    settings.record_file_notes(path, [size, *notes], warnings)
    return diagram


def _cutoffs(settings: Settings, seas: list[SeaState], lpp: float) -> list[float]:
    """The highest wave frequency of each sea, in rad/s. A sea's default does not depend on the other seas."""
    defaults = [round(default_cutoff(sea, lpp), 2) for sea in seas]
    basis = "5 times the peak frequency, or a wave L/4 long"
    if len(seas) > 1:
        basis += ", sea by sea"
    cutoff = settings.get("motions", "cutoff_rad_s", max(defaults), basis)
    peak = max(sea.peak_frequency for sea in seas)
    if cutoff < 2 * peak:
        raise settings.error("motions", "cutoff_rad_s", f"cuts into the spectrum, whose peak is at {peak:.2f} rad/s.")
    return [cutoff] * len(seas) if settings.given("motions", "cutoff_rad_s") else defaults


def _checked_spectrum(spectrum: WaveSpectrum, name: str) -> WaveSpectrum:
    """The same spectrum, which raises an error if a plugin returns values that no spectrum can have."""

    def density(frequency: Array, sea: SeaState) -> Array:
        values = np.asarray(spectrum(frequency, sea))
        is_real = values.shape == frequency.shape and values.dtype.kind in "fiu"
        if not (is_real and np.isfinite(values).all() and values.min() >= 0 < values.max()):
            raise ForefootError(
                f'Plugin "{name}" should give one finite density at each frequency, none of them negative and not all '
                "zero."
            )
        return values

    return density
