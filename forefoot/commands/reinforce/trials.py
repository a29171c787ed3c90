"""Analyses one hull with other sizes: in full, or quickly and corrected by the full analyses."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from math import exp
from statistics import median
from typing import Any

from forefoot.assessment.assess import Assessment
from forefoot.assessment.options import SlamResponseOptions
from forefoot.assessment.worst_case import ALL_CASES
from forefoot.commands.reinforce.design_space import DesignSpace, Sizes
from forefoot.commands.reinforce.overstress import FATIGUE_KINDS, Gauge, Overstress, Site
from forefoot.diagnostics import StudyWarning
from forefoot.records import Record
from forefoot.runtime.stages import Result, Stages
from forefoot.runtime.stopwatch import Stopwatch
from forefoot.structure.design.scantlings import Design
from forefoot.structure.mesh import Mesh
from forefoot.study.hull_input import FullInput
from forefoot.study.hull_result import HullResult
from forefoot.study.inputs.structure.design import read_structure
from forefoot.study.modelling import Structure, build_structure
from forefoot.study.pipeline import assess_hull, solve_hull
from forefoot.study.results.fatigue import hot_spot_record, position, years
from forefoot.study.results.warnings import hull_warnings
from forefoot.study.schema.validation import checked_study


@dataclass(frozen=True)
class Assessed:
    """A full analysis. `record` is as summary.json holds it."""

    sizes: Sizes
    overstress: Overstress
    mesh: Mesh
    record: Record
    warnings: list[StudyWarning]

    @property
    def lasts(self) -> bool:
        return bool(self.record["usage"] <= 1)

    @property
    def passes(self) -> bool:
        return self.lasts and not self.record["failed_checks"]


class _Passing(Stages):
    """A quick analysis is not met again, so only its wave loads, which others share, are worth a place in the cache."""

    def __init__(self, kept: Stages) -> None:
        super().__init__()
        self._kept = kept

    def call(self, stage: str, function: Callable[..., Result], *arguments: Any) -> Result:
        return self._kept.call(stage, function, *arguments) if stage == "wave_loads" else function(*arguments)


class Trials:
    """`content` is the study's, and `hull` was read from it. Every design shares the motions and topics of `sailed`."""

    def __init__(
        self,
        content: Mapping[str, Any],
        hull: FullInput,
        structure: Structure,
        sailed: HullResult,
        stages: Stages,
        watch: Stopwatch,
    ) -> None:
        design = hull.structure.source
        assert isinstance(design, Design)
        assert sailed.motions
        self._content = content
        self._hull = hull
        self._sailed = sailed
        self._motions = sailed.motions
        self._stages = stages
        self._watch = watch
        self._steel_mass = structure.steel_mass
        self.space = DesignSpace(hull.ship, design, structure.gross)
        self.history: list[tuple[Sizes, Overstress]] = []
        self.log: list[Record] = []
        self._corrections = Overstress()

    def known(self, sizes: Sizes) -> Sizes:
        """The same design as it stands in the history, if it does."""
        return next((design for design, _ in self.history if design == sizes), sizes)

    def quick(self, sizes: Sizes, purpose: str) -> Overstress:
        """Static, on the working mesh, and then corrected."""
        screened = next((found for design, found in self.history if design == sizes), None)
        if screened is None:
            with self._watch.stage("quick_analyses", self._announcement(sizes, f"{purpose}, quickly")):
                hull = self._variant(sizes)
                hull = replace(hull, options=replace(hull.options, slam_response=SlamResponseOptions()))
                stages = _Passing(self._stages)
                structure = build_structure(hull, stages)
                screened = Gauge(self.space, sizes, solve_hull(hull, structure, self._motions, stages)).screened()
            self.history.append((sizes, screened))
            self._note(structure, purpose, "quick", self._corrected(screened))
        return self._corrected(screened)

    def full(self, sizes: Sizes, purpose: str) -> Assessed:
        """As `forefoot run` would analyse it."""
        with self._watch.stage("full_analyses", self._announcement(sizes, f"{purpose}, in full")):
            hull = self._variant(sizes)
            structure = build_structure(hull, self._stages)
            loaded = solve_hull(hull, structure, self._motions, self._stages)
            assessment = assess_hull(hull, loaded)
            gauge = Gauge(self.space, sizes, loaded)
            screened = gauge.screened()
            found = gauge.in_full(assessment, screened)
        self.history = [*(each for each in self.history if each[0] != sizes), (sizes, screened)]
        changed = {site: value - screened[site] for site, value in found.items() if site in screened}
        self._corrections |= {site: change for site, change in changed.items() if abs(change) > 1e-6}
        record = self._note(structure, purpose, "full", found) | verdict_of(assessment)
        result = replace(self._sailed, given=hull, structure=structure, assessment=assessment)
        return Assessed(sizes, found, structure.gross, record, hull_warnings(result))

    @contextmanager
    def aside(self) -> Iterator[None]:
        """What full analyses teach in this block is forgotten after it. It would mislead on quite other sizes."""
        kept = dict(self._corrections)
        yield
        self._corrections = kept

    def _corrected(self, screened: Overstress) -> Overstress:
        """A site that no full analysis has refined takes the correction of its like in the other zones."""
        alike: dict[tuple, list[float]] = {}
        for site, change in self._corrections.items():
            alike.setdefault(_family(site), []).append(change)
        usual = {family: median(changes) for family, changes in alike.items() if family[1] in FATIGUE_KINDS}
        return {
            site: value + self._corrections.get(site, usual.get(_family(site), 0.0)) for site, value in screened.items()
        }

    def _variant(self, sizes: Sizes) -> FullInput:
        """The hull's input with these sizes. It has its own record of the settings."""
        old = self._hull.settings
        study = checked_study(with_zones(self._content, {old.hull: self.space.tables(sizes)}), old.path)
        settings = replace(old, study=study, used={**old.used}, warnings=[*old.warnings])
        return replace(self._hull, settings=settings, structure=read_structure(settings, self._hull.ship))

    def _announcement(self, sizes: Sizes, what: str) -> str:
        return f"{self._hull.settings.hull}: {what}, with {sum(size.mass for size in sizes.values()) / 1e3:.2f} t added"

    def _note(self, structure: Structure, purpose: str, analysis: str, found: Overstress) -> Record:
        mass = structure.steel_mass
        masses = {"steel_mass_t": mass / 1e3, "added_steel_t": (mass - self._steel_mass) / 1e3}
        self.log.append({"purpose": purpose, "analysis": analysis, **masses, "stress_ratio": exp(max(found.values()))})
        return masses


