"""Summarises a study's hulls, and compares them."""

from collections.abc import Mapping
from dataclasses import asdict

from forefoot.assessment.comparison import LifeRatio, life_ratios, ranking_chances
from forefoot.loads.service.service import Service
from forefoot.runtime.stages import Stages
from forefoot.study.hull_result import HullResult
from forefoot.study.results.hull import summarise_hull
from forefoot.study.results.models.run import ComparedStationRecord, LifeRatioRecord, RankingChanceRecord, RunSummary
from forefoot.study.results.models.summary import StageRecord
from forefoot.study.results.warnings import comparison_warnings, gathered, hull_warnings
from forefoot.units import KPA
from forefoot.viz.topics.registry import topic_sentences
from forefoot.viz.verdict import verdict


def summarise_study(title: str, results: Mapping[str, HullResult], stages: Stages) -> RunSummary:
    """The summary of `run`, `motions` or `mesh`, before its files are written."""
    hulls = {name: summarise_hull(result) for name, result in results.items()}
    assessments = {name: result.assessment for name, result in results.items() if result.assessment}
    chances = [RankingChanceRecord(**asdict(chance)) for chance in ranking_chances(assessments)]
    ratios = None
    if assessments:
        service = next(iter(assessments.values())).loaded.model.motions.service
        ratios = [_life_ratio(ratio, service) for ratio in life_ratios(assessments)]
    plain_hulls = {name: hull.dump() for name, hull in hulls.items()}
    summary = RunSummary(
        title=title,
        verdict=verdict(plain_hulls, [chance.dump() for chance in chances]) + topic_sentences(plain_hulls),
        life_ratios=ratios,
        ranking_chances=chances if assessments else None,
        hulls=hulls,
        stages=summarise_stages(stages),
    )
    warnings = gathered({name: hull_warnings(result) for name, result in results.items()})
    warnings += comparison_warnings(result.given for result in results.values())
    return summary.with_warnings(warnings + stages.warnings)


def summarise_stages(stages: Stages) -> dict[str, StageRecord]:
    """The use of each stage so far."""
    return {name: StageRecord.model_validate(counts) for name, counts in stages.counts.items()}


def _life_ratio(ratio: LifeRatio, service: Service) -> LifeRatioRecord:
    stations = [
        ComparedStationRecord(
            x_m=station.x,
            weight=station.weight,
            slams_per_year=[slams.per_year for slams in station.slams],
            mean_pressure_kpa=[slams.mean_pressure / KPA for slams in station.slams],
        )
        for station in ratio.stations
    ]
    return LifeRatioRecord(
        **service.cases[ratio.case].key,
        hull=ratio.hull,
        against=ratio.against,
        life_ratio=ratio.ratio,
        how_often=ratio.how_often,
        how_hard=ratio.how_hard,
        structure=ratio.structure,
        stations=stations,
        counted_at="forefoot" if ratio.counted_at_forefoot else "station",
    )
