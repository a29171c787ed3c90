"""Opens a finished results folder for the viewer."""

import csv
from dataclasses import replace
from pathlib import Path

import numpy as np

from forefoot import limits
from forefoot.errors import InputError
from forefoot.formats.vtu_reading import read_vtu
from forefoot.loads.service.case_names import field_name
from forefoot.records import Record
from forefoot.structure.member import Member
from forefoot.study.results.folder.contents import SUMMARY, read_summary
from forefoot.study.schema.validation import FOLDER_NAME
from forefoot.units import MM, Array
from forefoot.viz.formatting import UNLIMITED_LIFE
from forefoot.viz.model.mesh_sites import build_display_mesh, flat_faces, ribbon
from forefoot.viz.model.view_data import (
    DAMAGE,
    LIFE,
    PRESSURE,
    STRESS,
    UTILISATION,
    VIEW_FILE,
    HullView,
    ResultsView,
    read_views,
)

# A beam whose section is not on record is drawn as a cross, which extends this share of the model's length each way.
BEAM_SIZE = 0.002
OLDER = (
    "Older results: a node shows the worst of the members that meet there, and utilisation the worst of all cases. "
    "Run the study again for the slam and the deformed shape."
)


def open_results(folder: Path) -> ResultsView:
    """The views of all hulls in the results folder of a whole run."""
    summary = read_summary(folder)
    hulls = summary.get("hulls", {})
    if not hulls or any("lifetime" not in hull for hull in hulls.values()):
        raise InputError(
            f"{folder}: only the results of forefoot run and forefoot demo can be viewed. "
            "A model.vtu opens in ParaView or pyvista."
        )
    if not all(map(FOLDER_NAME.fullmatch, hulls)):
        raise InputError(f"{folder / SUMMARY}: a hull's name is not that of a folder.")
    if all(f"{name}/{VIEW_FILE}" in summary["files"] for name in hulls):
        return read_views(folder, hulls)
    try:
        return ResultsView([_from_model(folder / name, name, record) for name, record in hulls.items()], OLDER)
    except (InputError, OSError, KeyError, ValueError) as error:
        raise InputError(f"{folder}: a hull's model.vtu or members.csv is missing or damaged ({error}).") from None


def _from_model(folder: Path, name: str, record: Record) -> HullView:
    """The view of a hull from its model.vtu, for results that were written without view.npz."""
    model = read_vtu(folder / "model.vtu", limits.MODEL_BYTES)
    with (folder / "members.csv").open(encoding="utf-8") as file:
        members = [Member(row["kind"], int(row["frame"]) if row["frame"] else None) for row in csv.DictReader(file)]
    member, thickness, wetted = (np.concatenate(model.cell_data[key]) for key in ("member", "thickness_mm", "wetted"))
    shells = np.vstack([block.data[:, [0, 1, 2, -1]] for block in model.cells if block.type != "line"])
    beams = np.vstack([np.empty((0, 2), int), *(block.data for block in model.cells if block.type == "line")])
    count = len(shells)
    along = np.diff(model.points[beams], axis=1)[:, 0]
    across = np.linalg.svd(along[:, None])[2][:, 1:] * BEAM_SIZE * np.ptp(model.points[:, 0])
    offsets = across[:, :, None, None] * np.tile([[-1], [1]], (2, 1, 1))
    ribbons = [ribbon(beams, offsets[:, way], way, member[count:], thickness[count:] * MM) for way in range(2)]
    plating = flat_faces(shells, member[:count], thickness[:count] * MM)
    everywhere = np.ones(len(model.points), bool)
    sheet = build_display_mesh(model.points, plating, ribbons, members, wetted[:count] > 0, everywhere)[0]
    values: dict[str, Array] = {}
    for case in record["cases"]:
        pressure = model.point_data[field_name(PRESSURE, case)][sheet.node]
        stress = model.point_data[field_name(STRESS, case)][sheet.node]
        life = model.point_data[field_name(LIFE, case)][sheet.node]
        of_case = {
            PRESSURE: np.where(sheet.wetted, pressure, np.nan),
            STRESS: stress,
            UTILISATION: model.point_data[UTILISATION][sheet.node],
            DAMAGE: np.where(life < 0.99 * UNLIMITED_LIFE, 1 / life, np.nan),
        }
        values |= {field_name(quantity, case): data for quantity, data in of_case.items()}
    return HullView(name, record, replace(sheet, values=values))
