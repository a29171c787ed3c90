"""Motions and pressures as other programs write them, and studies that read them."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path

import meshio
import numpy as np
from support.hulls.files import grid_of, shell, write_table
from support.hulls.offsets import hard_chine_offsets, hull_from, wigley_offsets, write_study
from support.studies.stages import messages

from forefoot.hull.ship import Ship
from forefoot.seakeeping.imported.comparison import Comparison, compare, imported_raos
from forefoot.seakeeping.motions.heave_pitch import Raos, solve_raos, strip_model
from forefoot.seakeeping.relative_motion import relative_motion_moments
from forefoot.seakeeping.spectra import SeaState, jonswap
from forefoot.study.inputs.service.imported_motions import read_motions
from forefoot.study.inputs.service.imported_pressure import read_pressure
from forefoot.study.inputs.settings import Settings
from forefoot.study.schema.validation import read_study
from forefoot.units import KNOT

CAPYTAINE = Path(__file__).parents[2] / "formats" / "capytaine"
LISTED, FINE = np.linspace(0.2, 1.6, 29), np.linspace(0.25, 1.55, 131)
SPECTRUM = jonswap(FINE, SeaState(4.0, 9.0))


@cache
def wigley():
    ship = Ship(hull_from(wigley_offsets()), 100.0, 6.25)
    return ship, strip_model(ship.hull, 6.25, 25.0, 5.25, 1025.0)


@cache
def workboat():
    return Ship(hull_from(hard_chine_offsets()), 30.0, 1.6)


@cache
def true_raos(speed=0, heading=180, at=tuple(LISTED)):
    return solve_raos(wigley()[1], speed * KNOT, np.radians(heading), np.array(at))


def settings_with(path, table, keys):
    extra = f'[{table}]\nfile = "{path.name}"\n{keys}'
    study = write_study(path.parent, Path("unread.csv"), 100, 6.25, extra=extra)
    return Settings(study, read_study(study), "mine")


@dataclass
class Imported:
    raos: Raos
    variance: float
    comparison: Comparison
    warnings: list[str]


def imported_motions(path, keys="", cases=((0, 180),)):
    (ship, strips), settings, found = wigley(), settings_with(path, "motions", keys), []
    for (speed, heading), case in zip(cases, read_motions(settings, ship, cases), strict=True):
        computed = true_raos(speed, heading, tuple(FINE))
        raos = imported_raos(case, computed)
        comparison, warnings = compare(case, strips, speed * KNOT, computed, SPECTRUM, 100.0)
        variance = relative_motion_moments(raos, SPECTRUM, np.array([100.0])).m0[0]
        found.append(Imported(raos, variance, comparison, messages(settings.warnings) + warnings))
    return found


def about(raos, arm):
    """The heave of a point `arm` m ahead of the centre of gravity, and pitch, against the wave at that point."""
    wave = np.exp(-1j * raos.wave_number * arm * np.cos(raos.heading))
    return (raos.heave - arm * raos.pitch) / wave, raos.pitch / wave


def maxsurf_text(speed, title=""):
    raos = true_raos(speed)
    lines = [
        title,
        "\tEncounter freq.\tWave freq.\tWavelength\tHeave RAO\tHeave Phase\tRoll RAO\tPitch RAO\tPitch Phase",
        "\trad/s\trad/s\tm\t\trad\t\t\trad",
    ]
    slope = raos.pitch / raos.wave_number
    columns = raos.encounter_frequency, LISTED, 2 * np.pi / raos.wave_number, abs(raos.heave), np.angle(raos.heave)
    for number, row in enumerate(zip(*columns, 0 * LISTED, abs(slope), np.angle(slope), strict=True), 1):
        lines.append("\t".join([str(number), *(f"{value:.3f}" for value in row)]))
    return "\n".join(lines) + "\n"


def write_maxsurf(path):
    path.write_text(maxsurf_text(0, "0 kn, head seas"))
    return path


def write_veres(path, cases=(0,), point=0.0):
    """x runs aft, so pitch is bow up. Phases stay on the wave at the centre of gravity."""
    lines = [*["title"] * 6, "1025. 9.81", "100. 10. 6.25", "0. 5.25", f"{len(cases)} 2 {len(LISTED)} 3"]
    for speed in cases:
        lines.append(f"{speed * KNOT} 0. 0. {point} 6.25")
        for heading in (0, 30):
            lines.append(f"{heading}.00")
            raos = true_raos(speed, 180 - heading)
            for frequency, heave, pitch in zip(LISTED, raos.heave + point * raos.pitch, -raos.pitch, strict=True):
                modes = {1: 0j, 3: heave, 5: pitch}
                lines += [f"{frequency:.7f}", *(f"{n} {each.real:.7E} {each.imag:.7E}" for n, each in modes.items())]
    path.write_text("\n".join(lines) + "\n")
    return path


def write_wamit(path, arm=0.0, length_scale=1.0):
    lines = [" WAMIT Numeric Output -- Filename  hull.4"]
    for row, frequency in enumerate(LISTED):
        for heading in (150, 180):
            heave, pitch = about(true_raos(0, heading), arm)
            for mode, value in ((3, heave[row]), (5, pitch[row] * length_scale)):
                parts = " ".join(
                    f"{each:13.6E}" for each in (abs(value), np.angle(value, True), value.real, value.imag)
                )
                lines.append(f"{2 * np.pi / frequency:14.6E}{heading:14.6E}{mode:6} {parts}")
    path.write_text("\n".join(lines) + "\n")
    return path


def copy_capytaine(path):
    path.write_bytes((CAPYTAINE / path.name).read_bytes())
    return path


MOTION_WRITERS = {
    "maxsurf.txt": write_maxsurf,
    "hull.re1": write_veres,
    "hull.4": write_wamit,
    "forces.nc": copy_capytaine,
    "rao.nc": copy_capytaine,
}


def bump(points):
    """In Pa: smooth, greatest on the keel at x = 24 m, and all but nothing at the edges of the data."""
    x, y, z = points.T
    return 2e5 * np.exp(-(((x - 24) / 1.5) ** 2) - ((np.abs(y) + z) / 1.5) ** 2)


def forebody(stations=121, points=41):
    grid = grid_of(workboat().hull, stations, points)
    return grid[(grid[:, 0, 0] > 18) & (grid[:, 0, 0] < 29.5)]


def write_cloud(path, grid=None):
    points = (forebody(61, 21) if grid is None else grid).reshape(-1, 3)
    return write_table(path, [("x_m", "y_m", "z_m", "p_kpa"), *np.c_[points, bump(points) / 1e3].tolist()])


def write_surface(path, on_cells=False, whole=True, grid=None):
    points, triangles = shell(forebody() if grid is None else grid, whole)
    data = {"cell_data": {"pressure_pa": [bump(points[triangles].mean(axis=1))]}} if on_cells else {}
    data = data or {"point_data": {"pressure_pa": bump(points)}}
    meshio.write_points_cells(path, points, [("triangle", triangles)], **data)
    return path


PRESSURE_WRITERS = {"cloud.csv": write_cloud, "surface.vtu": write_surface}


def imported_pressure(path, ship, keys=""):
    settings = settings_with(path, "pressure", keys)
    return read_pressure(settings, ship), messages(settings.warnings)
