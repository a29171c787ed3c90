"""The summary of a study's hulls, and their comparison."""

from collections.abc import Mapping
from dataclasses import asdict

from forefoot.assessment.comparison import LifeRatio, life_ratios, ranking_chances
from forefoot.diagnostics import StudyWarning
from forefoot.loads.service.service import Service
from forefoot.records import Record
from forefoot.study.hull_result import HullResult
from forefoot.study.results.folder.contents import heading
from forefoot.study.results.hull import hull_summary
from forefoot.study.results.warnings import comparison_warnings, gathered, hull_warnings
from forefoot.units import KPA
from forefoot.viz.topics.registry import topic_sentences
from forefoot.viz.verdict import verdict


def study_summary(title: str, results: Mapping[str, HullResult], run_warnings: list[StudyWarning]) -> Record:
    """`run_warnings` are about the run itself, such as its cache."""
    records = {name: hull_summary(result) for name, result in results.items()}
    assessments = {name: result.assessment for name, result in results.items() if result.assessment}
    chances = [asdict(chance) for chance in ranking_chances(assessments)]
    comparison = {}
    if assessments:
        service = next(iter(assessments.values())).loaded.model.motions.service
        ratios = [_life_ratio(ratio, service) for ratio in life_ratios(assessments)]
        comparison = {"life_ratios": ratios, "ranking_chances": chances}
    warnings = gathered({name: hull_warnings(result) for name, result in results.items()})
    warnings += comparison_warnings(result.given for result in results.values())
    return {
        **heading(),
        "title": title,
        "verdict": verdict(records, chances) + topic_sentences(records),
        **comparison,
        "warnings": warnings + run_warnings,
        "hulls": records,
    }


def _life_ratio(ratio: LifeRatio, service: Service) -> Record:
    stations = [
        {
            "x_m": station.x,
            "weight": station.weight,
            "slams_per_year": [slams.per_year for slams in station.slams],
            "mean_pressure_kpa": [slams.mean_pressure / KPA for slams in station.slams],
        }
        for station in ratio.stations
    ]
    return {
        **service.cases[ratio.case].key,
        "hull": ratio.hull,
        "against": ratio.against,
        "life_ratio": ratio.ratio,
        "how_often": ratio.how_often,
        "how_hard": ratio.how_hard,
        "structure": ratio.structure,
        "stations": stations,
        "counted_at": "forefoot" if ratio.counted_at_forefoot else "station",
    }
