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
from forefoot.commands.reinforce.overstress import FATIGUE_KINDS, Overstress, OverstressEvaluator, Site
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
from forefoot.study.results.fatigue import position, summarise_hot_spot, years
from forefoot.study.results.warnings import hull_warnings
from forefoot.study.schema.validation import checked_study


@dataclass(frozen=True)
class AssessedDesign:
    """The result of a full analysis of one design. `record` is as summary.json holds it."""

    sizes: Sizes
    overstress: Overstress
    mesh: Mesh
    record: Record
    warnings: list[StudyWarning]

    @property
    def lasts(self) -> bool:
        """Whether the design reaches the target life."""
        return bool(self.record["usage"] <= 1)

    @property
    def passes(self) -> bool:
        """Whether the design reaches the target life and passes every class check."""
        return self.lasts and not self.record["failed_checks"]


class _WaveLoadCacheOnly(Stages):
    """The stages of a quick analysis. It is never repeated, so only the wave loads, which designs share, are cached."""

    def __init__(self, cached: Stages) -> None:
        super().__init__()
        self._cached = cached

    def call(self, stage: str, function: Callable[..., Result], *arguments: Any) -> Result:
        return self._cached.call(stage, function, *arguments) if stage == "wave_loads" else function(*arguments)


class DesignAnalyses:
    """Analyses designs of one hull, and keeps their history.

    `content` is the study's, and `hull` was read from it. Every design shares the motions and topics of `sailed`.
    """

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
        """The overstress from a static analysis on the working mesh, corrected by the full analyses so far."""
        screened = next((overstress for design, overstress in self.history if design == sizes), None)
        if screened is None:
            with self._watch.stage("quick_analyses", self._announcement(sizes, f"{purpose}, quickly")):
                hull = self._variant(sizes)
                hull = replace(hull, options=replace(hull.options, slam_response=SlamResponseOptions()))
                stages = _WaveLoadCacheOnly(self._stages)
                structure = build_structure(hull, stages)
                screened = OverstressEvaluator(
                    self.space, sizes, solve_hull(hull, structure, self._motions, stages)
                ).screened()
            self.history.append((sizes, screened))
            self._log_analysis(structure, purpose, "quick", self._corrected(screened))
        return self._corrected(screened)

    def full(self, sizes: Sizes, purpose: str) -> AssessedDesign:
        """The analysis that `forefoot run` would make. It also updates the corrections of the quick analyses."""
        with self._watch.stage("full_analyses", self._announcement(sizes, f"{purpose}, in full")):
            hull = self._variant(sizes)
            structure = build_structure(hull, self._stages)
            loaded = solve_hull(hull, structure, self._motions, self._stages)
            assessment = assess_hull(hull, loaded)
            evaluator = OverstressEvaluator(self.space, sizes, loaded)
            screened = evaluator.screened()
            overstress = evaluator.in_full(assessment, screened)
        self.history = [*(entry for entry in self.history if entry[0] != sizes), (sizes, screened)]
        changed = {site: value - screened[site] for site, value in overstress.items() if site in screened}
        self._corrections |= {site: change for site, change in changed.items() if abs(change) > 1e-6}
        record = self._log_analysis(structure, purpose, "full", overstress) | verdict_of(assessment)
        result = replace(self._sailed, given=hull, structure=structure, assessment=assessment)
        return AssessedDesign(
            sizes=sizes, overstress=overstress, mesh=structure.gross, record=record, warnings=hull_warnings(result)
        )

    @contextmanager
    def aside(self) -> Iterator[None]:
        """A block whose full analyses leave no corrections behind. These would mislead on very different sizes."""
        kept = dict(self._corrections)
        yield
        self._corrections = kept

    def _corrected(self, screened: Overstress) -> Overstress:
        """The screened overstress with its corrections.

        A fatigue site that no full analysis has refined takes the median correction of such sites in the other zones.
        """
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

    def _log_analysis(self, structure: Structure, purpose: str, analysis: str, overstress: Overstress) -> Record:
        """Adds an analysis to the log, and returns the design's steel mass and added steel."""
        mass = structure.steel_mass
        masses = {"steel_mass_t": mass / 1e3, "added_steel_t": (mass - self._steel_mass) / 1e3}
        self.log.append(
            {"purpose": purpose, "analysis": analysis, **masses, "stress_ratio": exp(max(overstress.values()))}
        )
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
        record = summarise_hot_spot(spot, fatigue, ALL_CASES).dump()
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
    """What sites of one kind have in common in different zones."""
    return site.part.group, site.kind, site.adjoining
