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
# A bracket's legs are offered at these multiples of their length, in steps of this many m.
LEG_SCALES = (1.2, 1.4, 1.6, 1.8, 2.0)
LEG_STEP = 0.05
WEB_FRAME = roles.WEB_FRAME.size_group


class SizedPart(NamedTuple):
    """One design variable: the members of a size group, from frame `start` up to frame `end`."""

    start: int
    end: int
    group: str


@dataclass(frozen=True)
class Size:
    """One size that a part can take.

    `value` is as a study file gives it. `gain` is the log of its strength over the strength of the study's own size.
    `mass` is the steel that it adds, in kg. For a bracket's legs that is an estimate.
    """

    value: float | str
    gain: float
    mass: float


Sizes = Mapping[SizedPart, Size]


class DesignSpace:
    """The parts of one hull, and the sizes that each can take.

    Each part's `stock` starts with the study's own size, and grows from there.
    """

    def __init__(self, ship: Ship, design: Design, mesh: Mesh) -> None:
        self._ship = ship
        self._design = design
        self.spacing = design.layout.frame_spacing
        self.length = ship.lpp
        frames = element_groups(mesh, self.spacing, ship.lpp)[1]
        self.zones = list(pairwise(_zone_ends(design, int(frames.max()) + 1)))
        self._stronger_profiles = cache(stronger_profiles)
        self._mass_per_thickness, self._mass_per_area, self._mass = self._measure(mesh)
        self.stock = {part: self._stock(part) for part in self._mass} | self._legs()
        self.original: Sizes = {part: sizes[0] for part, sizes in self.stock.items()}

    def is_plate(self, group: str) -> bool:
        return group in self._design.sizes.plates

    def key(self, group: str) -> str:
        """The key that gives a group's size in a `[[zones]]` table."""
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
        """A record of each changed size, with the steel that it adds.

        A bracket's legs take the rest of the change in the mass of their zone in the `mesh`.
        """
        added = {part: size.mass for part, size in sizes.items()}
        weighed = self._measure(mesh)[2]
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
        """These `sizes`, but with every plate and web frame's web `extra_mm` thicker than the study has it."""
        thick = dict(sizes)
        for part, original in self.original.items():
            if self.is_plate(part.group):
                thick[part] = self._plate(part, float(original.value) + extra_mm)
            elif part.group == WEB_FRAME:
                web = self._profile(part).web_thickness + extra_mm * MM
                profile = parse_profile(str(sizes[part].value))
                if web <= profile.web_thickness + 1e-9:
                    continue
                thicker = with_web(profile, web)
                if thicker:
                    thick[part] = self._beam(part, thicker)
        return thick

    @property
    def most_extra_mm(self) -> int:
        """The most that can be added to every plate. The thickest plate is then the last in stock."""
        thickest = max(float(size.value) for part, size in self.original.items() if self.is_plate(part.group))
        return max(int(PLATES_MM[-1] - thickest), 0)

    def _changed(self, sizes: Sizes) -> list[SizedPart]:
        return sorted(part for part, size in sizes.items() if size.value != self.original[part].value)

    def _measure(self, mesh: Mesh) -> tuple[Counter[SizedPart], Counter[SizedPart], Counter[SizedPart]]:
        """Each part's mass in kg, on both sides: for 1 m of thickness, for 1 m2 of section, and as it is meshed."""
        shells = mesh.shells
        beams = mesh.beams
        density = 2 * self._design.material.density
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
            SizedPart(*zone, str(group)): inside & (groups == group)
            for zone, inside in zones.items()
            for group in np.unique(groups[inside])
        }
        thickness, area, mass = (
            Counter({part: column[inside].sum() for part, inside in rows.items()}) for column in columns
        )
        return thickness, area, mass

    def _profile(self, part: SizedPart) -> Profile:
        return self._design.sizes.at(part.start).profiles[part.group]

    def _thickness_mm(self, part: SizedPart) -> float:
        return round(self._design.sizes.at(part.start).plates[part.group] / MM, 6)

    def _plating(self) -> tuple[float, float]:
        """The width and thickness of the attached plating, in m. One pair serves to rank every group's profiles."""
        return self._design.layout.panel_width, self._design.sizes.thickness(roles.SIDE_SHELL)

    def _stock(self, part: SizedPart) -> list[Size]:
        """The sizes that a part can take, from the study's own size up."""
        if self.is_plate(part.group):
            original = self._thickness_mm(part)
            return [
                self._plate(part, option)
                for option in (original, *(option for option in PLATES_MM if option > original))
            ]
        profile = self._profile(part)
        layout = self._design.layout
        deepest = DEEPEST_BEAM * self._ship.depth
        if part.group == roles.WET_DECK_STIFFENER.size_group and layout.cross:
            deepest = min(deepest, measure_tunnel(self._ship, layout, layout.cross).least_depth / 2)
        if part.group == WEB_FRAME:
            stock = heavier_web_frames(profile)
        else:
            stock = self._stronger_profiles(profile, deepest, *self._plating())
        return [self._beam(part, option) for option in (profile, *stock)]

    def _plate(self, part: SizedPart, thickness_mm: float) -> Size:
        original = self._thickness_mm(part)
        value = round(thickness_mm, 6)
        mass = self._mass_per_thickness[part] * (value - original) * MM
        return Size(int(value) if value == int(value) else value, log(value / original), mass)

    def _beam(self, part: SizedPart, profile: Profile) -> Size:
        def mass(section: Profile) -> float:
            # A web frame's web is plating, and only its face flat is a beam.
            area = (
                section.flange_width * section.flange_thickness
                if part.group == WEB_FRAME
                else section.beam_section().area
            )
            return float(self._mass_per_thickness[part] * section.web_thickness + self._mass_per_area[part] * area)

        original = self._profile(part)
        gain = log(strength(profile, *self._plating()) / strength(original, *self._plating()))
        return Size(profile.name, gain, mass(profile) - mass(original))

    def _legs(self) -> dict[SizedPart, list[Size]]:
        """The stock of leg lengths for each zone's brackets.

        It ends before a length that changes the members: a long bracket can displace a pillar, or close a frame.
        """
        layout = self._design.layout
        sizes = self._design.sizes
        brackets = [part for part in self._mass if part.group == roles.BRACKET.size_group]
        original = {part: sizes.at(part.start).bracket_leg or layout.bracket_leg for part in brackets}

        def members(legs: Mapping[SizedPart, float]) -> dict[SizedPart, Counter]:
            zones = [(*part[:2], replace(sizes.at(part.start), bracket_leg=leg)) for part, leg in legs.items()]
            work = draw_forebody(self._ship, layout, replace(sizes, zones=(*sizes.zones, *zones)))
            drawn = [panel.member for panel in work.panels] + [beam.member for beam in work.stiffeners]
            return {part: Counter(member for member in drawn if member.frame in range(*part[:2])) for part in legs}

        stock = {part: [Size(leg, 0.0, 0.0)] for part, leg in original.items()}
        before = members(original)
        growing = brackets
        for scale in LEG_SCALES:
            legs = {part: round(LEG_STEP * round(scale * original[part] / LEG_STEP), 2) for part in growing}
            growing = [part for part, drawn in members(legs).items() if drawn == before[part]] if legs else []
            for part in (part for part in growing if legs[part] > float(stock[part][-1].value)):
                ratio = legs[part] / original[part]
                stock[part].append(Size(legs[part], log(ratio), self._mass[part] * (ratio**2 - 1)))
        return {part._replace(group=BRACKET_LEG): sizes for part, sizes in stock.items()}


def _zone_ends(design: Design, end: int) -> list[int]:
    """The frames at which zones meet.

    They are midway between web frames, where a step in size is least stressed, and where the study's own zones end.
    """
    layout = design.layout
    first = design.layout.first_frame
    pitch = layout.web_frame_every
    frames = ZONE_LENGTH / layout.frame_spacing
    step = pitch * max(round(frames / pitch), 1) if pitch <= 2 * frames else max(round(frames), 1)
    given_ends = [frame for start, stop, _ in design.sizes.zones for frame in (start, stop)]
    between = [*range(first + (min(pitch, step) + 1) // 2, end - 1, step), *given_ends]
    return sorted({first, end, *(frame for frame in between if first < frame < end)})
