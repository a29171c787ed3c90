"""The sea, the ship's service in it, and how slams are to be modelled."""

from dataclasses import dataclass

import numpy as np

from forefoot.errors import ForefootError
from forefoot.fatigue.route import HOURS_A_WEEK, at_sea_fraction
from forefoot.hull.ship import Ship
from forefoot.loads.slam import SlamModel, SlamSettings
from forefoot.loads.statistics import ochi_threshold
from forefoot.seakeeping.response import default_cutoff, integration_frequencies
from forefoot.seakeeping.spectra import SeaState, WaveSpectrum
from forefoot.study.motion_input import ImportedCase, read_motions
from forefoot.study.pressure_input import PressureInput, read_pressure
from forefoot.study.settings import Settings
from forefoot.study.structure_input import frame_spacing
from forefoot.units import GRAVITY, HOUR, Array

IMPORTED = "imported"


@dataclass(frozen=True)
class Case:
    speed_kn: float
    heading_deg: float
    at_sea_fraction: float


@dataclass(frozen=True, eq=False)
class SeaInput:
    """`stations` are the x of every frame along the hull. `forefoot_x` is None unless the study fixes it.

    `imported` follows the cases, if their motions come from a file. `pressure` is behind the model, if that does.
    """

    cases: tuple[Case, ...]
    pitch_gyradius: float
    vcg: float
    sea: SeaState
    frequencies: Array
    spectrum: Array
    listed_frequencies: Array
    stations: Array
    panel_width: float
    forefoot_x: float | None
    threshold: float
    exposure: float
    risk: float
    decay_length: float
    model_name: str
    model: SlamModel
    slam_settings: SlamSettings
    imported: list[ImportedCase] | None
    pressure: PressureInput | None


def read_sea(settings: Settings, ship: Ship) -> SeaInput:
    spectrum: WaveSpectrum = settings.plugin("spectra", "sea", "spectrum")
    has_gamma = settings.study.sea.spectrum not in ("ittc", "pierson-moskowitz")
    if settings.given("sea", "gamma") and not has_gamma:
        raise settings.error("sea", "gamma", f"has no meaning for the {settings.study.sea.spectrum} spectrum.")
    sea = SeaState(
        settings.get("sea", "hs_m"), settings.get("sea", "tp_s"), settings.get("sea", "gamma") if has_gamma else 1.0
    )
    basis = "5 times the peak frequency, or a wave L/4 long"
    cutoff = settings.get("motions", "cutoff_rad_s", round(default_cutoff(sea, ship.lpp), 2), basis)
    if cutoff < 2 * sea.peak_frequency:
        raise settings.error(
            "motions", "cutoff_rad_s", f"cuts into the spectrum, whose peak is at {sea.peak_frequency:.2f} rad/s."
        )
    frequencies = integration_frequencies(sea, cutoff)
    listed = settings.given("motions", "omega_rad_s") or (
        np.linspace(0.6, 5.0, 89) * np.sqrt(GRAVITY / ship.lpp)
    ).round(4)

    spacing = frame_spacing(settings, ship)
    stations = spacing * np.arange(
        np.ceil(ship.hull.x[0] / spacing - 1e-9), np.floor(ship.hull.x[-1] / spacing + 1e-9) + 1
    )
    forefoot_x = settings.given("slamming", "station_x_m")
    if forefoot_x is not None:
        if not stations[0] <= settings.get("slamming", "station_x_m") <= stations[-1]:
            raise settings.error(
                "slamming", "station_x_m", f"is outside the hull, {stations[0]:g} to {stations[-1]:g} m."
            )
        stations = np.union1d(stations.round(9), [forefoot_x])

    simple = settings.study.fatigue.method == "simple"
    default_model = "lr-ssc" if simple else "wagner"
    model: SlamModel
    if pressure := read_pressure(settings, ship):
        model, name = pressure.model, IMPORTED
        settings.refuse("slamming", ["decay_length_m"], "has no meaning for pressures that are given along the hull.")
        if simple:
            settings.refuse("pressure", ["velocity_m_s"], "has no meaning for the simple method.")
    else:
        model = settings.plugin("slam_models", "slamming", "model", default_model)
        name = settings.get("slamming", "model", default_model)
    if simple and model.per_velocity_squared:
        raise settings.error(
            "slamming", "model", 'must be a rule pressure, such as "lr-ssc" or "bki", for the simple method.'
        )
    cases = _cases(settings)
    return SeaInput(
        cases=cases,
        pitch_gyradius=_within(settings, "pitch_gyradius_m", ship.lpp / 4, "L/4", 0.1 * ship.lpp, 0.5 * ship.lpp),
        vcg=_within(settings, "vcg_m", ship.draught, "at the waterline", 0.0, 2 * ship.depth),
        sea=sea,
        frequencies=frequencies,
        spectrum=_density(settings, spectrum, frequencies, sea),
        listed_frequencies=np.array(listed, float),
        stations=stations,
        panel_width=spacing,
        forefoot_x=forefoot_x,
        threshold=settings.get(
            "slamming", "threshold_m_s", round(ochi_threshold(ship.lpp), 4), "Ochi's, Froude-scaled"
        ),
        exposure=settings.get("slamming", "exposure_h") * HOUR,
        risk=settings.get("slamming", "risk"),
        decay_length=_decay_length(settings, ship) if model.per_velocity_squared and not pressure else np.inf,
        model_name=name,
        model=model,
        slam_settings=SlamSettings(
            min_deadrise=np.radians(settings.get("slamming", "min_deadrise_deg")),
            instants=settings.get("slamming", "instants"),
            ochi_k=settings.get("slamming", "ochi_k"),
            service_range=settings.get("rules", "service_range"),
        ),
        imported=read_motions(settings, ship, [(case.speed_kn, case.heading_deg) for case in cases]),
        pressure=pressure,
    )


