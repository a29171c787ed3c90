"""How far the stress is over what the life and the class checks allow, in every part of one design.

*Overstress* is the log of a stress over its limit, so it passes up to zero.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

from forefoot.assessment.assess import Assessment
from forefoot.assessment.fatigue.locations import FatigueLocations
from forefoot.assessment.fatigue.screening import screen
from forefoot.assessment.loaded_model import LoadedModel
from forefoot.assessment.strength.demands import ElementDemands, assessed_points, point_demands
from forefoot.assessment.strength.fine_mesh import FINE_KINDS, fine_mesh_candidates
from forefoot.assessment.worst_case import ALL_CASES
from forefoot.commands.reinforce.design_space import DesignSpace, SizedPart, Sizes
from forefoot.rules.checks import Demands, utilisations
from forefoot.structure.design.groups import frame_aft_of, groups_of
from forefoot.structure.details.kinds import Detail
from forefoot.structure.model import ON_FRAME
from forefoot.units import MM, Array

# Damage goes as stress to a power between the two slopes of an S-N curve, 3 and 5.
DAMAGE_EXPONENT = 4.0
FATIGUE_KINDS = tuple(detail.label for detail in Detail)
# These stresses peak at a junction. The others are means over a panel or a beam's section.
LOCAL_KINDS = (*FATIGUE_KINDS, *FINE_KINDS, "surface")
NEGLIGIBLE = 1e-12


class Site(NamedTuple):
    """All the places in a `part` that have one `kind` of stress and the same `adjoining` size groups.

    The `kind` is a fatigue detail or a checked stress.
    """

    part: SizedPart
    kind: str
    adjoining: tuple[str, ...]


Overstress = dict[Site, float]


class OverstressEvaluator:
    """Finds the overstress at every site, from one analysis of the design with these `sizes`."""

    def __init__(self, space: DesignSpace, sizes: Sizes, loaded: LoadedModel) -> None:
        forebody = loaded.model.forebody
        self._space = space
        self._sizes = sizes
        self._loaded = loaded
        self._forebody = forebody
        self._nodes = KDTree(forebody.mesh.points)
        node, member = forebody.node_members.T
        groups = self._groups(member, frame_aft_of(forebody.mesh.points[node, 0], space.spacing))
        self._names, numbers = np.unique(groups, return_inverse=True)
        self._meeting = np.zeros(len(forebody.mesh.points), np.int64)
        np.bitwise_or.at(self._meeting, node, 1 << numbers.astype(np.int64))

    def screened(self) -> Overstress:
        """The overstress on the working mesh. The stress at its nodes stands in for the 50 mm check."""
        damage_model = self._loaded.damage_model
        screening = screen(self._loaded.solution, damage_model)
        return self._fatigue(screening.locations, damage_model.design_usage(screening.damage)) | self._checks()

    def in_full(self, assessment: Assessment, screened: Overstress) -> Overstress:
        """The overstress of a full analysis, with its refined details, slam dynamics and 50 mm check."""
        fatigue = assessment.fatigue
        damage_model = fatigue.damage_model
        screened_damage = screen(self._loaded.solution, damage_model).damage
        usage = (
            damage_model.design_usage(screened_damage)
            * fatigue.at_locations.overall
            / np.maximum(screened_damage.overall, 1e-300)
        )
        for spot in fatigue.hot_spots[ALL_CASES]:
            usage[spot.screened_row] = damage_model.design_usage(spot.damage).item()
        overstress = screened | self._fatigue(fatigue.locations, usage)
        # The 50 mm check gives only the worst of each member, and any other place counts as passing.
        overstress |= {site: min(value, 0.0) for site, value in overstress.items() if site.kind in FINE_KINDS}
        members = self._forebody.mesh.members
        fine = Overstress()
        for check in (check for _, check in assessment.checks.governing() if check.kind in FINE_KINDS):
            where = np.array([members.index(check.member)]), np.array([check.point])
            for site, value in self._sites(check.kind, *where, np.array([check.utilisation])).items():
                alike = [other for other in screened if other[:2] == site[:2]]
                nearest = max(alike, key=screened.__getitem__, default=site)
                fine[nearest] = max(value, fine.get(nearest, value))
        return overstress | fine

    def _fatigue(self, places: FatigueLocations, usage: Array) -> Overstress:
        """The overstress at fatigue locations, from their `usage`: the damage over the design's allowed damage."""
        overstress = Overstress()
        for detail in np.unique(places.detail):
            rows = places.detail == detail
            of_detail = places.take(rows)
            ratio = usage[rows] ** (1 / DAMAGE_EXPONENT)
            overstress |= self._sites(
                Detail(detail).label, of_detail.member, of_detail.position, ratio, of_detail.thickness
            )
        return overstress

    def _checks(self) -> Overstress:
        """The overstress in the class checks, at every place and not only at each member's worst."""
        limits = self._loaded.options.rules.limits(self._loaded.model.members)
        overstress = Overstress()
        for kind, demands, thickness in self._demands():
            ratio = utilisations(self._forebody.mesh.members, limits.values(), kind, demands)
            if ratio is not None:
                for site, value in self._sites(kind, demands.member, demands.point, ratio, thickness).items():
                    overstress[site] = max(value, overstress.get(site, value))
        return overstress

    def _demands(self) -> Iterator[tuple[str, Demands, Array | None]]:
        """Each kind of stress, its demands, and the thickness at them if that is known."""
        loaded = self._loaded
        at_points = point_demands(loaded, np.max([envelope.von_mises for envelope in loaded.envelopes], axis=0))
        rows_of = {"surface": assessed_points(loaded)} | dict.fromkeys(FINE_KINDS, fine_mesh_candidates(loaded))
        for kind, rows in rows_of.items():
            yield kind, at_points.take(rows), loaded.solution.points.thickness[rows]
        elements = ElementDemands.of(loaded)
        for case in loaded.model.motions.distinct_cases:
            for kind, demands in elements.in_case(case).items():
                yield kind, demands, None

    def _groups(self, member: Array, frame: Array) -> Array:
        return groups_of(self._forebody.mesh.members, member, frame, self._space.spacing, self._space.length)

    def _sites(
        self, kind: str, member: Array, point: Array, ratio: Array, thickness: Array | None = None
    ) -> Overstress:
        """The greatest overstress at each site, from the stress `ratio` at these points.

        A point where two zones meet counts for the zone or zones that `_owners` gives.
        """
        parts = list(self._sizes)
        rows, part, excess = self._owners(member, point[:, 0], thickness)
        meeting = self._meeting[self._nodes.query(point)[1]] if kind in LOCAL_KINDS else np.zeros(len(point), np.int64)
        keys, number = np.unique(meeting[rows] * len(parts) + part, return_inverse=True)
        worst = np.full(len(keys), -np.inf)
        np.maximum.at(worst, number, np.log(np.maximum(ratio[rows], NEGLIGIBLE)) - excess)
        overstress = Overstress()
        for key, value in zip(keys.tolist(), worst.tolist(), strict=True):
            groups = key // len(parts)
            site_part = parts[key % len(parts)]
            adjoining = tuple(
                str(name) for bit, name in enumerate(self._names) if groups >> bit & 1 and name != site_part.group
            )
            site = Site(site_part, kind, adjoining)
            overstress[site] = max(value, overstress.get(site, value))
        return overstress

    def _owners(self, member: Array, x: Array, thickness: Array | None) -> tuple[Array, Array, Array]:
        """Rows, the number of a part that each is in, and how much less overstress that part has there.

        At a step, a plate is known by its thickness. Of two beams, which share the moment, the weaker has the stress.
        """
        space = self._space
        sizes = self._sizes
        runs_along = np.array([listed.frame is None for listed in self._forebody.mesh.members])[member]
        sides = np.array([self._part_numbers(member, x), self._part_numbers(member, x - 2 * ON_FRAME * runs_along)])
        counts = sides >= 0
        plate = np.array(
            [float(size.value) * MM if space.is_plate(part.group) else 0.0 for part, size in sizes.items()]
        )
        if thickness is not None:
            gross = thickness + np.array([options.corrosion for options in self._loaded.model.members])[member]
            matches = counts & np.isclose(plate[sides], gross)
            counts = np.where(matches.any(axis=0), matches, counts)
        gain = np.where(counts, np.array([size.gain for size in sizes.values()])[sides], 1e9)
        excess = np.where(plate[sides] > 0, 0.0, gain - gain.min(axis=0))
        return np.nonzero(counts)[1], sides[counts], excess[counts]

    def _part_numbers(self, member: Array, x: Array) -> Array:
        """The number of the part that holds each `member` at `x`, or -1 where there is none."""
        frame = frame_aft_of(x, self._space.spacing)
        members = len(self._forebody.mesh.members)
        pairs, rows = np.unique(frame * members + member, return_inverse=True)
        numbers = {(part.group, at): number for number, part in enumerate(self._sizes) for at in range(*part[:2])}
        groups = self._groups(pairs % members, pairs // members)
        part_numbers = [numbers.get(key, -1) for key in zip(groups.tolist(), (pairs // members).tolist(), strict=True)]
        return np.array(part_numbers, int)[rows]
