"""The global stiffness matrix and the weight of the model."""

import operator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np
from scipy import sparse

from forefoot.fem import beam, shell
from forefoot.fem.model import FREEDOMS, Material, Model, area_vectors
from forefoot.fem.shapes import QUADRILATERAL, TRIANGLE, Shape
from forefoot.runtime.parallel import ROWS, chunks, in_batches, in_threads
from forefoot.units import Array

# Elements at a time, whose matrices then stay in the processor's cache.
CHUNK = 1500


class ShellChunk(NamedTuple):
    """Like elements: their indices, and their nodes without a triangle's repeated one."""

    shape: Shape
    material: Material
    elements: Array
    nodes: Array


def shell_chunks(model: Model) -> list[ShellChunk]:
    shells, found = model.shells, []
    for shape, chosen in ((QUADRILATERAL, ~shells.is_triangle), (TRIANGLE, shells.is_triangle)):
        for number, material in enumerate(model.materials):
            like = np.flatnonzero(chosen & (shells.material == number))
            found += [
                ShellChunk(shape, material, like[rows], shells.nodes[like[rows], : shape.corners])
                for rows in chunks(len(like), CHUNK)
            ]
    return found


def sum_by(index: Array, values: Array, count: int) -> Array:
    """Sum the rows of `values` that share an `index`, into `count` rows."""
    gather = sparse.csc_array((np.ones(len(index)), index, np.arange(len(index) + 1)), shape=(count, len(index)))
    return (gather @ values.reshape(len(index), -1)).reshape(count, *values.shape[1:])


def stiffness_matrix(model: Model) -> sparse.bsr_array:
    """Assembled in 6 x 6 blocks, one for each pair of nodes that share an element."""
    count, shells, pattern = len(model.points), model.shells, _pattern(model)
    keys = np.repeat(np.arange(count, dtype=np.int64) * count, np.diff(pattern.indptr)) + pattern.indices

    def summed(nodes: Array, matrices: Array) -> tuple[Array, Array]:
        pairs, index = np.unique(nodes[:, :, None].astype(np.int64) * count + nodes[:, None, :], return_inverse=True)
        by_pair = matrices.reshape(-1, nodes.shape[1], FREEDOMS, nodes.shape[1], FREEDOMS).swapaxes(2, 3)
        return np.searchsorted(keys, pairs), sum_by(index.ravel(), by_pair.reshape(-1, FREEDOMS, FREEDOMS), len(pairs))

    def of_shells(chunk: ShellChunk) -> tuple[Array, Array]:
        shape, material, elements, nodes = chunk
        matrices = shell.stiffness(shape, model.points[nodes], shells.thickness[elements], material)
        matrices *= shells.share[elements, None, None]
        return summed(nodes, matrices)

    def of_beams(rows: slice) -> tuple[Array, Array]:
        beams = model.beams.take(rows)
        return summed(beams.nodes, beam.stiffness(replace(model, beams=beams)) * beams.share[:, None, None])

    jobs = [partial(of_shells, chunk) for chunk in shell_chunks(model)]
    jobs += [partial(of_beams, rows) for rows in chunks(len(model.beams), CHUNK)]
    # Touching fresh memory is slow, so the threads share that too.
    blocks = np.empty((len(keys), FREEDOMS, FREEDOMS))
    in_threads(lambda rows: blocks[rows].fill(0.0), chunks(len(keys), 8 * ROWS))
    for places, sums in in_batches(operator.call, jobs):
        blocks[places] += sums
    return sparse.bsr_array((blocks, pattern.indices, pattern.indptr), shape=(count * FREEDOMS,) * 2)


def nodal_mass(model: Model) -> Array:
    """Each element's mass in kg, divided equally among its nodes."""
    shells, beams, count = model.shells, model.beams, len(model.points)
    plate = np.linalg.norm(area_vectors(model.points, shells.nodes), axis=1) * shells.thickness * shells.share
    corner_share = np.where(shells.is_triangle[:, None], [1 / 3, 1 / 3, 1 / 3, 0], 1 / 4)
    at_corners = (model.each(shells, "density") * plate)[:, None] * corner_share
    volume = beam.lengths(model.points, beams) * beams.each("area") * beams.share
    at_ends = np.repeat(model.each(beams, "density") * volume / 2, 2)
    return np.bincount(np.r_[shells.nodes.ravel(), beams.nodes.ravel()], np.r_[at_corners.ravel(), at_ends], count)


def _pattern(model: Model) -> sparse.csr_array:
    """Which nodes share an element."""
    nodes = np.vstack([model.shells.nodes, np.tile(model.beams.nodes, 2)]).astype(np.int32)
    starts = np.arange(0, nodes.size + 1, 4, dtype=np.int32)
    holds = sparse.csr_array((np.ones(nodes.size, bool), nodes.ravel(), starts), shape=(len(nodes), len(model.points)))
    return (holds.T.tocsr() @ holds).sorted_indices()
