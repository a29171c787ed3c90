"""What a study says about one member."""

from collections.abc import Mapping
from dataclasses import dataclass

from forefoot.structure.design.profiles import Profile


@dataclass(frozen=True)
class MemberOptions:
    """A member's steel, S-N curves and size. Stress is in Pa and lengths are in m.

    `allowables_mpa` are the user's own limits, by kind of stress. None means that the study's general value holds.
    """

    yield_stress: float
    corrosion: float
    weld_curve: str | None
    base_curve: str | None
    allowables_mpa: Mapping[str, float]
    thickness: float | None
    profile: Profile | None