def _density(settings: Settings, spectrum: WaveSpectrum, frequencies: Array, sea: SeaState) -> Array:
    density = np.asarray(spectrum(frequencies.copy(), sea))
    is_real = density.shape == frequencies.shape and density.dtype.kind in "fiu"
    if not (is_real and np.isfinite(density).all() and density.min() >= 0 < density.max()):
        raise ForefootError(
            f'Plugin "{settings.study.sea.spectrum}" should give one finite density at each frequency, none of them '
            "negative and not all zero."
        )
    return density


def _decay_length(settings: Settings, ship: Ship) -> float:
    length = settings.get("slamming", "decay_length_m", ship.lpp / 10, "L/10")
    if length < ship.lpp / 20:
        raise settings.error("slamming", "decay_length_m", "is less than L/20.")
    return float(length)


def _within(settings: Settings, key: str, fallback: float, basis: str, low: float, high: float) -> float:
    value = settings.get("ship", key, fallback, basis)
    if not low <= value <= high:
        raise settings.error("ship", key, f"is outside the {low:g} to {high:g} m that this hull could have.")
    return float(value)


def _cases(settings: Settings) -> tuple[Case, ...]:
    def fraction(speed: float) -> float:
        if settings.given("operation", "route") is None:
            return float(settings.get("operation", "at_sea_fraction", 1.0, "always in this sea"))
        if settings.given("operation", "at_sea_fraction") is not None:
            raise settings.error("operation", "route", "and at_sea_fraction both set the time at sea. Give one.")
        route = settings.get("operation", "route")
        if route.miles_per_week > speed * HOURS_A_WEEK:
            raise settings.error("operation", "route", f"cannot be sailed in a week at {speed:g} kn.")
        return at_sea_fraction(route.miles_per_week, route.weeks_per_year, speed)

    headings = settings.get("operation", "headings_deg")
    return tuple(
        Case(speed, heading, fraction(speed))
        for speed in settings.get("operation", "speeds_kn")
        for heading in headings
    )
