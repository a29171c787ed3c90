"""Reads the options of the fatigue assessment."""

from math import inf

from forefoot.assessment.options import FatigueOptions, strongest_first
from forefoot.errors import InputError, suggestion
from forefoot.fatigue.curves import SnStandard
from forefoot.fatigue.read_out import Measure
from forefoot.fem.stress import largest_principal, von_mises
from forefoot.study.inputs.settings import Settings
from forefoot.study.inputs.structure.members import member_tables

MEASURES: dict[str, Measure | None] = {"rule": None, "von-mises": von_mises, "principal": largest_principal}
# The years that class rules design a ship for.
RULE_LIFE = 25.0


def read_fatigue(settings: Settings, is_service: bool = False) -> FatigueOptions:
    """The keys of `[fatigue]`. A study that `is_service` gets the design check by default."""
    standard: SnStandard = settings.plugin("sn_curves", "fatigue", "standard")
    check_curve_names(settings, standard)

    def curve(key: str, fallback: str, basis: str = "default") -> str:
        name = settings.get("fatigue", key, fallback, basis)
        if name not in standard.curves:
            raise settings.error("fatigue", key, _unknown_curve(settings, standard, name))
        return str(name)

    weld_curve = curve("weld_curve", standard.weld_curve)
    usual_stiffener_curve = getattr(standard, "stiffener_curve", weld_curve)
    lower_curve = max(weld_curve, usual_stiffener_curve, key=strongest_first(standard).index)
    asks_for_check = any(settings.given("fatigue", key) for key in ("design_life_years", "design_factor"))
    has_design_check = is_service or asks_for_check
    is_coated = settings.given("fatigue", "coating_years") is not None
    if not is_coated:
        settings.refuse("fatigue", ["corroding_standard"], "has no meaning without coating_years.")
    is_simulated = settings.given("fatigue", "simulate_h") is not None
    if not is_simulated:
        settings.refuse("fatigue", ["seed"], "has no meaning without simulate_h.")
    return FatigueOptions(
        simple=settings.get("fatigue", "method") == "simple",
        standard=standard,
        weld_curve=weld_curve,
        base_curve=curve("base_curve", standard.base_curve),
        stiffener_curve=curve("stiffener_curve", lower_curve, "the lower of weld_curve and the standard's default"),
        scf=settings.get("fatigue", "scf"),
        measure=MEASURES[settings.get("fatigue", "stress")],
        refine=settings.get("fatigue", "refine"),
        read_out=settings.get("fatigue", "read_out"),
        thin_plate_credit=settings.get("fatigue", "thin_plate_credit"),
        hot_spots=settings.get("fatigue", "hot_spots"),
        design_life=settings.get("fatigue", "design_life_years", RULE_LIFE) if has_design_check else None,
        design_factor=settings.get("fatigue", "design_factor") if has_design_check else 1.0,
        coating_years=settings.get("fatigue", "coating_years") if is_coated else inf,
        corroding=_corroding_standard(settings, standard) if is_coated else standard,
        sn_scatter=settings.get("fatigue", "sn_scatter"),
        load_cov=settings.get("fatigue", "load_cov"),
        simulated_hours=settings.get("fatigue", "simulate_h") if is_simulated else 0.0,
        seed=settings.get("fatigue", "seed") if is_simulated else 0,
    )


def read_switch(settings: Settings, key: str, obstacle: str | None) -> bool:
    """A key of `[fatigue]` that is true by default. With an `obstacle` it is false, and true is an input error."""
    if obstacle is None:
        return bool(settings.get("fatigue", key, True))
    if settings.given("fatigue", key):
        raise settings.error("fatigue", key, obstacle)
    return False


def check_curve_names(settings: Settings, standard: SnStandard) -> None:
    """Refuse a curve that the study names, for the ship or for a member, and that the standard lacks."""
    tables = [
        ("[fatigue]", settings.study.fatigue),
        *((heading, table) for heading, _, table in member_tables(settings)),
    ]
    for heading, table in tables:
        for key in ("weld_curve", "base_curve", "stiffener_curve"):
            name = getattr(table, key, None)
            if name is not None and name not in standard.curves:
                raise InputError(f"{settings.path}: {heading} {key} {_unknown_curve(settings, standard, name)}")


def _corroding_standard(settings: Settings, standard: SnStandard) -> SnStandard:
    """The S-N curves that apply once the coating has failed."""
    usual = "dnv-free-corrosion" if settings.study.fatigue.standard.startswith("dnv-") else None
    corroding: SnStandard = settings.plugin("sn_curves", "fatigue", "corroding_standard", usual)
    missing = [name for name in standard.curves if name not in corroding.curves]
    if missing:
        raise settings.error("fatigue", "corroding_standard", f"lacks the curves {', '.join(missing)} of standard.")
    return corroding


def _unknown_curve(settings: Settings, standard: SnStandard, name: str) -> str:
    cause = f'= "{name}" is not a curve of standard = "{settings.study.fatigue.standard}".'
    return f"{cause} {suggestion(name, standard.curves)}"
