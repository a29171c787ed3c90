"""Physical constants, unit factors and the array type. Everything inside Forefoot is SI."""

from typing import Any

from numpy.typing import NDArray

Array = NDArray[Any]

GRAVITY = 9.81
KNOT = 1852 / 3600
HOUR = 3600.0
YEAR = 365.25 * 24 * HOUR
MM = 1e-3
KPA = 1e3
MPA = 1e6
GPA = 1e9
GB = 1e9

# In m.
LENGTH_UNITS = {"m": 1.0, "mm": MM, "cm": 0.01, "ft": 0.3048, "in": 0.0254}