def with_zones(content: Mapping[str, Any], zones: Mapping[str, list[Record]]) -> Record:
    """A study's content, with more zones for some of its hulls."""
    hulls = dict(content["hulls"])
    for name, tables in zones.items():
        hulls[name] = hulls[name] | ({"zones": [*hulls[name].get("zones", []), *tables]} if tables else {})
    return {**content, "hulls": hulls}


def verdict_of(assessment: Assessment) -> Record:
    """The life, the class checks, and the worst place for each."""
    fatigue = assessment.fatigue
    checks = [check for _, check in assessment.checks.ranked()]
    spot = fatigue.worst_spot(ALL_CASES)
    worst_spot = None
    if spot:
        record = hot_spot_record(spot, fatigue, ALL_CASES)
        worst_spot = {key: record[key] for key in ("place", "members", "detail", "x_m", "y_m", "z_m")}
    return {
        "life_years": years(fatigue.at_nodes.overall.max()),
        "usage": fatigue.design_usage,
        "failed_checks": sum(not check.passes for check in checks),
        "worst_hot_spot": worst_spot,
        "worst_check": {
            "member": checks[0].member.name,
            "rule_set": checks[0].rule_set,
            "stress": checks[0].kind,
            "utilisation": checks[0].utilisation,
            **position(checks[0].point),
        },
    }


def _family(site: Site) -> tuple:
    return site.part.group, site.kind, site.against
