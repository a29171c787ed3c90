"""Advice on hull files that no reader takes."""

from collections.abc import Iterable

# A near spelling of an extension is another format, so none is ever offered.
ADVICE = {
    ("3dm",): "In Rhino, export the hull's surfaces as IGES, STEP or STL.",
    ("fbm", "ftm", "fef"): "In FREE!ship or DELFTship, export the hull as STL or IGES.",
    ("msd",): "In Maxsurf, export the surfaces as IGES.",
    ("ms2",): "In MultiSurf, export the surfaces as IGES.",
    ("dxf", "dwg"): "In the CAD program, export the surfaces as IGES, STEP or STL, or the sections as points x, y, z.",
    ("sldprt", "catpart", "ipt", "prt", "f3d", "fcstd", "x_t", "x_b", "sat", "brep", "skp"): (
        "In the CAD program, export the hull as STEP or STL."
    ),
    ("blend", "3ds", "3mf", "dae", "fbx", "glb", "gltf", "off", "ply", "wrl"): (
        "In Blender or MeshLab, export the mesh as STL or OBJ."
    ),
    ("msh", "vtk", "vtp", "vtu"): "In Gmsh or ParaView, save the surface as STL.",
    ("hst", "pnl"): "Convert the panels to a WAMIT .gdf file, for example with BEMRosetta.",
    ("xls", "xlsb", "xlsm", "ods", "numbers"): "Save the sheet as .xlsx or .csv.",
    ("pdf", "doc", "docx"): "Copy the table of offsets into a spreadsheet, and save it as .xlsx or .csv.",
    ("zip", "gz", "xz", "bz2", "7z", "rar", "stpz"): "Unpack the file first.",
    ("",): "Give the file the extension of its format, such as .dat for a Nemoh mesh.",
}
OTHERWISE = "Export the hull as STL, IGES or STEP, or as a table of offsets."


def how_to_convert(extension: str, readable: Iterable[str]) -> str:
    """Sentences on what to do with a file of this extension, and on the extensions that are read."""
    advice = next((text for extensions, text in ADVICE.items() if extension.lower() in extensions), OTHERWISE)
    return f"{advice} These are read: {', '.join(f'.{name}' for name in readable)}."
