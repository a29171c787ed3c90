"""Natural modes, and the Ritz modes that carry the dynamic stress at some gauges. Mass is lumped at the nodes."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np
from scipy import sparse

from forefoot.errors import InputError
from forefoot.fem.added_mass import Water, added_mass
from forefoot.fem.assembly import nodal_mass, stiffness_matrix
from forefoot.fem.memory import require_memory, solution_memory
from forefoot.fem.model import FREEDOMS, Model
from forefoot.fem.solvers import Solver, choose_solver
from forefoot.fem.soundness import check_elements, check_supports, solve_soundly
from forefoot.fem.statics import supported
from forefoot.runtime.parallel import together
from forefoot.units import Array

# Acts on rows of translations, as (vectors, 3 nodes).
Operator = Callable[[Array], Array]

# Springs to the ground, as a share of the matrix's diagonal: far above rounding, and below any elastic mode.
SHIFT = 1e-11
# Of a mode's residual. Its frequency is then right to about the square of this.
TOLERANCE = 1e-6
# The size of the Ritz basis. On stiffened plating in water, it brings peak stress under a moving front to about 3 %.
SHARED_MODES, MODES_FOR_GAUGE = 140, 22
# A share of a squared length, or of the greatest compliance, that may be only rounding.
NEGLIGIBLE = 1e-12


@dataclass(frozen=True, eq=False)
class Modes:
    """`frequency` is in rad/s, lowest first. `shape` is (modes, nodes, 3): translations at unit modal mass."""

    frequency: Array
    shape: Array


@dataclass(frozen=True, eq=False)
class GaugeModes(Modes):
    """`reading` is (modes, gauges), the stress for a unit of each mode. `static` is (gauges, nodes, 3), for a force.

    Under forces f, stress = static.f + the sum of reading (q - shape.f / frequency^2): the mode-acceleration method.
    """

    reading: Array
    static: Array


def natural_frequencies(
    model: Model, count: int, solver: Solver | None = None, extra_mass: Array | None = None, water: Water | None = None
) -> Modes:
    """The lowest `count` modes, with any rigid ones among them. `extra_mass` is kg at each node."""
    from scipy.sparse.linalg import LinearOperator, eigsh

    solver = solver or choose_solver()
    require_memory(solution_memory(len(model.points), count, solver.name))
    check_elements(model)
    lumped = _lumped_mass(model, extra_mass)
    if not 0 < count < (moving := np.count_nonzero(lumped)):
        raise InputError(f"{count} modes were asked for, of a model with {moving} freedoms that have mass.")
    mass, matrix = _mass(model, lumped, water), supported(stiffness_matrix(model), model.fixed)[1]
    shift = SHIFT * _translations(matrix.diagonal()[None]).sum() / lumped.sum()
    matrix = (matrix + sparse.diags_array(shift * _all_freedoms(lumped[None])[0])).tocsc()
    flexibility = _flexibility(solver.factorise(matrix))

    def on_one(operator: Operator) -> LinearOperator:
        return LinearOperator((len(lumped),) * 2, lambda vector: operator(vector.reshape(1, -1))[0], dtype=float)

    start, inverse = np.random.default_rng(0).standard_normal(len(lumped)), on_one(flexibility)
    # Given the inverse, eigsh takes only the size from its first argument.
    size = min(max(2 * count + 1, 20), moving)
    values, vectors = eigsh(inverse, count, on_one(mass), sigma=0.0, v0=start, ncv=size, OPinv=inverse, tol=TOLERANCE)
    # The springs are taken out again.
    squares, mix = np.linalg.eigh(np.diag(values) - shift * (vectors.T * lumped) @ vectors)
    return Modes(np.sqrt(np.maximum(squares, 0.0)), (mix.T @ vectors.T).reshape(count, -1, 3))


def gauge_modes(
    model: Model,
    gauges: Array,
    solver: Solver | None = None,
    extra_mass: Array | None = None,
    water: Water | None = None,
) -> GaugeModes:
    """`gauges` is (gauges, nodes, 6): the stress for a unit of each freedom. `extra_mass` is kg at each node.

    These are Ritz vectors (Wilson, Yuan and Dickens 1982), grown from the gauges since the loads may be anywhere.
    Only the lowest are true modes, and none can be left out: the higher ones each stand for many.
    """
    solver, size = solver or choose_solver(), SHARED_MODES + MODES_FOR_GAUGE * len(gauges)
    require_memory(gauge_memory(len(model.points), len(gauges), solver.name))
    together(partial(check_elements, model), partial(check_supports, model))
    mass = _mass(model, _lumped_mass(model, extra_mass), water)
    static, flexibility = _static_fields(model, gauges, solver)
    basis, inertia, projected = _lanczos(static, flexibility, mass, size)
    compliance, mix = (each[..., ::-1] for each in np.linalg.eigh(projected))
    kept = compliance > NEGLIGIBLE * compliance[:1]
    compliance, mix = compliance[kept], mix[:, kept].T
    # A mode's stress is the static stress under its own inertia.
    reading = mix @ (inertia @ static.T) / compliance[:, None]
    del inertia, flexibility
    shape, nodes = mix.astype(np.float32) @ basis.astype(np.float32), (len(model.points), 3)
    return GaugeModes(compliance**-0.5, shape.reshape(len(shape), *nodes), reading, static.reshape(-1, *nodes))


def gauge_memory(nodes: float, gauges: int, solver: str) -> float:
    """In bytes. Each vector of the basis is held with its inertia, and twice more in single precision."""
    return solution_memory(nodes, 3 * gauges, solver) + 3 * 24 * nodes * (SHARED_MODES + MODES_FOR_GAUGE * gauges)


def _lanczos(start: Array, flexibility: Operator, mass: Operator, size: int) -> tuple[Array, Array, Array]:
    """Block Lanczos: rows V at unit mass, then V M, and the lower triangle of V M K^-1 M V'."""
    basis, inertia = (np.empty((size + len(start), start.shape[1])) for _ in range(2))
    projected = np.zeros((len(basis),) * 2)
    count, new, block, lengths = 0, slice(0, 0), start, np.linalg.norm(start, axis=1)
    while count < size:
        # Rounding brings back the modes that have converged.
        block = block - (block @ inertia[:count].T) @ basis[:count]
        scale = 1 / np.where(lengths > 0, lengths, 1.0)
        block = (_orthonormalising(block @ block.T * np.outer(scale, scale), NEGLIGIBLE) * scale) @ block
        if not len(block):
            break
        force = mass(block)
        products = block @ force.T
        if not len(mix := _orthonormalising(products, NEGLIGIBLE * products.max())):
            break
        first, new = new.start, slice(count, count := count + len(mix))
        basis[new], inertia[new] = mix @ block, mix @ force
        block = flexibility(inertia[new])
        lengths = np.linalg.norm(block, axis=1)
        projected[new, first:count] = block @ inertia[first:count].T
        block -= projected[new, first:count] @ basis[first:count]
    return basis[:count], inertia[:count], projected[:count, :count]


