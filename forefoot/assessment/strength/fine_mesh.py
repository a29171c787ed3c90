"""Membrane stress on a 50 mm mesh, at the places where the working mesh finds it nearest to its limit."""

import numpy as np

from forefoot.assessment.loaded_model import LoadedModel
from forefoot.diagnostics import Severity, StudyWarning, WarningKind
from forefoot.errors import ForefootError
from forefoot.fatigue.hot_spots import rank_hot_spots
from forefoot.fem.stress import MIDDLE, shell_stress, von_mises
from forefoot.rules.checks import Demands
from forefoot.runtime.parallel import in_parallel
from forefoot.structure.model import StructuralModel
from forefoot.structure.submodel.refinement import Zone
from forefoot.units import MM, Array

FINE_KINDS = ("fine-weld", "fine-plate")
SIZE = 50 * MM
READ_WITHIN = 500 * MM
FEWEST_ZONES = 4
MOST_ZONES = 24
# After the fewest zones, a place is refined only if its working-mesh stress is over this share of its limit.
SCREENING = 0.5

FINE_MESH_INCOMPLETE = WarningKind("fine-mesh-incomplete", Severity.SERIOUS, "The 50 mm check left out some places.")

# For each case, the demands of each kind.
ZoneDemands = list[dict[str, Demands]]


def fine_mesh_candidates(loaded: LoadedModel) -> Array:
    """A mask of the stress points at which the 50 mm check can be made: mid-plate, and clear of supports and beams."""
    forebody = loaded.model.forebody
    points = loaded.solution.points
    return np.asarray(
        (points.surface == MIDDLE) & ~(forebody.nodes_near_support | forebody.nodes_under_beam)[points.node]
    )


def fine_mesh_demands(loaded: LoadedModel, limit: Array) -> tuple[ZoneDemands, list[StudyWarning]]:
    """The stress at the centre of every element in the refined zones, and any warnings.

    `limit` is each member's lowest limit for a fine mesh, in Pa, or infinite.
    """
    points = loaded.solution.points
    position = loaded.model.forebody.mesh.points[points.node]
    stress = np.max([envelope.von_mises for envelope in loaded.envelopes], axis=0)
    usage = stress * fine_mesh_candidates(loaded) / limit[points.member]
    worst = rank_hot_spots(usage, position, READ_WITHIN, MOST_ZONES + 1)
    worst = worst[(np.arange(len(worst)) < FEWEST_ZONES) | (usage[worst] > SCREENING)]
    messages = []
    if len(worst) > MOST_ZONES:
        messages.append(f"The 50 mm check stopped at {MOST_ZONES} zones, and others are over half their limit too.")

    # The empty zone gives every case its kinds, even if no zone can be analysed.
    zones = [[dict.fromkeys(FINE_KINDS, Demands())] * len(loaded.envelopes)]
    for zone in in_parallel(lambda centre: _in_zone(loaded, centre), position[worst[:MOST_ZONES]]):
        if isinstance(zone, ForefootError):
            messages.append(f"A zone of the 50 mm check could not be analysed: {zone}")
        else:
            zones.append(zone)
    by_case = [
        {kind: Demands.joined([zone[kind] for zone in case]) for kind in FINE_KINDS}
        for case in zip(*zones, strict=True)
    ]
    return by_case, FINE_MESH_INCOMPLETE.each(messages)


def _in_zone(loaded: LoadedModel, centre: Array) -> ZoneDemands | ForefootError:
    """The demands around one `centre`, or the error that stopped its submodel."""
    try:
        submodel = loaded.solution.refined(Zone(centre, SIZE))
    except ForefootError as error:
        return error
    batch, displacement = submodel.stacked(submodel.load_sets)
    member, centres, at_weld, membrane = submodel.stages.call(
        "read_out", _centre_stress, submodel.forebody, displacement, centre
    )
    forebody = loaded.model.forebody
    counts = ~forebody.near_support(centres) & ~forebody.under_beam(centres)
    rows_of_kind = dict(zip(FINE_KINDS, (counts & at_weld, counts & ~at_weld), strict=True))

    def in_case(case: int) -> dict[str, Demands]:
        states = loaded.loads.combinations[case].states(batch.by_name(membrane), centres)
        demands = Demands(member, centres, von_mises(states).max(axis=0))
        return {kind: demands.take(rows) for kind, rows in rows_of_kind.items()}

    return loaded.model.motions.for_each_case(in_case)


def _centre_stress(part: StructuralModel, displacement: Array, centre: Array) -> tuple[Array, Array, Array, Array]:
    """For the elements near the `centre`: member, centre, whether it touches a weld, and membrane stress."""
    mesh = part.mesh
    centres = mesh.points[mesh.shells.nodes].mean(axis=1)
    inside = np.linalg.norm(centres - centre, axis=1) < READ_WITHIN
    at_weld = part.welds.edges_at(part.welds.welded)[mesh.shells.nodes[inside]].max(axis=1) > 0
    membrane = shell_stress(part.model, displacement).centre_membrane
    return mesh.shell_member[inside], centres[inside], at_weld, membrane[:, inside]
