"""The sizes that reinforcing may change: one for each group of members in each zone, with the stock for it."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache
from itertools import pairwise
from math import log
from typing import NamedTuple

import numpy as np

from forefoot.fem.beam import lengths
from forefoot.fem.model import area_vectors
from forefoot.hull.ship import Ship
from forefoot.records import Record
from forefoot.structure.design import roles
from forefoot.structure.design.groups import BRACKET_LEG, element_groups
from forefoot.structure.design.profiles import Profile, parse_profile
from forefoot.structure.design.scantlings import Design
from forefoot.structure.design.stock import PLATES_MM, heavier_web_frames, strength, stronger_profiles, with_web
from forefoot.structure.geometry.cross_structure import measure_tunnel
from forefoot.structure.geometry.generation import draw_forebody
from forefoot.structure.mesh import Mesh
from forefoot.units import MM

# In m. A zone is the whole number of web frame spaces that comes nearest to this.
ZONE_LENGTH = 3.0
# No beam is made deeper than this share of the ship's depth.
DEEPEST_BEAM = 1 / 8
LEG_SCALES, LEG_STEP = (1.2, 1.4, 1.6, 1.8, 2.0), 0.05
WEB_FRAME = roles.WEB_FRAME.size_group


class Part(NamedTuple):
    """A group of members, from frame `start` up to `end`."""

    start: int
    end: int
    group: str


@dataclass(frozen=True)
class Size:
    """`value` is as a study file gives it. `gain` is the log of its strength over that of the study's own size.

    `mass` is what it adds, in kg. For a bracket's legs that is an estimate.
    """

    value: float | str
    gain: float
    mass: float


Sizes = Mapping[Part, Size]


class DesignSpace:
    """Each part's `stock` starts with the study's own size, and grows from there."""

    def __init__(self, ship: Ship, design: Design, mesh: Mesh) -> None:
        self._ship, self._design, self.spacing, self.length = ship, design, design.layout.frame_spacing, ship.lpp
        frames = element_groups(mesh, self.spacing, ship.lpp)[1]
        self.zones = list(pairwise(_zone_ends(design, int(frames.max()) + 1)))
        self._stronger_profiles = cache(stronger_profiles)
        self._mass_per_thickness, self._mass_per_area, self._mass = self._measure(mesh)
        self.stock = {part: self._stock(part) for part in self._mass} | self._legs()
        self.original: Sizes = {part: sizes[0] for part, sizes in self.stock.items()}

    def is_plate(self, group: str) -> bool:
        return group in self._design.sizes.plates

    def key(self, group: str) -> str:
        """Within a zone's table."""
        if group == BRACKET_LEG:
            return "bracket_leg_m"
        return f"plates.{group}_mm" if self.is_plate(group) else f"profiles.{group}"

    def tables(self, sizes: Sizes) -> list[Record]:
        """The `[[zones]]` that turn the study's own sizes into these."""
        tables: dict[tuple[int, int], Record] = {}
        for part in self._changed(sizes):
            table = tables.setdefault(part[:2], {"from_frame": part.start, "to_frame": part.end})
            inner, _, key = self.key(part.group).rpartition(".")
            (table.setdefault(inner, {}) if inner else table)[key] = sizes[part].value
        return list(tables.values())

    def changes(self, sizes: Sizes, mesh: Mesh) -> list[Record]:
        """With their masses. A bracket's legs take what is left of the change in their zone's `mesh`."""
        added, weighed = {part: size.mass for part, size in sizes.items()}, self._measure(mesh)[2]
        for legs in (part for part in self._changed(sizes) if part.group == BRACKET_LEG):
            before = sum(mass + added[part] for part, mass in self._mass.items() if part[:2] == legs[:2])
            added[legs] = sum(mass for part, mass in weighed.items() if part[:2] == legs[:2]) - before
        return [
            {
                "from_frame": part.start,
                "to_frame": part.end,
                "group": part.group.replace("_", " "),
                "key": self.key(part.group),
                "was": self.original[part].value,
                "becomes": sizes[part].value,
                "added_steel_t": added[part] / 1e3,
            }
            for part in self._changed(sizes)
        ]

    def thickened(self, sizes: Sizes, extra_mm: int) -> Sizes:
        """Every plate is `extra_mm` thicker than the study has it, a web frame's web too. The rest is as in `sizes`."""
        thick = dict(sizes)
        for part, own in self.original.items():
            if self.is_plate(part.group):
                thick[part] = self._plate(part, float(own.value) + extra_mm)
            elif part.group == WEB_FRAME:
                web, profile = self._profile(part).web_thickness + extra_mm * MM, parse_profile(str(sizes[part].value))
                if web > profile.web_thickness + 1e-9 and (thicker := with_web(profile, web)):
                    thick[part] = self._beam(part, thicker)
        return thick

    @property
    def most_extra_mm(self) -> int:
        """The thickest plate is then the last in stock."""
        thickest = max(float(size.value) for part, size in self.original.items() if self.is_plate(part.group))
        return max(int(PLATES_MM[-1] - thickest), 0)

    def _changed(self, sizes: Sizes) -> list[Part]:
        return sorted(part for part, size in sizes.items() if size.value != self.original[part].value)

    def _measure(self, mesh: Mesh) -> tuple[Counter[Part], Counter[Part], Counter[Part]]:
        """For both sides: each part's mass for 1 m of thickness, for 1 m2 of section, and as it is in the `mesh`."""
        shells, beams, density = mesh.shells, mesh.beams, 2 * self._design.material.density
        of_plate = density * np.linalg.norm(area_vectors(mesh.points, shells.nodes), axis=1) * shells.share
        of_beam = density * lengths(mesh.points, beams) * beams.share
        columns = (
            np.r_[of_plate, 0 * of_beam],
            np.r_[0 * of_plate, of_beam],
            np.r_[of_plate * shells.thickness, of_beam * beams.each("area")],
        )
        groups, frames = element_groups(mesh, self.spacing, self.length)
        zones = {(start, end): (frames >= start) & (frames < end) for start, end in self.zones}
        rows = {
            Part(*zone, str(group)): inside & (groups == group)
            for zone, inside in zones.items()
            for group in np.unique(groups[inside])
        }
        thickness, area, mass = (Counter({part: each[own].sum() for part, own in rows.items()}) for each in columns)
        return thickness, area, mass

    def _profile(self, part: Part) -> Profile:
        return self._design.sizes.at(part.start).profiles[part.group]

    def _thickness_mm(self, part: Part) -> float:
        return round(self._design.sizes.at(part.start).plates[part.group] / MM, 6)

    def _plating(self) -> tuple[float, float]:
        """One width and thickness serve to put every group's profiles in order."""
        return self._design.layout.panel_width, self._design.sizes.thickness(roles.SIDE_SHELL)

    def _stock(self, part: Part) -> list[Size]:
        if self.is_plate(part.group):
            own = self._thickness_mm(part)
            return [self._plate(part, each) for each in (own, *(each for each in PLATES_MM if each > own))]
        profile, layout, deepest = self._profile(part), self._design.layout, DEEPEST_BEAM * self._ship.depth
        if part.group == roles.WET_DECK_STIFFENER.size_group and layout.cross:
            deepest = min(deepest, measure_tunnel(self._ship, layout, layout.cross).least_depth / 2)
        if part.group == WEB_FRAME:
            stock = heavier_web_frames(profile)
        else:
            stock = self._stronger_profiles(profile, deepest, *self._plating())
        return [self._beam(part, each) for each in (profile, *stock)]

    def _plate(self, part: Part, thickness_mm: float) -> Size:
        own, value = self._thickness_mm(part), round(thickness_mm, 6)
        mass = self._mass_per_thickness[part] * (value - own) * MM
        return Size(int(value) if value == int(value) else value, log(value / own), mass)

    def _beam(self, part: Part, profile: Profile) -> Size:
        def mass(each: Profile) -> float:
            # A web frame's web is plating, and only its face flat is a beam.
            area = each.flange_width * each.flange_thickness if part.group == WEB_FRAME else each.beam_section().area
            return float(self._mass_per_thickness[part] * each.web_thickness + self._mass_per_area[part] * area)

        own = self._profile(part)
        gain = log(strength(profile, *self._plating()) / strength(own, *self._plating()))
        return Size(profile.name, gain, mass(profile) - mass(own))

    def _legs(self) -> dict[Part, list[Size]]:
        """Only for as long as they leave every member in place: a long bracket can oust a pillar, or close a frame."""
        layout, sizes = self._design.layout, self._design.sizes
        brackets = [part for part in self._mass if part.group == roles.BRACKET.size_group]
        own = {part: sizes.at(part.start).bracket_leg or layout.bracket_leg for part in brackets}

        def members(legs: Mapping[Part, float]) -> dict[Part, Counter]:
            zones = [(*part[:2], replace(sizes.at(part.start), bracket_leg=leg)) for part, leg in legs.items()]
            work = draw_forebody(self._ship, layout, replace(sizes, zones=(*sizes.zones, *zones)))
            found = [each.member for each in work.panels] + [each.member for each in work.stiffeners]
            return {part: Counter(each for each in found if each.frame in range(*part[:2])) for part in legs}

        stock, before, growing = {part: [Size(leg, 0.0, 0.0)] for part, leg in own.items()}, members(own), brackets
        for scale in LEG_SCALES:
            legs = {part: round(LEG_STEP * round(scale * own[part] / LEG_STEP), 2) for part in growing}
            growing = [part for part, found in members(legs).items() if found == before[part]] if legs else []
            for part in (part for part in growing if legs[part] > float(stock[part][-1].value)):
                ratio = legs[part] / own[part]
                stock[part].append(Size(legs[part], log(ratio), self._mass[part] * (ratio**2 - 1)))
        return {part._replace(group=BRACKET_LEG): sizes for part, sizes in stock.items()}


def _zone_ends(design: Design, end: int) -> list[int]:
    """Midway between web frames, where a step in size is least stressed; and wherever the study's own zones end."""
    layout, first = design.layout, design.layout.first_frame
    pitch, frames = layout.web_frame_every, ZONE_LENGTH / layout.frame_spacing
    step = pitch * max(round(frames / pitch), 1) if pitch <= 2 * frames else max(round(frames), 1)
    own = [frame for start, stop, _ in design.sizes.zones for frame in (start, stop)]
    between = [*range(first + (min(pitch, step) + 1) // 2, end - 1, step), *own]
    return sorted({first, end, *(frame for frame in between if first < frame < end)})
