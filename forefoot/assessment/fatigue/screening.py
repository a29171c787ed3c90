"""Fatigue damage at every node of the working mesh, which picks the details to refine."""

from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from forefoot.assessment.fatigue.damage import Damage, DamageModel, SourceStresses
from forefoot.assessment.fatigue.locations import FatigueLocations
from forefoot.assessment.solution import GlobalSolution
from forefoot.assessment.stress_points import POINTS_AT_ONCE
from forefoot.diagnostics import Severity, StudyWarning, WarningKind
from forefoot.fem.stress import BEAM, MIDDLE, largest_principal
from forefoot.runtime.parallel import chunks, in_threads
from forefoot.structure.details.kinds import UNWELDED_DETAILS, Detail
from forefoot.structure.model import StructuralModel
from forefoot.units import Array

WORSE_AT_SUPPORT = WarningKind(
    "worse-at-support", Severity.CAUTION, "A weld at a support or a beam's end has a shorter life than the result."
)


class Peak(IntEnum):
    """How the stress at a location changes as the mesh is refined."""

    ALONG_WELD = 0  # it converges
    IN_BEAM = 1  # it converges
    AT_CORNER = 2  # it grows without limit: welds meet or end here
    NOT_REFINED = 3  # it is smooth, in unwelded steel; or it fades, as a beam's end loses its hold on one node


@dataclass(frozen=True, eq=False)
class Screening:
    """The locations that are ranked. Locations with one `weld` number are in one plate, against the same members."""

    locations: FatigueLocations
    damage: Damage
    peak: Array
    weld: Array


def screen(solution: GlobalSolution, damage_model: DamageModel) -> Screening:
    """Supports, and plating where a beam's load enters at one node, give artefacts and are left out."""
    forebody = solution.forebody
    points = solution.points
    is_clear = (points.surface == BEAM) | ~forebody.nodes_under_beam[points.node]
    is_sound = forebody.assessed if damage_model.is_sound_at_supports else ~forebody.nodes_near_support
    chosen = is_clear & is_sound[points.node]
    locations, damage = _estimate(solution, damage_model, chosen, forebody.nodes_near_support)
    peak = _peaks(locations, forebody)
    # The sum of one irrational number for each member tells the sets of members apart.
    member_set = np.bincount(forebody.node_members[:, 0], np.sqrt(forebody.node_members[:, 1] + np.pi))[locations.node]
    keys = np.column_stack([locations.member, locations.thickness, locations.detail, peak, member_set])
    weld = np.unique(keys.view(f"V{keys.strides[0]}"), return_inverse=True)[1].ravel()
    return Screening(locations, damage, peak, weld)


def _peaks(locations: FatigueLocations, forebody: StructuralModel) -> Array:
    node = locations.node
    in_beam = locations.detail == Detail.STIFFENER_CONNECTION
    peaks = {
        Peak.NOT_REFINED: np.isin(locations.detail, UNWELDED_DETAILS) | (in_beam & forebody.welds.loose_end[node]),
        # Where a beam lands on another, refining takes the load off the plating and leaves it all to that beam.
        Peak.IN_BEAM: in_beam & ~forebody.landings[node],
        Peak.AT_CORNER: forebody.welds.corners[node],
    }
    return np.select(list(peaks.values()), list(peaks), Peak.ALONG_WELD)


def support_warnings(solution: GlobalSolution, damage_model: DamageModel, highest_damage: float) -> list[StudyWarning]:
    """Warns if a weld that screening leaves out, at a support or in the shell at a beam's end, would be the worst."""
    forebody = solution.forebody
    node = solution.points.node
    in_shell = np.isin(solution.points.member, forebody.mesh.shell_member[forebody.wetted])
    left_out = forebody.nodes_near_support[node] | (in_shell & forebody.nodes_under_beam[node])
    locations, damage = _estimate(solution, damage_model, left_out & forebody.assessed[node], ~forebody.assessed)
    if damage.overall.max(initial=0.0) <= highest_damage:
        return []
    worst = int(damage.overall.argmax())
    outcome = "not all its stress is counted" if damage_model.is_sound_at_supports else "it is not ranked"
    message = (
        f"The {locations.describe(worst, forebody)} is at a support or a beam's connection, so {outcome}. Its screened "
        f"life of {1 / damage.overall[worst]:.3g} years is shorter than the result. That may be an artefact of the "
        "model there."
    )
    return [WORSE_AT_SUPPORT(message)]


def _estimate(
    solution: GlobalSolution, damage_model: DamageModel, chosen: Array, nodes_near_support: Array
) -> tuple[FatigueLocations, Damage]:
    """The damage at the `chosen` stress points, on their surfaces alone."""
    forebody = solution.forebody
    rows = np.flatnonzero(chosen & (solution.points.surface != MIDDLE))
    points = solution.points.take(rows)
    locations = damage_model.locations(points, forebody.mesh.points[points.node], forebody)
    # With no weld direction at a node, the principal stress bounds every rule's own measure.
    measure = damage_model.options.measure or largest_principal

    def read(part: slice) -> SourceStresses:
        tensors = {name: solution.stress_at(name, rows[part]) for name in damage_model.load_names}
        near_support = nodes_near_support[points.node[part]]
        return damage_model.read(
            damage_model.reading(locations.take(part), tensors, measure, near_support, exact=False)
        )

    stress = SourceStresses.joined(in_threads(read, chunks(len(rows), POINTS_AT_ONCE) or [slice(0)]))
    return locations, damage_model.damage(locations, stress, exact=False)
