"""WAMIT's geometric data files (.gdf) of the low-order method."""

from pathlib import Path

from forefoot import limits
from forefoot.formats.hulls.panels import panel_mesh
from forefoot.formats.words import Words, is_remark
from forefoot.hull.drawing import Facets
from forefoot.units import GRAVITY, LENGTH_UNITS

# GRAV may be rounded as far as 10 or 32.
GRAVITY_TOLERANCE = 0.03
SYMMETRY_FLAGS = ("ISX", "ISY")


def read_gdf(path: Path) -> Facets:
    """A title; ULEN and GRAV; ISX and ISY; the count of panels; then four corners for each, in any layout.

    Lengths are in the unit of GRAV. ULEN only makes WAMIT's results dimensionless, and does not scale the mesh.
    """
    file = Words(path)
    file.text("its title")
    _, gravity = file.line(2, "ULEN and GRAV")
    flags = file.line(2, "ISX and ISY")
    if not set(flags) <= {0, 1}:
        raise file.error(f"ISX and ISY should each be 0 or 1, and are {flags[0]:g} and {flags[1]:g}.")
    count = _panel_count(file)
    corners, places = file.run(4 * count, 3, f"the corners of {count:,} panels")
    file.finish(f"the last of the {count:,} panels that the file counts")
    return panel_mesh(
        path,
        corners.reshape(count, 4, 3),
        [int(place.rpartition(" ")[2]) for place in places[::12]],
        kind=f"WAMIT panels, with GRAV = {gravity:g}.",
        unit=_unit(gravity),
        symmetries={axis: flag for axis, flag in enumerate(SYMMETRY_FLAGS) if flags[axis]},
    )


def _panel_count(file: Words) -> int:
    """The count on line 4. In a higher-order file IGDEF follows it, and only 0 means flat panels."""
    what = "the count of panels"
    words = file.words(what)
    if not is_remark(words[1:]) and file.number(words[1], "IGDEF") != 0:
        raise file.error(
            f"this is a higher-order file, with IGDEF = {words[1]}, and only low-order panels are read. "
            "WAMIT writes those if its configuration file sets ILOWGDF."
        )
    return file.count(file.number(words[0], what), what, limits.FACETS)


def _unit(gravity: float) -> str | None:
    """The unit of length in which `gravity` is the Earth's, if there is one."""
    for unit, metres in LENGTH_UNITS.items():
        if abs(gravity * metres / GRAVITY - 1) < GRAVITY_TOLERANCE:
            return unit
    return None
