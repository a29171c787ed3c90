"""Stiffener profiles. Dimensions are in mm, as they are named: "T 200x100x8"."""

import re
from dataclasses import dataclass

import numpy as np

from forefoot.errors import InputError
from forefoot.fem.model import BeamSection
from forefoot.units import MM

DIMENSIONS = {"flat": (2,), "L": (3, 4), "T": (3, 4), "bulb": (2,), "tube": (2,)}
ALIASES = {"fb": "flat", "hp": "bulb"} | {kind.lower(): kind for kind in DIMENSIONS}
FORMS = '"flat 100x10", "L 120x120x12", "T 300x100x10x14", "bulb 160x8" or "tube 150x10"'


@dataclass(frozen=True)
class Profile:
    """The cross-section of a stiffener or a pillar.

    Overall height (a tube's diameter), web (wall) thickness and flange, in m.

    A bulb is held as its equivalent angle, and an angle bends like the tee of the same size, as its plating makes it.
    """

    name: str
    kind: str
    height: float
    web_thickness: float
    flange_width: float = 0.0
    flange_thickness: float = 0.0

    @property
    def web_height(self) -> float:
        return self.height - self.flange_thickness

    @property
    def wall(self) -> float:
        """The thickness of the thickest wall, in m."""
        return max(self.web_thickness, self.flange_thickness)

    @property
    def centroid(self) -> float:
        """Height of the centroid above the plating's surface."""
        web = self.web_height * self.web_thickness
        flange = self.flange_width * self.flange_thickness
        return (web * self.web_height / 2 + flange * (self.height - self.flange_thickness / 2)) / (web + flange)

    def beam_section(self) -> BeamSection:
        """The section properties for a beam element, without attached plating."""
        if self.kind == "tube":
            return self._tube_section()
        web = self.web_height * self.web_thickness
        flange = self.flange_width * self.flange_thickness
        web_arm = self.web_height / 2 - self.centroid
        flange_arm = self.height - self.flange_thickness / 2 - self.centroid
        heel = self.web_thickness / 2
        tip = max(self.flange_width, self.web_thickness) / 2
        low = -self.centroid
        high = self.height - self.centroid
        return BeamSection(
            area=web + flange,
            inertia_y=web * (self.web_height**2 / 12 + web_arm**2)
            + flange * (self.flange_thickness**2 / 12 + flange_arm**2),
            inertia_z=(web * self.web_thickness**2 + flange * self.flange_width**2) / 12,
            torsion_constant=_torsion(self.web_height, self.web_thickness)
            + _torsion(self.flange_width, self.flange_thickness),
            shear_area_y=5 / 6 * (flange or web),
            shear_area_z=self.height * self.web_thickness if flange else 5 / 6 * web,
            fibres=np.array([[-heel, low], [heel, low], [-tip, high], [tip, high]]),
        )

    def section_modulus(self, plate_width: float, plate_thickness: float) -> float:
        """The section modulus at the free edge, with attached plating, in m3."""
        section = self.beam_section()
        plate = plate_width * plate_thickness
        apart = self.centroid + plate_thickness / 2
        total = section.area + plate
        inertia = section.inertia_y + plate * plate_thickness**2 / 12 + section.area * plate / total * apart**2
        return inertia / (self.height - self.centroid + apart * plate / total)

    def _tube_section(self) -> BeamSection:
        outer = self.height / 2
        inner = self.height / 2 - self.web_thickness
        area = np.pi * (outer**2 - inner**2)
        inertia = np.pi * (outer**4 - inner**4) / 4
        # The corners of the square round the tube bound the stress under bending about both axes.
        fibres = outer * np.array([[-1.0, -1.0], [1.0, -1.0], [-1.0, 1.0], [1.0, 1.0]])
        return BeamSection(area, inertia, inertia, 2 * inertia, area / 2, area / 2, fibres)


def split_profile(name: str) -> tuple[str, list[float]]:
    """A profile's kind and its sizes, as they are written."""
    match = re.fullmatch(
        r"\s*([a-z]+)\s*(\d+(?:\.\d+)?(?:\s*x\s*\d+(?:\.\d+)?)*)\s*", name.lower().replace("\u00d7", "x")
    )
    kind = ALIASES.get(match[1], "") if match else ""
    sizes = [float(size) for size in match[2].split("x")] if match else []
    if len(sizes) not in DIMENSIONS.get(kind, ()):
        raise InputError(f'"{name}" is not a profile. Write it like {FORMS}.')
    return kind, sizes


def parse_profile(name: str) -> Profile:
    """The profile of a name: height x thickness, or for L and T height x flange width x web [x flange thickness]."""
    kind, sizes = split_profile(name)
    height = sizes[0]
    thickness = sizes[1]
    width = flange_thickness = 0.0
    if kind in ("L", "T"):
        width = sizes[1]
        thickness = sizes[2]
        flange_thickness = sizes[-1]
    elif kind == "bulb":
        # IACS Common Structural Rules, Pt 1 Ch 3 Sec 7 [1.4.1].
        small = 1.1 + (120 - height) ** 2 / 3000 if height <= 120 else 1.0
        width = small * (thickness + height / 6.7 - 2)
        flange_thickness = height / 9.2 - 2
    too_thick = 2 * max(thickness, flange_thickness) >= height or (0 < width <= thickness)
    if min(sizes) <= 0 or flange_thickness < 0 or too_thick:
        raise InputError(f'"{name}" has impossible proportions. Height comes first and thickness last, in mm.')
    label = f"{kind} {'x'.join(f'{size:g}' for size in sizes)}"
    return Profile(label, kind, height * MM, thickness * MM, width * MM, flange_thickness * MM)


def _torsion(width: float, thickness: float) -> float:
    """St Venant's constant of a thin rectangle."""
    return max(width, thickness) * min(width, thickness) ** 3 / 3