def _orthonormalising(products: Array, least: float) -> Array:
    """Orthonormal combinations of vectors with these inner `products`, without those of a square below `least`."""
    squares, mix = np.linalg.eigh(products)
    return np.asarray((mix[:, squares > least] / np.sqrt(squares[squares > least])).T)


def _static_fields(model: Model, gauges: Array, solver: Solver) -> tuple[Array, Operator]:
    """The translations under each gauge as a load, and the flexibility that the same factorisation gives."""
    factors = []

    def factorise(matrix: sparse.csc_array) -> Operator:
        factors.append(solver.factorise(matrix))
        return factors[-1]

    matrix = supported(stiffness_matrix(model), model.fixed)[1]
    fields = solve_soundly(model, matrix, (gauges * ~model.fixed).reshape(len(gauges), -1), factorise)
    return _translations(fields), _flexibility(factors[0])


def _lumped_mass(model: Model, extra_mass: Array | None) -> Array:
    """For each translation, and none where it is held."""
    at_nodes = nodal_mass(model) + (0.0 if extra_mass is None else extra_mass)
    lumped = (at_nodes[:, None] * ~model.fixed[:, :3]).ravel()
    if not lumped.any():
        raise InputError("the structure has no mass that is free to move: its materials need a density.")
    return lumped


def _mass(model: Model, lumped: Array, water: Water | None) -> Operator:
    if water is None:
        return lambda rows: rows * lumped
    of_water, free = added_mass(model.points, water), ~model.fixed[:, :3]
    return lambda rows: rows * lumped + (of_water(rows.reshape(-1, *free.shape) * free) * free).reshape(rows.shape)


def _flexibility(solve: Operator) -> Operator:
    return lambda forces: _translations(solve(_all_freedoms(forces).T).T)


def _translations(rows: Array) -> Array:
    return rows.reshape(len(rows), -1, FREEDOMS)[..., :3].reshape(len(rows), -1)


def _all_freedoms(rows: Array) -> Array:
    whole = np.zeros((len(rows), rows.shape[1] // 3, FREEDOMS))
    whole[..., :3] = rows.reshape(len(rows), -1, 3)
    return whole.reshape(len(rows), -1)
