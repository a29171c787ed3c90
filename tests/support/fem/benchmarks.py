"""What each benchmark must give, on which meshes, and how fast it must converge."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from unittest.mock import patch

import numpy as np
from scipy.optimize import brentq
from scipy.spatial.transform import Rotation
from support.fem import cases
from support.fem.problem import Response, Y, Z, node_nearest

from forefoot.fem import shell

ROTATION = Rotation.from_rotvec([0.3, -1.1, 0.7]).as_matrix()
MESHES = {"regular": {}, "rotated": {}, "distorted": {"distortion": 0.25}, "triangles": {"triangles": True}}
QUADRILATERAL_MESHES = ("regular", "rotated", "distorted")
RATE_MARGIN = 0.25


@dataclass(frozen=True)
class Benchmark:
    """`build` takes `count` for the comparison with `references`, and each of `refinements` for the rate.

    `shear_hides_rate` marks a case whose rate is judged in the thin-shell limit.
    """

    name: str
    build: Callable
    references: dict
    count: int
    refinements: tuple
    expected_rate: float = 2.0
    shear_hides_rate: bool = False
    meshes: tuple = QUADRILATERAL_MESHES
    limit: float = 0.02

    def errors(self, mesh):
        """Each quantity's error as a share of its reference."""
        problem = self.build(self.count, **MESHES[mesh])
        return self.errors_of(problem.readings(ROTATION if mesh == "rotated" else None))

    def errors_of(self, readings):
        return {name: readings[name] / reference - 1 for name, reference in self.references.items()}

    def rate(self):
        """The order of convergence, from how the translations at the coarsest mesh's nodes change as size halves."""
        responses = [Response.upright(self.build(count)) for count in self.refinements]
        shared = responses[0].model.points
        translations = [found.displacement[0, node_nearest(found.model, shared), :3] for found in responses]
        first, second = np.linalg.norm(np.diff(translations, axis=0), axis=(1, 2))
        return float(np.log2(first / second))

    def thin_shell_rate(self):
        """An element that is rigid in transverse shear is the discrete Kirchhoff one."""
        with patch.object(shell, "SHEAR_CORRECTION", 1e6):
            return self.rate()


def corner_rate(angle, poisson_ratio):
    """Where a clamped edge meets a free one in plane stress, displacement goes as r^p and converges as h^2p.

    p is the least root of Williams's (1952) equation for a corner of `angle` radians.
    """
    kappa = (3 - poisson_ratio) / (1 + poisson_ratio)
    return 2 * brentq(
        lambda p: kappa * np.sin(p * angle) ** 2 + (p * np.sin(angle)) ** 2 - (kappa + 1) ** 2 / 4, 0.5, 1.0
    )


def plate_rigidity(material, thickness):
    return material.youngs_modulus * thickness**3 / (12 * (1 - material.poisson_ratio**2))


def mindlin_plate_deflection():
    """Navier's solution for `thick_plate`: bending plus shear."""
    bending = 1 / (4 * np.pi**4 * plate_rigidity(cases.STEEL, 0.2))
    return bending + 1 / (2 * np.pi**2 * 5 / 6 * cases.STEEL.shear_modulus * 0.2)


def composite_beam():
    """The stiffened strip at midspan, by beam theory with shear in the web. The parts are plate, web and flange."""
    width, depth, middle = np.array([0.4, 0.008, 0.1]), np.array([0.012, 0.188, 0.012]), np.array([0, 0.1, 0.2])
    neutral = np.average(middle, weights=width * depth)
    inertia = np.sum(width * depth * (depth**2 / 12 + (middle - neutral) ** 2))
    line_load, span = 1e4 * 0.4, 6
    moment = line_load * span**2 / 8
    bending = 5 * line_load * span**4 / (384 * cases.STEEL.youngs_modulus * inertia)
    return {
        "deflection": bending + moment / (cases.STEEL.shear_modulus * 0.2 * 0.008),
        "flange stress": -moment * (0.206 - neutral) / inertia,
        "plate stress": moment * neutral / inertia,
    }


