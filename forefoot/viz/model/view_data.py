"""The data of the pictures, the viewer and the report's 3D model: each hull's view.npz and its summary record."""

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
from forefoot.viz.formatting import UNLIMITED_LIFE, life_of, shows_lifetime, worst_case_in
from forefoot.viz.model.display_mesh import DisplayMesh

VIEW_FILE = "view.npz"
# How many hot spots are marked in the pictures and given a close-up.
TOP_SPOTS = 3
# The largest deflection is drawn as about this share of the model's length.
DRAWN_DEFLECTION = 0.012
# The names of a display mesh's values.
PRESSURE = "pressure_kpa"
STRESS = "von_mises_mpa"
UTILISATION = "utilisation"
DAMAGE = "damage_per_year"
LIFE = "life_years"
RANGE = "principal_range_mpa"
DISPLACEMENT = "displacement_m"
# The prefix of values with a first axis for the steps of the slam: still water, and then each instant.
SLAM = "slam_"


@dataclass(frozen=True, eq=False)
class HullView:
    """One hull's results, ready to draw.

    `record` is the hull's entry in the summary. `details` holds the submodels of the worst case's top hot spots, by
    rank. In every method, `case` is the number of a case or `ALL_CASES`.
    """

    name: str
    record: Record
    mesh: DisplayMesh
    details: Mapping[int, DisplayMesh] = field(default_factory=dict)

    def values(self, quantity: str, case: int, step: int | None = None) -> Array:
        """The values of `quantity` at each point. Without a `step`, pressure and stress are slam peaks.

        For `ALL_CASES`, damage is the sum over all cases and includes wave damage. The other quantities are the
        greatest of any case.
        """
        if quantity == LIFE:
            return 1 / np.maximum(self.values(DAMAGE, case), 1 / UNLIMITED_LIFE)
        if step is not None and SLAM + quantity in self.mesh.values:
            return self.mesh.values[SLAM + quantity][step]
        if case != ALL_CASES:
            return self.mesh.values[field_name(quantity, self.record["cases"][case])]
        if quantity == DAMAGE:
            return self.mesh.values[DAMAGE]
        by_case = [self.values(quantity, number) for number in range(len(self.record["cases"]))]
        return np.asarray(np.fmax.reduce(by_case))

    def result(self, case: int) -> Record:
        """The summary record that holds the life and the hot spots of `case`."""
        return dict(self.record["lifetime"] if case == ALL_CASES else self.record["cases"][case])

    def spots(self, case: int) -> Sequence[Record]:
        """The hot spots of `case`, worst first."""
        return list(self.result(case)["hot_spots"])

    def label(self, case: int) -> str:
        """The name of `case`, for a caption."""
        return "all cases" if case == ALL_CASES else case_label(self.result(case))

    @property
    def steps(self) -> int:
        """The number of stored steps of the slam: still water, and each instant."""
        return len(self.mesh.values.get(SLAM + STRESS, ()))

    @cached_property
    def deflections(self) -> Array:
        """The largest displacement component at each step, in m."""
        return np.array([np.abs(step.astype(np.float32)).max() for step in self.mesh.values[SLAM + DISPLACEMENT]])

    def displacement(self, step: int | None) -> Array:
        """The displacement in m as (points, 3), at `step` or else at the step with the largest deflection."""
        chosen = self.deflections.argmax() if step is None else step
        return self.mesh.values[SLAM + DISPLACEMENT][chosen].T.astype(np.float32)


@dataclass(frozen=True, eq=False)
class ResultsView:
    """The results of all hulls of a run, ready to draw. `caution` tells the user what older results lack."""

    hulls: Sequence[HullView]
    caution: str = ""

    def spots(self, case: int) -> list[tuple[int, int]]:
        """The hull number and the rank of each hot spot, starting with the hull that has the shortest life."""
        order = sorted(range(len(self.hulls)), key=lambda hull: life_of(self.hulls[hull].result(case)))
        return [(hull, rank) for hull in order for rank in range(1, len(self.hulls[hull].spots(case)) + 1)]

    def spot(self, case: int, hull: int, rank: int) -> Record:
        """The summary record of one hot spot. Ranks start at 1."""
        return self.hulls[hull].spots(case)[rank - 1]

    @cached_property
    def worst_case(self) -> int:
        return worst_case_in({hull.name: hull.record for hull in self.hulls})

    @property
    def has_lifetime(self) -> bool:
        """Whether `ALL_CASES` can be shown. Older results do not store the damage over all cases."""
        is_stored = all(DAMAGE in hull.mesh.values for hull in self.hulls)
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
        """The bounding box of all hulls, as (2, 3): the least and the greatest x, y and z in m."""
        points = np.vstack([hull.mesh.points for hull in self.hulls])
        return np.array([points.min(axis=0), points.max(axis=0)], float)

    @cached_property
    def groups(self) -> list[str]:
        return sorted({str(group) for hull in self.hulls for group in hull.mesh.groups})

    @cached_property
    def cut_away(self) -> frozenset[str]:
        return frozenset().union(*(hull.mesh.cut_away for hull in self.hulls))

    @property
    def steps(self) -> int:
        """The number of steps of the slam, including still water. Older results have none."""
        return min(hull.steps for hull in self.hulls)

    @cached_property
    def magnification(self) -> float:
        """The factor on displacements in a deformed shape, rounded to one digit."""
        largest = max(1e-9, *(float(hull.deflections.max()) for hull in self.hulls))
        return float(f"{DRAWN_DEFLECTION * np.ptp(self.bounds[:, 0]) / largest:.1g}")


def write_view(path: Path, mesh: DisplayMesh, details: Mapping[int, DisplayMesh]) -> None:
    """Write view.npz: the model's display mesh, and the submodels of the top hot spots by rank."""
    arrays = mesh.arrays("model")
    for rank, detail in details.items():
        arrays |= detail.arrays(f"hot_spot_{rank}")
    np.savez(path, **arrays)  # type: ignore[arg-type]


def read_views(folder: Path, hulls: Mapping[str, Record]) -> ResultsView:
    """Read each hull's view.npz from a results folder. `hulls` is the summary's entry of that name."""
    return ResultsView([_read_view(folder / name / VIEW_FILE, name, record) for name, record in hulls.items()])


def _read_view(path: Path, name: str, record: Record) -> HullView:
    try:
        with np.load(path, allow_pickle=False) as file:
            arrays = dict(file)
        ranks = [rank for rank in range(1, TOP_SPOTS + 1) if f"hot_spot_{rank}/points" in arrays]
        details = {rank: DisplayMesh.from_arrays(arrays, f"hot_spot_{rank}") for rank in ranks}
        mesh = DisplayMesh.from_arrays(arrays, "model")
        # Half of one hull is a cutaway that shows its inside. Half a catamaran would pass for a monohull.
        if mesh.is_half_a_catamaran:
            mesh = mesh.with_mirror_image([SLAM + DISPLACEMENT])
        return HullView(name, record, mesh, details)
    except (OSError, ValueError, EOFError, KeyError, TypeError, zipfile.BadZipFile):
        raise InputError(f"{path}: this is missing or damaged. Run the study again.") from None


def spot_position(spot: Record) -> Array:
    """The x, y and z of a hot spot, in m."""
    return np.array([spot["x_m"], spot["y_m"], spot["z_m"]], float)
