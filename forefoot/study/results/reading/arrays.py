"""The results that are arrays: RAOs, slam statistics along the hull, and fields on the FE model."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from forefoot import limits
from forefoot.errors import InputError
from forefoot.study.results.models.base import CaseKey
from forefoot.study.results.reading.files import ResultFiles
from forefoot.units import Array

PRESSURE_SUFFIX = "_kpa"


@dataclass(frozen=True, eq=False)
class CaseRaos:
    """The response amplitude operators of one case. Every array has a value for each wave frequency.

    An RAO is complex, and its angle is a lead on the wave crest at the centre of gravity. A displacement is per wave
    amplitude, and a rotation is per wave slope.
    """

    speed_kn: float
    heading_deg: float
    condition: str | None
    omega_rad_s: Array
    encounter_rad_s: Array
    heave: Array
    pitch_per_slope: Array
    _lateral: Mapping[str, Array] = field(repr=False)

    @property
    def sway(self) -> Array:
        return self._lateral_rao("sway")

    @property
    def roll_per_slope(self) -> Array:
        return self._lateral_rao("roll")

    @property
    def yaw_per_slope(self) -> Array:
        return self._lateral_rao("yaw")

    def _lateral_rao(self, motion: str) -> Array:
        if motion not in self._lateral:
            raise InputError(
                f"These results have no {motion}. It needs a study with oblique waves, and a ship with positive GM."
            )
        return self._lateral[motion]


@dataclass(frozen=True, eq=False)
class CaseSlamming:
    """The slam statistics of one case. Every array has a value for each station, and is a column of slamming.csv.

    `pressure_by_model_kpa` has the extreme panel pressure from each slam model.
    """

    speed_kn: float
    heading_deg: float
    condition: str | None
    x_m: Array
    keel_depth_m: Array
    m0_m2: Array
    m2_m2_s2: Array
    slam_probability: Array
    slams_per_year: Array
    extreme_velocity_m_s: Array
    pressure_by_model_kpa: dict[str, Array]


@dataclass(frozen=True, eq=False)
class NodalFields:
    """The working mesh and the arrays of model.vtu.

    `points` is (nodes, 3), in m. `cells` has the node numbers of each "quad", "triangle" and "line". Each of `arrays`
    has a row for each node.
    """

    points: Array
    cells: dict[str, Array]
    arrays: dict[str, Array]


def read_raos(files: ResultFiles, name: str, cases: Sequence[CaseKey]) -> list[CaseRaos]:
    """The RAOs of each of the `cases`, from the raos.csv of this `name`."""
    try:
        return [_raos(case, columns) for case, columns in _blocks(files, name, cases)]
    except KeyError as column:
        raise files.damaged(name, f"the column {column} is missing") from None


def read_slamming(files: ResultFiles, name: str, cases: Sequence[CaseKey]) -> list[CaseSlamming]:
    """The slam statistics of each of the `cases`, from the slamming.csv of this `name`."""
    try:
        return [_slamming(case, columns) for case, columns in _blocks(files, name, cases)]
    except KeyError as column:
        raise files.damaged(name, f"the column {column} is missing") from None


def read_fields(files: ResultFiles, name: str) -> NodalFields:
    """The mesh and the nodal arrays in the model.vtu of this `name`."""
    from forefoot.formats.vtu_reading import read_vtu

    model = read_vtu(files.path(name), limits.MODEL_BYTES)
    cells = {block.type: block.data for block in model.cells}
    return NodalFields(points=model.points, cells=cells, arrays=model.point_data)


def _blocks(files: ResultFiles, name: str, cases: Sequence[CaseKey]) -> list[tuple[CaseKey, dict[str, Array]]]:
    """Each case with its columns of a table."""
    blocks = files.columns_by_case(name)
    in_table = [(block["speed_kn"][0], block["heading_deg"][0]) for block in blocks]
    in_summary = [(case.speed_kn, case.heading_deg) for case in cases]
    if len(in_table) != len(in_summary) or not np.allclose(in_table, in_summary):
        raise files.damaged(name, "its cases are not those of the summary")
    return list(zip(cases, blocks, strict=True))


def _raos(case: CaseKey, columns: dict[str, Array]) -> CaseRaos:
    def complex_rao(amplitude: str, phase: str) -> Array:
        return np.asarray(columns[amplitude] * np.exp(1j * np.radians(columns[phase])))

    lateral = {}
    if "sway" in columns:
        lateral = {
            "sway": complex_rao("sway", "sway_phase_deg"),
            "roll": complex_rao("roll_per_slope", "roll_phase_deg"),
            "yaw": complex_rao("yaw_per_slope", "yaw_phase_deg"),
        }
    return CaseRaos(
        speed_kn=case.speed_kn,
        heading_deg=case.heading_deg,
        condition=case.condition,
        omega_rad_s=columns["omega_rad_s"],
        encounter_rad_s=columns["encounter_rad_s"],
        heave=complex_rao("heave", "heave_phase_deg"),
        pitch_per_slope=complex_rao("pitch_per_slope", "pitch_phase_deg"),
        _lateral=lateral,
    )


def _slamming(case: CaseKey, columns: dict[str, Array]) -> CaseSlamming:
    pressures = {
        column.removesuffix(PRESSURE_SUFFIX): values
        for column, values in columns.items()
        if column.endswith(PRESSURE_SUFFIX)
    }
    return CaseSlamming(
        speed_kn=case.speed_kn,
        heading_deg=case.heading_deg,
        condition=case.condition,
        x_m=columns["x_m"],
        keel_depth_m=columns["keel_depth_m"],
        m0_m2=columns["m0_m2"],
        m2_m2_s2=columns["m2_m2_s2"],
        slam_probability=columns["slam_probability"],
        slams_per_year=columns["slams_per_year"],
        extreme_velocity_m_s=columns["extreme_velocity_m_s"],
        pressure_by_model_kpa=pressures,
    )
