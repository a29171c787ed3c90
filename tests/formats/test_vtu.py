"""VTU files as VTK writes them, against the values that were put into them."""

import re
import subprocess
import sys

import numpy as np
import pytest
from support.corruption import damaged
from support.fem.meshes import grid
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonCore import vtkPoints, vtkStringArray
from vtkmodules.vtkCommonDataModel import VTK_QUAD, vtkUnstructuredGrid
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridWriter

from forefoot.errors import InputError
from forefoot.formats.mesh_files import read_mesh
from forefoot.formats.pressures import read_pressure_series, read_pressures

FIELDS = {"alpha.water": 1.0, "k": 0.01, "nut": 1e-4, "p": 125_000.0, "p_rgh": 98_000.0}
MODES = {"ascii": 0, "inline": 1, "raw": 2, "base64": 2}
COMPRESSORS = {"none": 0, "zlib": 1, "lz4": 2, "lzma": 3}


def plate(path, mode="raw", compressor="none", along=12, start=0.0, **cell_arrays):
    """A square of 1 m from x = `start`, with a solver's five fields in proportion to 1 + x, and arrays of text."""
    points, faces, _ = grid(lambda u, v: (start + u, v, 0), along, 6)
    mesh = vtkUnstructuredGrid()
    mesh.SetPoints(vtkPoints())
    mesh.GetPoints().SetData(numpy_to_vtk(points.astype(np.float32), deep=True))
    for face in faces.tolist():
        mesh.InsertNextCell(VTK_QUAD, 4, face)
    for data, count in ((mesh.GetFieldData(), 1), (mesh.GetCellData(), len(faces))):
        text = vtkStringArray()
        text.SetName("patch")
        for _ in range(count):
            text.InsertNextValue("hull")
        data.AddArray(text)
    for name, value in FIELDS.items():
        add(mesh.GetPointData(), name, (value * (1 + points[:, 0])).astype(np.float32))
    for name, value in cell_arrays.items():
        add(mesh.GetCellData(), name, np.full(len(faces), value))
    writer = vtkXMLUnstructuredGridWriter()
    writer.SetInputData(mesh)
    writer.SetFileName(str(path))
    writer.SetDataMode(MODES[mode])
    writer.SetEncodeAppendedData(mode != "raw")
    writer.SetCompressorType(COMPRESSORS[compressor])
    writer.SetHeaderTypeToUInt64()
    writer.Write()
    return path


def add(data, name, values):
    array = numpy_to_vtk(values, deep=True)
    array.SetName(name)
    data.AddArray(array)


def in_pieces(path, *parts):
    pieces = [re.search(r"<Piece.*</Piece>", part.read_text(), re.DOTALL)[0] for part in parts]
    path.write_text(parts[0].read_text().replace(pieces[0], "\n".join(pieces)))
    return path


def test_every_encoding_and_size_gives_the_array_that_was_asked_for(tmp_path):
    paths = [plate(tmp_path / f"{mode}-{packing}.vtu", mode, packing) for mode in MODES for packing in COMPRESSORS]
    paths += [plate(tmp_path / f"{along}.vtu", along=along) for along in range(1, 14)]
    for path, ((sample,), _) in zip(paths, read_pressure_series(paths, (), None), strict=True):
        assert sample.pressure == pytest.approx(125_000 * (1 + sample.points[:, 0]), rel=1e-6), path.name


def test_pieces_are_joined_and_their_ghost_cells_left_out(tmp_path):
    parts = [
        plate(tmp_path / f"{number}.vtu", "inline", start=start, thickness_mm=thickness, vtkGhostType=np.uint8(ghost))
        for number, (start, thickness, ghost) in enumerate([(0, 8.0, 0), (1, 12.0, 0), (0, 8.0, 1)])
    ]
    mesh = read_mesh(in_pieces(tmp_path / "whole.vtu", *parts))
    assert len(mesh.points) == 25 * 7
    is_forward = mesh.points[mesh.shell_nodes, 0].mean(axis=1) > 1
    assert mesh.shell_thickness == pytest.approx(np.where(is_forward, 0.012, 0.008))


def test_pieces_with_their_arrays_in_another_order_are_refused(tmp_path):
    first = plate(tmp_path / "1.vtu", "inline", thickness_mm=8.0, member=1.0)
    second = plate(tmp_path / "2.vtu", "inline", start=1, member=1.0, thickness_mm=8.0)
    with pytest.raises(InputError, match="same order"):
        read_mesh(in_pieces(tmp_path / "whole.vtu", first, second))


@pytest.mark.parametrize(
    ("mode", "harm", "cause"),
    [
        ("raw", lambda content: content[:-900], "damaged or cut short"),
        ("raw", lambda content: content.replace(b"UnstructuredGrid", b"PolyData"), "holds a PolyData"),
        ("base64", lambda content: content.replace(b'Cells="72"', b'Cells="7"'), "NumberOfCells is wrong"),
        ("ascii", lambda content: content.replace(b" 125000 ", b" 125000 125000 ", 1), '"p" has 92 numbers, where 91'),
        ("ascii", lambda content: content.replace(b" 0 7 8 1 ", b" 0 7 8 91 "), "a point that is missing"),
    ],
)
def test_a_damaged_file_of_a_series_is_named_without_chatter(tmp_path, capfd, mode, harm, cause):
    path = plate(tmp_path / "bad.vtu", mode)
    path.write_bytes(harm(path.read_bytes()))
    with pytest.raises(InputError, match=f"bad.vtu: cannot be read as a VTU file .*{cause}"):
        list(read_pressure_series([plate(tmp_path / "good.vtu"), path], (), None))
    assert capfd.readouterr() == ("", "")


@pytest.mark.validation
@pytest.mark.parametrize(("mode", "compressor"), [("raw", "lz4"), ("ascii", "none"), ("inline", "zlib")])
def test_seeded_damage_never_crashes(tmp_path, capfd, mode, compressor):
    path = plate(tmp_path / "bad.vtu", mode, compressor)
    content = path.read_bytes()
    for seed in range(12):
        path.write_bytes(damaged(content, seed)[0])
        try:
            read_pressures(path)
        except InputError as error:
            assert "bad.vtu" in str(error)
    assert capfd.readouterr() == ("", "")


def test_the_readers_do_not_import_vtk():
    probe = "import sys, forefoot.formats.pressures, forefoot.formats.mesh_files; sys.exit('vtkmodules' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", probe], check=False).returncode == 0
