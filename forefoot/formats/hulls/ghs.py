"""GHS geometry files (.gf). They are always in feet, with x running aft."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from forefoot import limits
from forefoot.errors import InputError
from forefoot.formats.tables.numerals import shown
from forefoot.formats.words import Words
from forefoot.hull.drawing import Drawing, Station

SHAPE, COMPONENT, PART, END = "*", "**", "***", "****"
DISPLACER = 1
# In feet: how far bodies that are joined end to end may overlap or stand apart.
JOINT = 0.05


@dataclass(frozen=True)
class Component:
    name: str
    stations: list[Station]
    is_body: bool

    @property
    def length(self) -> float:
        return self.stations[-1].x - self.stations[0].x


def read_ghs(path: Path) -> Drawing:
    """The part named HULL, or else the only one that displaces water. Tanks and superstructure are passed over."""
    file = Words(path)
    file.text("its title")
    shapes, components, parts = dict[str, list[Station]](), dict[str, Component](), dict[str, list[Component]]()
    while (mark := file.text(f"its last line, {END}")) != END:
        if mark == SHAPE:
            name = file.text("a shape's name")
            shapes[name] = _shape(file, name)
        elif mark == COMPONENT:
            component = _component(file, shapes)
            components[component.name] = component
        elif mark == PART:
            parts |= _displacer(file, components)
    if not parts or ("HULL" not in parts and len(parts) > 1):
        found = f"several displace water: {', '.join(parts)}" if parts else "none displaces water"
        raise InputError(f"{path}: no part is named HULL, and {found}.")
    name = "HULL" if "HULL" in parts else next(iter(parts))
    stations, left_out = _joined(path, parts[name])
    left_out += [other for other in parts if other != name]
    return Drawing(
        str(path),
        tuple(stations),
        ("ft", "ft", "ft"),
        bow=-1,
        notes=(f"GHS geometry, part {name}.",),
        warnings=(f"These appendages, deductions or other parts were left out: {', '.join(left_out)}.",)
        * bool(left_out),
    )


def _shape(file: Words, name: str) -> list[Station]:
    stations: list[Station] = []
    what = f"the count of sections of shape {name}"
    for _ in range(file.count(file.line(1, what)[0], what, limits.STATIONS, least=2)):
        x, count = file.line(2, "a section's x and count of points")
        if stations and x <= stations[-1].x:
            raise file.error(f"the section at x = {x:g} is out of order after the one at {stations[-1].x:g}.")
        points, places = [], []
        for _ in range(file.count(count, "a count of points", limits.SECTION_POINTS)):
            # A surface code, radius and line code may follow.
            points.append(file.line(2, f"a point of the section at x = {x:g}", allow_more=True))
            places.append(file.place)
        y, z = np.transpose(points)
        stations.append(Station(x, y, z, tuple(places)))
    return stations


def _component(file: Words, shapes: dict[str, list[Station]]) -> Component:
    name = file.text("a component's name")
    file.line(1, f"the side of component {name}")
    (effectiveness,) = file.line(1, f"the effectiveness of component {name}")
    along, across, up = file.line(3, f"the origin of component {name}")
    if (shape := file.text(f"the shape of component {name}")) not in shapes:
        raise file.error(f"the shape {shown(shape)} is not defined.")
    stations = [Station(each.x + along, each.y, each.z + up, each.places) for each in shapes[shape]]
    return Component(name, stations, effectiveness > 0 and across == 0)


def _displacer(file: Words, components: dict[str, Component]) -> dict[str, list[Component]]:
    name = file.text("a part's name").partition("\\")[0].strip()
    file.text(f"the fluid of part {name}")
    (kind,) = file.line(1, f"the type of part {name}")
    file.line(1, f"the specific gravity of part {name}")
    file.line(3, f"the reference point of part {name}")
    own, what = [], f"the count of components of part {name}"
    for _ in range(file.count(file.line(1, what)[0], what)):
        if (component := file.text(f"a component of part {name}")) not in components:
            raise file.error(f"the component {shown(component)} is not defined.")
        own.append(components[component])
    return {name: own} if kind == DISPLACER else {}


def _joined(path: Path, components: list[Component]) -> tuple[list[Station], list[str]]:
    """The longest body on the centreline, with those that continue it at either end; and the names of the rest."""
    bodies = sorted((each for each in components if each.is_body), key=lambda each: -each.length)
    if not bodies:
        raise InputError(f"{path}: its hull is off the centreline. Twin hulls are not supported.")
    used, stations = [bodies[0]], bodies[0].stations
    for body in bodies[1:] * len(bodies):
        if abs(body.stations[0].x - stations[-1].x) < JOINT:
            used, stations = [*used, body], stations + body.stations[1:]
        elif abs(body.stations[-1].x - stations[0].x) < JOINT:
            used, stations = [*used, body], body.stations[:-1] + stations
    return stations, [each.name for each in components if not any(each is body for body in used)]
