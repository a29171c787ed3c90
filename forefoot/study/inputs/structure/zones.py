"""The sizes that a study gives for stretches of frames, in its `[[zones]]` tables."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from forefoot.errors import InputError
from forefoot.structure.design.groups import BRACKET_LEG, element_groups
from forefoot.structure.design.profiles import parse_profile
from forefoot.structure.design.roles import BRACKET
from forefoot.structure.design.scantlings import Scantlings
from forefoot.structure.mesh import Mesh
from forefoot.study.inputs.settings import UNUSED_KEY, Setting, Settings
from forefoot.study.inputs.structure.size_checks import SizeLimits, bracket_fault, check_sizes
from forefoot.study.schema.structure import ZoneTable
from forefoot.units import MM


def zone_tables(settings: Settings) -> Iterator[tuple[str, ZoneTable, bool]]:
    """Each table's name in messages, its content, and whether it is for this hull alone. The hull's own come last."""
    study = settings.study
    for prefix, owner in (("", study), (f"hulls.{settings.hull}.", study.hulls[settings.hull])):
        for number, table in enumerate(owner.zones, 1):
            yield f"[[{prefix}zones]] number {number}", table, bool(prefix) or len(study.hulls) == 1


def read_zones(settings: Settings, limits: SizeLimits) -> tuple[tuple[int, int, Scantlings], ...]:
    """Each zone's first frame, the frame that it stops short of, and its sizes."""
    zones = []
    for heading, table, _ in zone_tables(settings):
        settings.used[heading] = Setting(heading, table.model_dump(exclude_unset=True), None)
        sizes = _sizes(table)
        place = f"{settings.path}: {heading}"
        if table.to_frame <= table.from_frame:
            raise InputError(f"{place}: to_frame = {table.to_frame} must be ahead of from_frame = {table.from_frame}.")
        if not _keys(table):
            raise InputError(f"{place} gives no size.")
        if sizes.bracket_leg:
            fault = bracket_fault(sizes.bracket_leg, limits.frame_spacing, limits.depth)
            if fault:
                raise InputError(f"{place}: bracket_leg_m = {sizes.bracket_leg:g} {fault}")
        check_sizes(settings, sizes, limits, partial(_key_in_zone, heading))
        zones.append((table.from_frame, table.to_frame, sizes))
    return tuple(zones)


def _key_in_zone(heading: str, table: str, key: str) -> str:
    return f"{heading}: {table}.{key}"


def check_zone_members(settings: Settings, mesh: Mesh, spacing: float, length: float) -> None:
    """Refuses a zone's size that no member takes. In a zone that other hulls share, it gives only a warning."""
    tables = list(zone_tables(settings))
    if not tables:
        return
    groups, frames = element_groups(mesh, spacing, length)
    for heading, table, is_own in tables:
        present = np.unique(groups[(frames >= table.from_frame) & (frames < table.to_frame)])
        for key, group in _keys(table).items():
            if (BRACKET.size_group if group == BRACKET_LEG else group) not in present:
                fault = f"{heading}: {key} sizes no member from frame {table.from_frame} up to {table.to_frame}."
                if is_own:
                    raise InputError(f"{fault} The model runs from frame {frames.min()} to {frames.max()}.")
                settings.warnings.append(UNUSED_KEY(fault))


def refuse_zones(settings: Settings) -> None:
    """Refuses zones for a hull with the user's own model. Common zones are allowed if another hull is generated."""
    study = settings.study
    has_generated = not study.model.file and any(not hull.model.file for hull in study.hulls.values())
    for heading, _, is_own in zone_tables(settings):
        if is_own or not has_generated:
            raise InputError(f"{settings.path}: {heading} sizes the generated structure, which [model] file replaces.")


def _sizes(table: ZoneTable) -> Scantlings:
    plates = table.plates.model_dump(exclude_unset=True)
    profiles = table.profiles.model_dump(exclude_unset=True)
    return Scantlings(
        {key.removesuffix("_mm"): thickness * MM for key, thickness in plates.items()},
        {key: parse_profile(name) for key, name in profiles.items()},
        table.bracket_leg_m,
    )


def _keys(table: ZoneTable) -> dict[str, str]:
    """The group of each size that is given."""
    sizes = _sizes(table)
    return {
        **{f"plates.{group}_mm": group for group in sizes.plates},
        **{f"profiles.{group}": group for group in sizes.profiles},
        **({"bracket_leg_m": BRACKET_LEG} if sizes.bracket_leg else {}),
    }
