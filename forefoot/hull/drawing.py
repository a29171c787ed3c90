"""A hull as a file has it, and what its user says about it, before it is put into our axes."""

from dataclasses import dataclass, field
from typing import Any

from forefoot.errors import InputError
from forefoot.units import Array

# What a table may count in, in place of a unit of length.
STATIONS, WATERLINES, HALF_BEAMS, DRAUGHTS = "stations", "waterlines", "half-beams", "draughts"
UNITLESS_HINTS = ("units", "scale", "sides", "breadths", "decimal_mark", "bow", "up", "fair", "trust")


@dataclass(frozen=True, eq=False)
class Station:
    """The points of one section, on one side or both. `places` may say where in the file each one stands."""

    x: float
    y: Array
    z: Array
    places: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class Drawing:
    """Sections in the file's own numbers: x along the hull, y from the centreline and z up. None is unknown.

    `units` of x, y and z are what the file binds itself to, and `likely_unit` is what a title mentions. `bow` is 1 if
    x runs forward and -1 if aft. `perpendiculars` are the lower x and the higher. `waterline` is a z.
    """

    source: str
    stations: tuple[Station, ...]
    units: tuple[str | None, str | None, str | None] = (None, None, None)
    likely_unit: str | None = None
    bow: int | None = None
    perpendiculars: tuple[float, float] | None = None
    waterline: float | None = None
    may_be_unordered: bool = False
    needs_fairing: bool = False
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class Facets:
    """A surface as (triangles, 3 corners, 3 coordinates), in any axes. None is unknown.

    `waterline` is a z in the file's numbers. `sides` is "one" or "both", if the file states it. `up`, such as "+z", and
    `bow` are the format's convention: `bow` is 1 if the axis along the hull runs forward and -1 if aft.
    """

    source: str
    corners: Array
    unit: str | None = None
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    waterline: float | None = None
    sides: str | None = None
    up: str | None = None
    bow: int | None = None


@dataclass(frozen=True)
class Hints:
    """The study's keys of the same names, in m. A preview has flags for keys, and can do without dimensions."""

    lpp: float | None = None
    draught: float | None = None
    beam: float | None = None
    depth: float | None = None
    units: str | None = None
    scale: float | None = None
    sides: str | None = None
    breadths: str | None = None
    decimal_mark: str | None = None
    bow: str | None = None
    up: str | None = None
    aft_perpendicular: float | None = None
    baseline: float | None = None
    deck_height: float | None = None
    station_spacing: float | None = None
    waterline_spacing: float | None = None
    fair: bool | None = None
    trust: bool | None = None
    is_preview: bool = False

    def name(self, hint: str) -> str:
        """As the user would write it."""
        return f"--{hint.replace('_', '-')}" if self.is_preview else key_of(hint)


def key_of(hint: str) -> str:
    return hint if hint in UNITLESS_HINTS else f"{hint}_m"


@dataclass
class Findings:
    """`assumed` has the value taken for each hint that was not given, and the reason."""

    assumed: dict[str, tuple[Any, str]] = field(default_factory=dict)
    used: set[str] = field(default_factory=set)
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def object_to(self, hints: Hints, fault: str) -> None:
        """Refuses what is almost surely a mistake, unless the user has said that the shape is meant."""
        if not hints.trust:
            raise InputError(
                f"{fault} If the shape is meant, set {hints.name('trust')}{' = true' * (not hints.is_preview)}."
            )
        self.used.add("trust")
        self.warnings.append(fault)

    def take(self, hints: Hints, hint: str, fallback: Any, basis: str) -> Any:
        """What the user gave, or else `fallback`."""
        self.used.add(hint)
        if (given := getattr(hints, hint)) is not None:
            return given
        return self.assumed.setdefault(hint, (fallback, basis))[0]