SCORDELIS_LO = Benchmark(
    "Scordelis-Lo roof",
    cases.scordelis_lo,
    {"deflection": 0.3024},
    count=32,
    refinements=(16, 32, 64),
    shear_hides_rate=True,
    meshes=tuple(MESHES),
)
PINCHED_CYLINDER = Benchmark(
    "Pinched cylinder",
    cases.pinched_cylinder,
    {"deflection": 1.82488e-5},
    count=64,
    refinements=(32, 64, 128),
    shear_hides_rate=True,
)
CLOSED_HEMISPHERE = Benchmark(
    "Hemisphere, closed", cases.closed_hemisphere, {"deflection": 0.0924}, count=32, refinements=(16, 32, 64)
)
OPEN_HEMISPHERE = Benchmark(
    "Hemisphere, 18° hole", cases.open_hemisphere, {"deflection": 0.094}, count=32, refinements=(16, 32, 64)
)
TWISTED_IN_PLANE, TWISTED_OUT_OF_PLANE = (
    Benchmark(
        f"Twisted beam, load {direction} the tip's plane",
        partial(cases.twisted_beam, freedom),
        {"deflection": deflection},
        count=4,
        refinements=(4, 8, 16),
        expected_rate=corner_rate(np.pi / 2, 0.22),
        shear_hides_rate=True,
    )
    for direction, freedom, deflection in (("in", Z, 5.424e-3), ("normal to", Y, 1.754e-3))
)
COOK = Benchmark(
    "Cook's membrane",
    cases.cook_membrane,
    {"deflection": 23.97},
    count=16,
    refinements=(16, 32, 64),
    expected_rate=corner_rate(np.pi / 2 + np.arctan(16 / 48), 1 / 3),
)
LE1 = Benchmark("LE1 elliptic membrane", cases.elliptic_membrane, {"stress": 92.7e6}, count=32, refinements=(8, 16, 32))
# The edge turns by the moment times the arc's length, over the rigidity.
LE2 = Benchmark(
    "LE2 bent cylinder",
    cases.bent_cylinder,
    {"stress": 60e6, "edge rotation": 1e3 * np.pi / 6 / plate_rigidity(cases.NAFEMS_STEEL, 0.01)},
    count=16,
    refinements=(8, 16, 32),
)
LE5 = Benchmark(
    "LE5 Z section",
    cases.z_section,
    {"stress": -108e6},
    count=4,
    refinements=(4, 8, 16),
    expected_rate=corner_rate(np.pi / 2, 0.3),
    shear_hides_rate=True,
    limit=0.04,
)
# Timoshenko's coefficients.
CLAMPED_PLATE = Benchmark(
    "Clamped plate",
    cases.clamped_plate,
    {"deflection": 0.00126532, "edge stress": 0.0513},
    count=32,
    refinements=(8, 16, 32),
    meshes=tuple(MESHES),
)
THICK_PLATE = Benchmark(
    "Thick plate", cases.thick_plate, {"deflection": mindlin_plate_deflection()}, count=16, refinements=(8, 16, 32)
)
BEAM_TEE = Benchmark(
    "Strip, T as an offset beam", cases.strip_with_beam_tee, composite_beam(), count=4, refinements=(1, 2, 4)
)
SHELL_TEE = Benchmark(
    "Strip, T in shells", cases.strip_with_shell_tee, composite_beam(), count=4, refinements=(2, 4, 8)
)
# CalculiX 2.20 with S4 elements on the same mesh.
BOX_HULL = Benchmark(
    "Box hull", cases.box_hull, {"largest deflection": 0.1145}, count=4, refinements=(), meshes=("regular",)
)

BENCHMARKS = (
    SCORDELIS_LO,
    PINCHED_CYLINDER,
    CLOSED_HEMISPHERE,
    OPEN_HEMISPHERE,
    TWISTED_IN_PLANE,
    TWISTED_OUT_OF_PLANE,
    COOK,
    LE1,
    LE2,
    LE5,
    CLAMPED_PLATE,
    THICK_PLATE,
    BEAM_TEE,
    SHELL_TEE,
    BOX_HULL,
)
