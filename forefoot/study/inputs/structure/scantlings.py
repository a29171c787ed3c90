"""The sizes that a study gives in `[plates]` and `[profiles]`, completed from the rule."""

from dataclasses import replace
from functools import partial
from math import inf

from forefoot.hull.ship import Ship
from forefoot.loads.bki import BkiShip
from forefoot.rules.steel import material_factor
from forefoot.structure.design.groups import MONOHULL_GROUPS, PLATE_GROUPS, PROFILE_GROUPS
from forefoot.structure.design.profiles import Profile, parse_profile
from forefoot.structure.design.scantlings import Arrangement, Scantlings
from forefoot.structure.design.sizing import SAME_PROFILE_AS, basis_of, rule_plates, rule_profiles
from forefoot.structure.geometry.cross_structure import measure_tunnel
from forefoot.study.inputs.settings import Settings
from forefoot.study.inputs.ship.catamaran import NEEDS_SPACING, has_catamaran
from forefoot.study.inputs.ship.particulars import design_draught, lightest_forward_draught
from forefoot.study.inputs.structure.size_checks import SizeLimits, check_sizes
from forefoot.study.inputs.structure.zones import read_zones
from forefoot.units import MM, MPA

CATAMARAN_KEYS = {
    "structure": ["wet_deck_girder_spacing_m"],
    "plates": [f"{group}_mm" for group in sorted(PLATE_GROUPS - MONOHULL_GROUPS)],
    "profiles": sorted(PROFILE_GROUPS - MONOHULL_GROUPS),
}


def read_scantlings(settings: Settings, ship: Ship, layout: Arrangement, cargo_pressure: float) -> Scantlings:
    """The size of every group, with the study's zones. Profiles are sized on the plating that the study gives."""
    factor = material_factor(settings.get("steel", "yield_mpa") * MPA)
    rule = _rule_ship(settings, ship)
    default_plates = rule_plates(rule, layout, cargo_pressure, lightest_forward_draught(settings), factor)
    plates = {
        group: settings.get("plates", f"{group}_mm", round(thickness / MM, 1), basis_of(group)) * MM
        for group, thickness in default_plates.items()
    }
    wet_deck_span = None
    tunnel_depth = inf
    with settings.add_error_context():
        if layout.cross:
            tunnel = measure_tunnel(ship, layout, layout.cross)
            wet_deck_span = tunnel.longest_span
            tunnel_depth = tunnel.least_depth
        default_profiles = rule_profiles(rule, layout, plates, factor, wet_deck_span)
    sizes = Scantlings(plates, _profiles(settings, default_profiles))
    limits = SizeLimits(
        by_rule=Scantlings(default_plates, default_profiles),
        frame_spacing=layout.frame_spacing,
        depth=ship.depth,
        tunnel_depth=tunnel_depth,
    )
    check_sizes(settings, sizes, limits, partial(_key_in_study, settings))
    return replace(sizes, zones=read_zones(settings, limits))


def refuse_catamaran_keys(settings: Settings) -> None:
    """Refuses a monohull's keys for a cross structure. Common keys are allowed if another hull is a catamaran."""
    for table, keys in CATAMARAN_KEYS.items():
        hull_keys = getattr(settings.study.hulls[settings.hull], table).model_fields_set
        settings.refuse(table, [key for key in keys if key in hull_keys or not has_catamaran(settings)], NEEDS_SPACING)


def _rule_ship(settings: Settings, ship: Ship) -> BkiShip:
    """The rule's particulars of the ship, at its design draught."""
    draught = design_draught(settings, ship.depth)
    as_designed = ship if draught == ship.draught else replace(ship, draught=draught)
    return BkiShip.of(as_designed, settings.get("rules", "service_range"))


def _profiles(settings: Settings, defaults: dict[str, Profile]) -> dict[str, Profile]:
    def read(group: str, default: Profile) -> Profile:
        return parse_profile(settings.get("profiles", group, default.name, basis_of(group)))

    profiles = {group: read(group, default) for group, default in defaults.items()}
    for group, source in SAME_PROFILE_AS.items():
        if source in profiles:
            profiles[group] = read(group, profiles[source])
    return profiles


def _key_in_study(settings: Settings, table: str, key: str) -> str:
    """A key with the heading under which the study gives it: the hull's own table, or the common one."""
    if key in getattr(settings.study.hulls[settings.hull], table).model_fields_set:
        return f"[hulls.{settings.hull}.{table}] {key}"
    return f"[{table}] {key}"
