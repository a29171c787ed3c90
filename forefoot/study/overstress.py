"""How far the stress is over what the life and the class checks allow, in every part of one design.

*Overstress* is the log of a stress over its limit, so it passes up to zero.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

from forefoot.fem.stress import MIDDLE
from forefoot.rules.checks import Demands
from forefoot.rules.demands import BucklingGauge, MembraneGauge, beam_demands
from forefoot.structure.details import Detail
from forefoot.structure.forebody import ON_FRAME
from forefoot.structure.groups import frame_aft_of, groups_of
from forefoot.structure.transverses import OVERHANG_CUT
from forefoot.study.analysis import Strength, Stress
from forefoot.study.class_checks import extreme_stresses
from forefoot.study.design_space import DesignSpace, Part, Sizes
from forefoot.study.exposure import Places
from forefoot.study.fine_mesh import FINE_KINDS
from forefoot.study.rule_input import RuleInput
from forefoot.study.screening import screen
from forefoot.units import MM, Array

# Damage goes as stress to a power between the two slopes of an S-N curve, 3 and 5.
DAMAGE_EXPONENT = 4.0
FATIGUE_KINDS = tuple(detail.label for detail in Detail)
# These stresses peak at a junction. The others are means over a panel or a beam's section.
LOCAL_KINDS = (*FATIGUE_KINDS, *FINE_KINDS, "surface")
NEGLIGIBLE = 1e-12


class Site(NamedTuple):
    """All the places in a `part` of one `kind`, a fatigue detail or a checked stress, where the same groups meet it."""

    part: Part
    kind: str
    against: tuple[str, ...]


Overstress = dict[Site, float]


class Gauge:
    """Reads one analysis of the design with these `sizes`."""

    def __init__(self, space: DesignSpace, sizes: Sizes, stress: Stress, rules: RuleInput) -> None:
        self._space, self._sizes, self._stress = space, sizes, stress
        self._forebody = forebody = stress.response.forebody
        self._limits = rules.limits(stress.exposure.members)
        self._nodes = KDTree(forebody.mesh.points)
        node, member = forebody.node_members.T
        groups = self._groups(member, frame_aft_of(forebody.mesh.points[node, 0], space.spacing))
        self._names, numbers = np.unique(groups, return_inverse=True)
        self._meeting = np.zeros(len(forebody.mesh.points), np.int64)
        np.bitwise_or.at(self._meeting, node, 1 << numbers.astype(np.int64))

    def screened(self) -> Overstress:
        """On the working mesh. The stress at its nodes stands in for that of the 50 mm check."""
        screening = screen(self._stress.response, self._stress.exposure)
        return self._fatigue(screening.places, self._stress.exposure.design_usage(screening.damage)) | self._checks()

    def in_full(self, strength: Strength, screened: Overstress) -> Overstress:
        """With the refined details, the slams' timing and the 50 mm zones of the whole analysis."""
        fatigue, exposure = strength.fatigue, strength.fatigue.exposure
        rough = screen(self._stress.response, exposure).damage
        used = exposure.design_usage(rough) * fatigue.at_places[:, -1] / np.maximum(rough.per_year[:, -1], 1e-300)
        for spot in fatigue.hot_spots[-1]:
            used[spot.place] = exposure.design_usage(spot.damage)[spot.row]
        found = screened | self._fatigue(fatigue.places, used)
        # The 50 mm check gives only the worst of each member, and any other place counts as passing.
        found |= {site: min(value, 0.0) for site, value in found.items() if site.kind in FINE_KINDS}
        members, fine = self._forebody.mesh.members, Overstress()
        for check in (check for _, check in strength.checks.governing() if check.kind in FINE_KINDS):
            where = np.array([members.index(check.member)]), np.array([check.point])
            for site, value in self._sites(check.kind, *where, np.array([check.utilisation])).items():
                alike = [each for each in screened if each[:2] == site[:2]]
                nearest = max(alike, key=screened.__getitem__, default=site)
                fine[nearest] = max(value, fine.get(nearest, value))
        return found | fine

    def _fatigue(self, places: Places, used: Array) -> Overstress:
        found = Overstress()
        for detail in np.unique(places.detail):
            own = places.take(rows := places.detail == detail)
            ratio = used[rows] ** (1 / DAMAGE_EXPONENT)
            found |= self._sites(Detail(detail).label, own.member, own.point, ratio, own.thickness)
        return found

    def _checks(self) -> Overstress:
        members, found = self._forebody.mesh.members, Overstress()
        lowest: dict[str, Array] = {}
        for by_member in self._limits.values():
            for number, own in enumerate(by_member):
                for limit in (limit for limit in own if limit.applies_to(members[number])):
                    # Of each member: its least allowed stress, and the least share of a critical stress.
                    column = lowest.setdefault(limit.demand, np.full((2, len(members)), np.inf))[:, number]
                    column[:] = np.minimum(column, [limit.limit, limit.usage])
        for kind, demands, thickness in self._demands():
            if kind in lowest and len(demands):
                allowed, share = lowest[kind][:, demands.member]
                allowed = allowed if demands.critical is None else np.minimum(allowed, share * demands.critical)
                ratio = np.abs(demands.stress) / allowed
                for site, value in self._sites(kind, demands.member, demands.point, ratio, thickness).items():
                    found[site] = max(value, found.get(site, value))
        return found

    def _demands(self) -> Iterator[tuple[str, Demands, Array | None]]:
        """As the class checks find them, but at every place and not only at each member's worst."""
        response, exposure, forebody = self._stress.response, self._stress.exposure, self._forebody
        mesh, readings, assessed = forebody.mesh, response.readings, forebody.assessed
        worst = np.max([each.von_mises for each in self._stress.cases], axis=0)
        nodal = Demands(readings.member, mesh.points[readings.node], worst)
        is_clear = ~(forebody.nodes_near_support | forebody.nodes_under_beam)[readings.node]
        rows_of = {"surface": assessed[readings.node]} | dict.fromkeys(
            FINE_KINDS, is_clear & (readings.surface == MIDDLE)
        )
        for kind, rows in rows_of.items():
            yield kind, nodal.take(rows), readings.thickness[rows]
        shells, beams = (assessed[elements.nodes].min(axis=1) for elements in (mesh.shells, mesh.beams))
        is_real = np.array([member.kind != OVERHANG_CUT for member in mesh.members])[mesh.shell_member]
        yield_stress = np.array([member.yield_stress for member in exposure.members])
        mean = MembraneGauge(mesh, forebody.model, shells, forebody.frame_spacing)
        panels = BucklingGauge(mesh, forebody.model, shells & is_real, yield_stress)
        for case in exposure.distinct:
            stresses = extreme_stresses(response, exposure, exposure.cases[case])
            for kind, demands in (mean(stresses) | panels(stresses) | beam_demands(mesh, beams, stresses)).items():
                yield kind, demands, None

    def _groups(self, member: Array, frame: Array) -> Array:
        return groups_of(self._forebody.mesh.members, member, frame, self._space.spacing, self._space.length)

    def _sites(
        self, kind: str, member: Array, point: Array, ratio: Array, thickness: Array | None = None
    ) -> Overstress:
        """The greatest at each site. A place where two zones meet counts for the side or sides that it tells of."""
        parts, (rows, part, excess) = list(self._sizes), self._owners(member, point[:, 0], thickness)
        meeting = self._meeting[self._nodes.query(point)[1]] if kind in LOCAL_KINDS else np.zeros(len(point), np.int64)
        keys, number = np.unique(meeting[rows] * len(parts) + part, return_inverse=True)
        worst = np.full(len(keys), -np.inf)
        np.maximum.at(worst, number, np.log(np.maximum(ratio[rows], NEGLIGIBLE)) - excess)
        found = Overstress()
        for key, value in zip(keys.tolist(), worst.tolist(), strict=True):
            groups, own = key // len(parts), parts[key % len(parts)]
            against = tuple(
                str(name) for bit, name in enumerate(self._names) if groups >> bit & 1 and name != own.group
            )
            site = Site(own, kind, against)
            found[site] = max(value, found.get(site, value))
        return found

    def _owners(self, member: Array, x: Array, thickness: Array | None) -> tuple[Array, Array, Array]:
        """Rows, the number of a part that each is in, and how much less overstress that part has there.

        At a step, a plate is known by its thickness. Of two beams, which share the moment, the weaker has the stress.
        """
        space, sizes = self._space, self._sizes
        runs_along = np.array([each.frame is None for each in self._forebody.mesh.members])[member]
        sides = np.array([self._part_numbers(member, x), self._part_numbers(member, x - 2 * ON_FRAME * runs_along)])
        counts = sides >= 0
        plate = np.array(
            [float(size.value) * MM if space.is_plate(part.group) else 0.0 for part, size in sizes.items()]
        )
        if thickness is not None:
            gross = thickness + np.array([each.corrosion for each in self._stress.exposure.members])[member]
            matches = counts & np.isclose(plate[sides], gross)
            counts = np.where(matches.any(axis=0), matches, counts)
        gain = np.where(counts, np.array([size.gain for size in sizes.values()])[sides], 1e9)
        excess = np.where(plate[sides] > 0, 0.0, gain - gain.min(axis=0))
        return np.nonzero(counts)[1], sides[counts], excess[counts]

    def _part_numbers(self, member: Array, x: Array) -> Array:
        """-1 where there is none."""
        frame, members = frame_aft_of(x, self._space.spacing), len(self._forebody.mesh.members)
        pairs, rows = np.unique(frame * members + member, return_inverse=True)
        numbers = {(part.group, at): number for number, part in enumerate(self._sizes) for at in range(*part[:2])}
        groups = self._groups(pairs % members, pairs // members)
        found = [numbers.get(each, -1) for each in zip(groups.tolist(), (pairs // members).tolist(), strict=True)]
        return np.array(found, int)[rows]
