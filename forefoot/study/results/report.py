"""Writes a run's files, pictures and report. A fault in a picture or the report must not lose the numbers."""

from collections.abc import Callable, Mapping
from functools import cached_property, partial
from pathlib import Path

import numpy as np

from forefoot.assessment.assess import worst_case_of
from forefoot.assessment.fatigue.wave_damage import WaveDamage
from forefoot.assessment.worst_case import ALL_CASES, LONGEST_MEANINGFUL_LIFE, worst_case
from forefoot.diagnostics import Severity, StudyWarning, WarningKind
from forefoot.errors import ForefootError
from forefoot.records import Record
from forefoot.runtime.parallel import together
from forefoot.study.hull_result import HullResult
from forefoot.study.results.lifetime import service_table
from forefoot.study.results.model_files import write_model_files
from forefoot.study.results.models.run import RunSummary
from forefoot.study.results.tables import rao_tables, station_columns, topic_tables, write_tables
from forefoot.study.results.view_file import write_view_file
from forefoot.study.results.warnings import drawing_warnings
from forefoot.study.results.waves import girder_table, stress_rao_table
from forefoot.viz.model.view_data import VIEW_FILE, read_views
from forefoot.viz.render.process import Renderer
from forefoot.viz.topics.registry import draw_topics

REPORT_FAILED = WarningKind("report-failed", Severity.SERIOUS, "The numbers were written, but the report was not.")


class Presenter:
    """Writes everything in a run's folder except the summary. `warnings` are those that arise in doing so."""

    def __init__(self, folder: Path, summary: RunSummary, hulls: Mapping[str, HullResult]) -> None:
        self._folder = folder
        self._summary = summary
        self._hulls = hulls
        self._assessments = {name: hull.assessment for name, hull in hulls.items() if hull.assessment}
        self._faults: list[Exception] = []
        self.warnings: list[StudyWarning] = []

    def write_files(self) -> None:
        """Write each hull's tables, model files and view file."""
        jobs: list[Callable[[], None]] = []
        for name, hull in self._hulls.items():
            folder = self._folder / name
            folder.mkdir()
            jobs.append(partial(write_tables, folder, hull, self._summary.hulls[name]))
            if hull.structure:
                jobs.append(partial(write_model_files, folder, hull.structure, hull.assessment))
            if hull.assessment:
                view = partial(write_view_file, folder / VIEW_FILE, hull.assessment, self._worst_case)
                jobs.append(partial(self._guarded, view))
        together(*jobs)

    def write_report(self, renderer: Renderer | None) -> None:
        """Draw the pictures and write the report. A study of seakeeping alone needs no `renderer`."""
        if not self._faults:
            self._guarded(partial(self._report, renderer))
        if self._faults:
            if renderer:
                renderer.stop()
            self.warnings.append(REPORT_FAILED(self._failure))

    def raise_any_fault(self) -> None:
        """Raise the first fault of the report, if there was one. Call this after the numbers are published."""
        if self._faults:
            raise ForefootError(self._failure) from self._faults[0]

    @cached_property
    def _worst_case(self) -> int:
        """The case with the shortest life, or without a structure the case with most slams."""
        if self._assessments:
            return worst_case_of(self._assessments.values())
        slams = [[case.slams_per_year for case in hull.cases or ()] for hull in self._summary.hulls.values()]
        return worst_case(np.zeros(np.shape(slams)), tie_break=slams)

    @property
    def _failure(self) -> str:
        return f"The numbers were written, but a fault in Forefoot stopped the report: {self._faults[0]!r}"

    def _guarded(self, work: Callable[[], None]) -> None:
        try:
            work()
        except OSError:
            raise  # a full disk is no reason to replace earlier results
        except Exception as fault:
            self._faults.append(fault)

    def _report(self, renderer: Renderer | None) -> None:
        folder = self._folder
        drawn = self._summary.dump()
        records = drawn["hulls"]
        if renderer:
            renderer.start(folder, records)
        from forefoot.viz.lettering import lettering
        from forefoot.viz.report.page import write_report
        from forefoot.viz.report.web_model import web_model

        with lettering(drawn):
            self._chart_motions(records)
            if renderer:
                self._chart_fatigue(records)
                self._chart_waves()
        self.warnings += drawing_warnings(drawn)
        model = None
        if renderer:
            model = web_model(read_views(folder, records))
            self.warnings += renderer.finish()
        write_report(folder, self._summary.with_warnings(self.warnings).dump(), model)

    def _chart_motions(self, records: Mapping[str, Record]) -> None:
        from forefoot.viz.charts import line_charts as charts

        folder = self._folder
        hulls = self._hulls
        raos = {}
        stations = {}
        for name, hull in hulls.items():
            if hull.motions:
                raos[name] = rao_tables(hull.motions)
                stations[name] = [station_columns(case, hull.motions) for case in hull.motions.cases]
        charts.body_plans(folder, {name: hull.given.ship for name, hull in hulls.items()})
        charts.raos(folder, raos, self._worst_case)
        charts.slamming(folder, stations, records)
        draw_topics(folder, records, {name: topic_tables(hull) for name, hull in hulls.items()})

    def _chart_fatigue(self, records: Mapping[str, Record]) -> None:
        from forefoot.viz.charts import line_charts as charts
        from forefoot.viz.charts.service import service

        worst = self._worst_case
        cases = {}
        tables = {}
        for name, assessment in self._assessments.items():
            case = records[name]["cases"][worst]
            if assessment.fatigue.life(worst) <= LONGEST_MEANINGFUL_LIFE and case["range_distribution"]:
                cases[name] = case
            if assessment.fatigue.life(ALL_CASES) <= LONGEST_MEANINGFUL_LIFE and assessment.by_sea:
                tables[name] = service_table(assessment.by_sea, assessment.loaded.model.motions.service)
        if cases:
            standard = self._assessments[next(iter(cases))].loaded.options.fatigue.standard
            charts.sn_curves(self._folder, cases, standard.curves)
        if tables:
            service(self._folder, {name: records[name]["lifetime"] for name in tables}, tables)

    def _chart_waves(self) -> None:
        from forefoot.viz.charts.waves import wave_loads

        girders = {}
        stresses = {}
        for name, assessment in self._assessments.items():
            if assessment.loaded.loads.waves:
                waves = assessment.fatigue.damage_model.source(WaveDamage)
                girders[name] = girder_table(waves)
                worst = assessment.fatigue.worst_spot(ALL_CASES)
                if worst:
                    stresses[name] = stress_rao_table(waves, [worst])
        if girders:
            wave_loads(self._folder, girders, stresses)
