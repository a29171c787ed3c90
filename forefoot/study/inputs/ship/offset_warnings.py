"""Warnings about offsets that can be analysed, but may not be what was meant."""

import numpy as np

from forefoot.diagnostics import Severity, StudyWarning, WarningKind
from forefoot.hull.section import Section
from forefoot.hull.ship import Ship
from forefoot.study.inputs.settings import UNUSED_KEY, Settings
from forefoot.study.inputs.ship.hull_file import FILE_KEYS
from forefoot.study.inputs.ship.particulars import FAMILY_KEYS

COARSE_BOTTOM = WarningKind(
    "coarse-bottom", Severity.CAUTION, "The offsets near the keel are too few for slam pressure."
)


def offsets_warnings(settings: Settings, ship: Ship) -> list[StudyWarning]:
    """Signs that a file does not describe the hull that was meant."""
    if settings.given("ship", "file") is None:
        return []
    hulls = settings.study.hulls
    keys_in_study = set(hulls[settings.hull].model_fields_set)
    if all(hull.shape is None for hull in hulls.values()):
        keys_in_study |= settings.study.ship.model_fields_set
    unused = [key for key in (*FAMILY_KEYS, *FILE_KEYS) if key in keys_in_study and f"ship.{key}" not in settings.used]
    warnings = []
    if unused:
        warnings.append(UNUSED_KEY(f"{', '.join(unused)}: not used with this hull's file."))
    return warnings + coarse_bottom_warnings(ship)


def coarse_bottom_warnings(ship: Ship) -> list[StudyWarning]:
    """A warning if forward sections have too few offsets near the keel to give the deadrise."""
    sections = zip(ship.hull.x, ship.hull.sections, strict=True)
    coarse = [x for x, section in sections if x > 0.7 * ship.lpp and _cuts_the_bottom(section, ship.draught)]
    if not coarse:
        return []
    message = (
        f"From x = {coarse[0]:.4g} to {coarse[-1]:.4g} m, one straight line joins the keel to an offset well "
        "above it. If the real bottom is flatter, slam pressure is too low: add offsets near the keel."
    )
    return [COARSE_BOTTOM(message)]


def _cuts_the_bottom(section: Section, draught: float) -> bool:
    """Whether a rounded section starts with one shallow chord that rises more than a twentieth of the draught."""
    slopes = np.degrees(np.arctan2(np.diff(section.z), np.diff(section.y)))[:3]
    is_round = len(slopes) == 3 and (np.diff(slopes) > 5).all()
    return bool(is_round and slopes[0] < 20 and section.z[1] - section.keel > draught / 20)
