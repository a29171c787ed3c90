"""Checks the names of plugins in a study, also where the command at hand does not use them."""

from forefoot.fem.solvers import AUTOMATIC
from forefoot.plugins import Kind
from forefoot.study.inputs.assessment.fatigue import check_curve_names
from forefoot.study.inputs.settings import Settings

PLUGIN_KEYS: tuple[tuple[Kind, str, str], ...] = (
    ("spectra", "sea", "spectrum"),
    ("slam_models", "slamming", "model"),
    ("rule_sets", "rules", "set"),
    ("sn_curves", "fatigue", "standard"),
    ("sn_curves", "fatigue", "corroding_standard"),
    ("solvers", "mesh", "solver"),
)


def check_plugin_names(settings: Settings) -> None:
    """Refuse a name that no installed plugin has, and a curve that the S-N standard lacks."""
    for kind, table, key in PLUGIN_KEYS:
        names = settings.given(table, key) or []
        for name in [names] if isinstance(names, str) else names:
            if (kind, name) != ("solvers", AUTOMATIC):
                settings.check_plugin_name(kind, table, key, name)
    check_curve_names(settings, settings.plugin("sn_curves", "fatigue", "standard"))
