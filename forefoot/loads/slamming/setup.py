"""How slams are counted and modelled."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from forefoot.hull.ship import Ship
from forefoot.loads.imported.slam import ImportedPressure
from forefoot.loads.slam import SlamModel, SlamSettings
from forefoot.loads.slamming.surfaces import ImpactSurface
from forefoot.units import HOUR, Array

FINE_STATIONS_PER_FRAME = 4
# The exposure in s, and the risk, of the extreme slam in one sea.
SHORT_TERM = 3 * HOUR, 0.01


@dataclass(frozen=True, eq=False)
class SlamSetup:
    """The surface that slams, the rule for counting slams, and the model of their pressure. Lengths are in m.

    `stations` are the x of the frames along the `surface`. Slams are reported at `forefoot_x`, or with None at the
    station that slams most. Slams count ahead of `aft_limit`, which is midships: the solved slam is the bow's, and
    says nothing of the afterbody. Panel pressure is the mean over `panel_width` of girth.

    A slam is an entry faster than `threshold` m/s. The extreme slam is exceeded with the probability `risk` in
    `exposure` s. Within one slam, v^2 falls aft by the factor e in each `decay_length`.

    `imported` has the pressures behind the `model`, if they come from a file.
    """

    surface: ImpactSurface
    stations: Array
    frame_spacing: float
    panel_width: float
    forefoot_x: float | None
    aft_limit: float
    threshold: float
    exposure: float
    risk: float
    decay_length: float
    model_name: str
    model: SlamModel
    model_settings: SlamSettings
    imported: ImportedPressure | None

    def slam_station(self, x: Array) -> Array:
        """The station whose slams a place at `x` meets. Ahead of a wet deck, that is the deck's fore end."""
        return np.minimum(x, self.surface.fore_end)

    @cached_property
    def fine_stations(self) -> Array:
        """Stations so close that the logarithm of a slam rate is linear between them, even up the stem."""
        count = len(self.stations)
        positions = np.linspace(0, count - 1, FINE_STATIONS_PER_FRAME * (count - 1) + 1)
        return np.interp(positions, np.arange(count), self.stations)


def frames_along(surface: ImpactSurface, ship: Ship, spacing: float) -> Array:
    """The x of every frame from the stern to the fore end of the `surface`."""
    first = np.ceil(ship.hull.x[0] / spacing - 1e-9)
    last = np.floor(surface.fore_end / spacing + 1e-9)
    return spacing * np.arange(first, last + 1)
