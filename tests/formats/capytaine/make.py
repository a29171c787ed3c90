"""Writes the datasets beside it. Needs capytaine 3 and netCDF4: python tests/formats/capytaine/make.py

Both are the Wigley hull of tests/hulls.py, with the mesh's origin 10 m aft of its centre of gravity.
"""

from pathlib import Path

import capytaine
import numpy as np
import xarray
from capytaine.io.xarray import separate_complex_values

LENGTH, BEAM, DRAUGHT, DENSITY = 100.0, 10.0, 6.25, 1025.0
GRAVITY_CENTRE, GYRADII = np.array([10.0, 0.0, -1.0]), np.array([3.5, 25.0, 25.0])


def wigley_mesh():
    x, z = np.meshgrid(np.linspace(-0.5, 0.5, 51), np.linspace(-1, 0, 11), indexing="ij")
    points = np.stack([LENGTH * x + GRAVITY_CENTRE[0], BEAM / 2 * (1 - 4 * x**2) * (1 - z**2), DRAUGHT * z], -1)
    index = np.arange(x.size).reshape(x.shape)
    faces = np.stack([index[:-1, :-1], index[:-1, 1:], index[1:, 1:], index[1:, :-1]], -1).reshape(-1, 4)
    points = points.reshape(-1, 3)
    return capytaine.Mesh(np.r_[points, points * [1, -1, 1]], np.r_[faces, faces[:, ::-1] + len(points)])


def solved(rotation_centre):
    modes = capytaine.rigid_body_dofs(rotation_center=rotation_centre)
    body = capytaine.FloatingBody(mesh := wigley_mesh(), modes, center_of_mass=GRAVITY_CENTRE, name="wigley")
    arm = np.cross(np.eye(3), GRAVITY_CENTRE - rotation_centre)
    inertia = body.compute_rigid_body_inertia(rho=DENSITY)
    inertia[:] = DENSITY * mesh.volume * np.block([[np.eye(3), -arm], [arm, np.diag(GYRADII**2) - arm @ arm]])
    cases = {"omega": np.r_[0.15, np.linspace(0.3, 1.6, 14)], "wave_direction": np.radians([150, 180]), "rho": DENSITY}
    dataset = capytaine.BEMSolver().fill_dataset(xarray.Dataset(coords=cases | {"radiating_dof": list(modes)}), body)
    return dataset.assign(inertia_matrix=inertia)


here = Path(__file__).parent
capytaine.export_dataset(here / "forces.nc", solved(np.array([-15.0, 0.0, -3.0])))
rao = capytaine.post_pro.rao(solved(GRAVITY_CENTRE)).to_dataset(name="RAO")
rao = rao.assign_coords(radiating_dof=rao.radiating_dof.astype(str))
separate_complex_values(rao).to_netcdf(here / "rao.nc", engine="scipy")
