"""The limits that a study holds each member to."""

from forefoot import plugins
from forefoot.errors import located
from forefoot.rules.allowable import allowables_of
from forefoot.rules.buckling import buckling_allowable
from forefoot.rules.selection import RuleOptions
from forefoot.rules.steel import material_factor
from forefoot.study.inputs.settings import Settings
from forefoot.units import MPA


def read_rules(settings: Settings, length: float) -> RuleOptions:
    given = settings.get("rules", "set")
    names = [given] if isinstance(given, str) else given
    if settings.given("rules", "allowables"):
        settings.get("rules", "allowables")
    with located(f"{settings.path}: [rules] set ="):
        sets = {name: plugins.load("rule_sets", name) for name in names}
        factor = material_factor(settings.get("steel", "yield_mpa") * MPA)
        main, *_ = (allowables_of(rule_set, length, factor)[0] for rule_set in sets.values())
    return RuleOptions(length, sets, buckling_allowable(settings.get("rules", "buckling_usage")), main)
