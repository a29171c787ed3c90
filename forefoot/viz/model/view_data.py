"""What the pictures, the viewer and the report's model are all drawn from: each hull's view.npz and its summary."""

import zipfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

import numpy as np

from forefoot.assessment.worst_case import ALL_CASES
from forefoot.errors import InputError
from forefoot.loads.service.case_names import case_label, field_name
from forefoot.records import Record
from forefoot.units import Array
from forefoot.viz.formatting import LONGEST_LIFE, life_of, shows_lifetime, worst_case_in
from forefoot.viz.model.display_mesh import DisplayMesh

FILE = "view.npz"
# How many hot spots are marked in the pictures and given a close-up.
TOP_SPOTS = 3
# The largest deflection is drawn as about this share of the model's length.
DRAWN_DEFLECTION = 0.012
# Of the sheet's values. Those of the slam have a first axis for still water and then each instant.
PRESSURE, STRESS, UTILISATION, DAMAGE = "pressure_kpa", "von_mises_mpa", "utilisation", "damage_per_year"
LIFE, RANGE, DISPLACEMENT = "life_years", "principal_range_mpa", "displacement_m"
SLAM = "slam_"


@dataclass(frozen=True, eq=False)
class HullView:
    """`details` are the submodels of the worst case's top hot spots, by rank. A `case` may be `ALL_CASES`."""

    name: str
    record: Record
    sheet: DisplayMesh
    details: Mapping[int, DisplayMesh] = field(default_factory=dict)

    def values(self, quantity: str, case: int, step: int | None = None) -> Array:
        """At each point. Pressure and stress are the worst of the slam, unless a `step` of it is given.

        Over all cases, damage adds up and has the waves' in it. The other quantities are the worst of any case.
        """
        if quantity == LIFE:
            return 1 / np.maximum(self.values(DAMAGE, case), 1 / LONGEST_LIFE)
        if step is not None and SLAM + quantity in self.sheet.values:
            return self.sheet.values[SLAM + quantity][step]
        if case != ALL_CASES:
            return self.sheet.values[field_name(quantity, self.record["cases"][case])]
        if quantity == DAMAGE:
            return self.sheet.values[DAMAGE]
        return np.asarray(np.fmax.reduce([self.values(quantity, each) for each in range(len(self.record["cases"]))]))

    def result(self, case: int) -> Record:
        """It has the life and the hot spots."""
        return dict(self.record["lifetime"] if case == ALL_CASES else self.record["cases"][case])

    def spots(self, case: int) -> Sequence[Record]:
        return list(self.result(case)["hot_spots"])

    def label(self, case: int) -> str:
        return "all cases" if case == ALL_CASES else case_label(self.result(case))

    @property
    def steps(self) -> int:
        return len(self.sheet.values.get(SLAM + STRESS, ()))

    @cached_property
    def deflections(self) -> Array:
        """The largest component at each step, in m."""
        return np.array([np.abs(each.astype(np.float32)).max() for each in self.sheet.values[SLAM + DISPLACEMENT]])

    def displacement(self, step: int | None) -> Array:
        """As (points, 3). With no step, at the one that deflects most."""
        chosen = self.deflections.argmax() if step is None else step
        return self.sheet.values[SLAM + DISPLACEMENT][chosen].T.astype(np.float32)


@dataclass(frozen=True, eq=False)
class Inspection:
    """All the hulls of a run. `caution` says what they lack."""

    hulls: Sequence[HullView]
    caution: str = ""

    def spots(self, case: int) -> list[tuple[int, int]]:
        """Each hot spot's hull and rank, starting with the hull that cracks first."""
        order = sorted(range(len(self.hulls)), key=lambda hull: life_of(self.hulls[hull].result(case)))
        return [(hull, rank) for hull in order for rank in range(1, len(self.hulls[hull].spots(case)) + 1)]

    def spot(self, case: int, hull: int, rank: int) -> Record:
        return self.hulls[hull].spots(case)[rank - 1]

    @cached_property
    def worst_case(self) -> int:
        return worst_case_in({hull.name: hull.record for hull in self.hulls})

    @property
    def has_lifetime(self) -> bool:
        """Whether `ALL_CASES` is shown. Older results do not store its damage."""
        is_stored = all(DAMAGE in hull.sheet.values for hull in self.hulls)
        return is_stored and any(shows_lifetime(hull.record) for hull in self.hulls)

    @property
    def first_shown(self) -> int:
        """The case whose life is the one to quote."""
        return ALL_CASES if self.has_lifetime else self.worst_case

    @property
    def cases(self) -> Sequence[Record]:
        return list(self.hulls[0].record["cases"])

    @cached_property
    def bounds(self) -> Array:
        """The least and the greatest x, y and z."""
        points = np.vstack([hull.sheet.points for hull in self.hulls])
        return np.array([points.min(axis=0), points.max(axis=0)], float)

    @cached_property
    def groups(self) -> list[str]:
        return sorted({str(group) for hull in self.hulls for group in hull.sheet.groups})

    @cached_property
    def cut_away(self) -> frozenset[str]:
        return frozenset().union(*(hull.sheet.cut_away for hull in self.hulls))

    @property
    def steps(self) -> int:
        """How many states of the slam there are, still water included. None are stored in older results."""
        return min(hull.steps for hull in self.hulls)

    @cached_property
    def magnification(self) -> float:
        largest = max(1e-9, *(float(hull.deflections.max()) for hull in self.hulls))
        return float(f"{DRAWN_DEFLECTION * np.ptp(self.bounds[:, 0]) / largest:.1g}")


def write_view(path: Path, sheet: DisplayMesh, details: Mapping[int, DisplayMesh]) -> None:
    arrays = sheet.arrays("model")
    for rank, detail in details.items():
        arrays |= detail.arrays(f"hot_spot_{rank}")
    np.savez(path, **arrays)  # type: ignore[arg-type]


def read_views(folder: Path, hulls: Mapping[str, Record]) -> Inspection:
    return Inspection([_read_view(folder / name / FILE, name, record) for name, record in hulls.items()])


def _read_view(path: Path, name: str, record: Record) -> HullView:
    try:
        with np.load(path, allow_pickle=False) as file:
            arrays = dict(file)
        ranks = [rank for rank in range(1, TOP_SPOTS + 1) if f"hot_spot_{rank}/points" in arrays]
        details = {rank: DisplayMesh.from_arrays(arrays, f"hot_spot_{rank}") for rank in ranks}
        sheet = DisplayMesh.from_arrays(arrays, "model")
        # Half of one hull is a cutaway that shows its inside. Half a catamaran would pass for a monohull.
        if sheet.is_half_a_catamaran:
            sheet = sheet.with_mirror_image([SLAM + DISPLACEMENT])
        return HullView(name, record, sheet, details)
    except (OSError, ValueError, EOFError, KeyError, TypeError, zipfile.BadZipFile):
        raise InputError(f"{path}: this is missing or damaged. Run the study again.") from None


def point_of(spot: Record) -> Array:
    return np.array([spot["x_m"], spot["y_m"], spot["z_m"]], float)
