"""A run's files, pictures and report. A fault in showing the results must not lose them."""

from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path

from forefoot.cores import together
from forefoot.errors import ForefootError
from forefoot.study.analysis import Analysis
from forefoot.study.folder import Record
from forefoot.study.hull_files import rao_tables, station_columns, topic_tables, write_hull_files
from forefoot.study.view_file import write_view_file
from forefoot.study.wave_summary import girder_table, stress_rao_table
from forefoot.viz.inspection import FILE, read_views
from forefoot.viz.labels import ALL_CASES, LONGEST_SHOWN, life_of, worst_case
from forefoot.viz.pictures import Renderer
from forefoot.viz.topics import draw_topics


class Presenter:
    def __init__(self, folder: Path, summary: Record, hulls: Mapping[str, Analysis]) -> None:
        self._folder, self._summary, self._hulls, self._records = folder, summary, hulls, summary["hulls"]
        self._faults: list[Exception] = []

    def write_files(self) -> None:
        jobs = []
        for name, hull in self._hulls.items():
            (folder := self._folder / name).mkdir()
            jobs.append(partial(write_hull_files, folder, hull, self._records[name]))
            if hull.strength:
                view = partial(write_view_file, folder / FILE, hull.strength, worst_case(self._records))
                jobs.append(partial(self._guarded, view))
        together(*jobs)

    def write_report(self, renderer: Renderer | None) -> None:
        """A study of seakeeping alone needs no `renderer`."""
        if not self._faults:
            self._guarded(partial(self._report, renderer))
        if self._faults:
            if renderer:
                renderer.stop()
            self._summary["warnings"].append(self._failure)

    def raise_any_fault(self) -> None:
        """Call this once the numbers are safe."""
        if self._faults:
            raise ForefootError(self._failure) from self._faults[0]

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
        folder, records = self._folder, self._records
        if renderer:
            renderer.start(folder, records)
        from forefoot.viz.lettering import lettering
        from forefoot.viz.report import write_report
        from forefoot.viz.web_model import web_model

        with lettering(self._summary):
            self._chart_motions()
            if renderer:
                self._chart_fatigue()
                self._chart_waves()
        model = None
        if renderer:
            model = web_model(read_views(folder, records))
            self._summary["warnings"] += renderer.finish()
        write_report(folder, self._summary, model)

    def _chart_motions(self) -> None:
        from forefoot.viz import charts

        folder, hulls, records = self._folder, self._hulls, self._records
        motions = {name: hull.motions for name, hull in hulls.items() if hull.motions}
        charts.body_plans(folder, {name: hull.ship for name, hull in hulls.items()})
        charts.raos(folder, {name: rao_tables(each) for name, each in motions.items()}, worst_case(records))
        stations = {name: [station_columns(case, each) for case in each.cases] for name, each in motions.items()}
        charts.slamming(folder, stations, records)
        draw_topics(folder, records, {name: topic_tables(hull) for name, hull in hulls.items()})

    def _chart_fatigue(self) -> None:
        from forefoot.viz import charts
        from forefoot.viz.service_chart import service

        folder, hulls, records, worst = self._folder, self._hulls, self._records, worst_case(self._records)
        cases = {name: record["cases"][worst] for name, record in records.items()}
        damaged = {
            name: case for name, case in cases.items() if life_of(case) <= LONGEST_SHOWN and case["range_distribution"]
        }
        if strength := next((hulls[name].strength for name in damaged), None):
            charts.sn_curves(folder, damaged, strength.stress.exposure.given.standard.curves)
        lifetimes = {name: record["lifetime"] for name, record in records.items()}
        limited = {name: hulls[name].strength for name in records if life_of(lifetimes[name]) <= LONGEST_SHOWN}
        if tables := {name: each.service for name, each in limited.items() if each and each.service}:
            service(folder, {name: lifetimes[name] for name in tables}, tables)

    def _chart_waves(self) -> None:
        from forefoot.viz.wave_chart import wave_loads

        girders, stresses = {}, {}
        for name, hull in self._hulls.items():
            if hull.strength and (waves := (exposure := hull.strength.stress.exposure).waves):
                girders[name] = girder_table(exposure, waves)
                if spots := hull.strength.fatigue.hot_spots[ALL_CASES][:1]:
                    stresses[name] = stress_rao_table(exposure, waves, spots)
        if girders:
            wave_loads(self._folder, girders, stresses)
