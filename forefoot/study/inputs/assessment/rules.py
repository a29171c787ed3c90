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
    """The rule sets and the buckling limit, for a ship of `length` m."""
    names = settings.get("rules", "set")
    if isinstance(names, str):
        names = [names]
    # The members read the allowables. This lists them among the inputs.
    settings.optional("rules", "allowables")
    with located(f"{settings.path}: [rules] set ="):
        sets = {name: plugins.load("rule_sets", name) for name in names}
        factor = material_factor(settings.get("steel", "yield_mpa") * MPA)
        first_limits = [allowables_of(rule_set, length, factor)[0] for rule_set in sets.values()]
    buckling = buckling_allowable(settings.get("rules", "buckling_usage"))
    return RuleOptions(length=length, sets=sets, buckling=buckling, main=first_limits[0])
