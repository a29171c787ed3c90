"""What the time-domain route needs of a study: the sea, the sections, and their influence on the hot spots."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.interpolate import CubicSpline

from forefoot.fatigue.curves import SnCurve
from forefoot.fem.assembly import sum_by
from forefoot.loads.mapping import Surface
from forefoot.loads.slam import Slam
from forefoot.loads.wagner import WAGNER, immersions
from forefoot.seakeeping.synthesis import IrregularSea
from forefoot.structure.forebody import Forebody
from forefoot.study.exposure import Exposure
from forefoot.study.hot_spots import Fatigue
from forefoot.study.influence import influence_fields
from forefoot.study.response import Response
from forefoot.units import Array

SPOTS, INSTANTS = 3, 80
# Sections enter the water one by one, this many to a frame space.
SECTIONS_PER_FRAME = 8


@dataclass(frozen=True, eq=False)
class Rig:
    """Sections at `x`, to which `to_sections` interpolates the sea's stations. `counted` is that of each hot spot.

    `immersion` and `influence` are as `superposed` takes them.
    """

    x: Array
    sea: IrregularSea
    to_sections: Array
    keel_depth: Array
    threshold: float
    immersion: Array
    influence: Array
    counted: Array
    curves: list[SnCurve]


def rig_of(response: Response, exposure: Exposure, fatigue: Fatigue, number: int, sea: int) -> Rig:
    forebody, given, result = response.forebody, exposure.sea, exposure.cases[number]
    case, spots, width = result.case, fatigue.hot_spots[number][:SPOTS], forebody.frame_spacing / SECTIONS_PER_FRAME
    own_x = [spot.places.point[spot.row, 0] for spot in spots]
    steps, section = np.unique(np.rint(forebody.mesh.points[:, 0] / width), return_inverse=True)
    # Slams are counted at each hot spot's own x, by a section that bears no load.
    x = np.r_[width * steps, own_x]
    settings = replace(given.slam_settings, instants=INSTANTS)
    slam = response.stages.call("slam", WAGNER.slam, case.condition.at_bow, 0.0, settings)
    fields = influence_fields(
        response, fatigue.places.take([spot.place for spot in spots]), response.loading.instants[result.slam]
    )
    fields *= np.array([spot.damage.unit_range[spot.row, number] for spot in spots])[:, None, None]
    at_nodes = response.stages.call("loads", _work_done, forebody, slam, fields)

    stations = np.linspace(x.min(), x.max(), 4 + round(np.ptp(x) / forebody.frame_spacing / 2))
    speed, spectrum = float(case.sea_speeds_kn[sea]), given.climate.spectra[sea]
    parts = [(result.motions[speed, direction], share * spectrum) for direction, share in case.directions.items()]
    return Rig(
        x=x,
        sea=IrregularSea.of(parts, stations),
        to_sections=CubicSpline(stations, np.eye(len(stations)))(x),
        keel_depth=np.asarray(np.interp(x, given.stations, result.statistics.keel_depth)),
        threshold=given.threshold,
        immersion=immersions(slam, x),
        influence=sum_by(section, at_nodes, len(x)),
        counted=len(steps) + np.arange(len(spots)),
        curves=[exposure.given.standard.curves[spot.places.curve[spot.row]] for spot in spots],
    )


def _work_done(forebody: Forebody, slam: Slam, fields: Array) -> Array:
    """By each node's force on each field, as (nodes, instants, fields)."""
    surface = Surface(forebody.mesh.points, forebody.wetted_faces)
    return np.stack([np.einsum("ni,fni->nf", surface.forces(each), fields) for each in slam.instants], axis=1)
