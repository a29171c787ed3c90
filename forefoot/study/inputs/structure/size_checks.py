"""Checks that the plates, profiles and brackets that a study gives suit its ship."""

from collections.abc import Callable
from dataclasses import dataclass

from forefoot.errors import InputError
from forefoot.structure.design import roles
from forefoot.structure.design.profiles import Profile
from forefoot.structure.design.scantlings import Scantlings
from forefoot.study.inputs.settings import DOUBTFUL_VALUE, Settings
from forefoot.study.schema.likely_units import likely_unit
from forefoot.units import MM

# A design seldom departs from the rule by this factor, and a slip of a unit is by 10 or more.
FAR_FROM_RULE = 6.0


@dataclass(frozen=True)
class SizeLimits:
    """The rule's sizes and the ship's dimensions, by which a study's sizes are checked.

    Lengths are in m. `tunnel_depth` is the room for a wet deck's stiffeners.
    """

    by_rule: Scantlings
    frame_spacing: float
    depth: float
    tunnel_depth: float


def check_sizes(settings: Settings, sizes: Scantlings, limits: SizeLimits, place: Callable[[str, str], str]) -> None:
    """Refuses what cannot be built, and warns of what is far from the rule. `place` names a table's key."""
    for group, profile in sizes.profiles.items():
        key = place("profiles", group)
        if profile.kind == "tube" and group != roles.PILLAR.size_group:
            raise InputError(f"{settings.path}: {key} cannot be a tube: only pillars can.")
        subject = f'{key} = "{profile.name}"'
        fault = _profile_fault(group, profile, limits)
        if fault:
            raise InputError(f"{settings.path}: {subject} {fault}")
        rule = limits.by_rule.profiles.get(group)
        if rule:
            settings.warnings += DOUBTFUL_VALUE.each(_far_from_rule(subject, "height", profile.height, rule.height))
    for group, thickness in sizes.plates.items():
        if group in limits.by_rule.plates:
            subject = f"{place('plates', f'{group}_mm')} = {thickness / MM:g}"
            settings.warnings += DOUBTFUL_VALUE.each(
                _far_from_rule(subject, "thickness", thickness, limits.by_rule.plates[group])
            )


def bracket_fault(leg: float, frame_spacing: float, depth: float) -> str:
    """Why a bracket's `leg` cannot be built, in words that follow its key in a message. Empty if it can be built."""
    if leg < frame_spacing / 2 - MM:
        return f"is less than half the frame spacing of {frame_spacing:g} m."
    if leg > max(depth, frame_spacing) / 2 + MM:
        advice = likely_unit(leg, "m", frame_spacing / 4, depth / 2)
        return f"is over half the hull's depth of {depth:.3g} m. {advice}"
    return ""


def _profile_fault(group: str, profile: Profile, limits: SizeLimits) -> str:
    """Why a profile cannot be built, in words that follow its key in a message. Empty if it can be built."""
    if group == roles.WEB_FRAME.size_group and profile.height < limits.frame_spacing / 4:
        return "must be at least a quarter of the frame spacing deep. Its sizes are in mm."
    if group == roles.WET_DECK_STIFFENER.size_group and profile.height >= limits.tunnel_depth:
        return (
            f"does not fit in the {limits.tunnel_depth:.3g} m between the wet deck and the deck. "
            "Give a lower one, or a smaller [structure] wet_deck_girder_spacing_m."
        )
    # The rule's own choice is never the user's slip, however odd the arrangement that led to it.
    is_given = profile != limits.by_rule.profiles.get(group)
    if is_given and max(profile.height, profile.flange_width) >= limits.depth:
        return f"does not fit in a hull that is {limits.depth:.3g} m deep. Its sizes are in mm."
    return ""


def _far_from_rule(subject: str, what: str, size: float, by_rule: float) -> list[str]:
    """A warning's message if a `size` is so far from the rule's that its unit may be wrong."""
    if 1 / FAR_FROM_RULE <= size / by_rule <= FAR_FROM_RULE:
        return []
    usual = by_rule / MM
    advice = likely_unit(size / MM, "mm", usual / 3, 3 * usual)
    return [f"{subject} is far from the {what} of {usual:g} mm that the rule gives. {advice}"]
