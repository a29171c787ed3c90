"""A sweep merges the warnings of its designs."""

from dataclasses import asdict

from forefoot.commands.sweep.results import Finished, write_sweep
from forefoot.diagnostics import Severity, StudyWarning
from forefoot.runtime.stopwatch import Stopwatch
from forefoot.study.results.folder.destination import Destination
from forefoot.study.results.folder.outputs import SWEEP
from forefoot.study.results.models.sweep import SweepRecord


def design(variant, *warnings):
    figures = {"slams_per_year": variant, "slam_pressure_kpa": 1, "wettings_per_hour": 1}
    outcome = {
        "rows": [{"speed_kn": 8, "heading_deg": 180, **figures}],
        "warnings": [asdict(StudyWarning(code, Severity.CAUTION, message)) for code, message in warnings],
        "derived": {},
    }
    return Finished(variant, {"sea.hs_m": variant}, "U", outcome)


def test_warnings_are_grouped_by_code_and_merged_only_within_a_code(tmp_path, monkeypatch):
    monkeypatch.setattr("forefoot.viz.report.sweep.write_sweep_report", lambda *_: None)
    designs = [
        design(1, ("speed", "It is 3, over 2."), ("length", "It is 5, over 2."), ("everywhere", "A note.")),
        design(2, ("speed", "It is 4, over 2."), ("speed", "Too fast."), ("everywhere", "A note.")),
    ]
    sweep = SweepRecord(keys=["sea.hs_m"], samples=None, seed=None, analyses_resumed=0, analyses_run=2, most_at_once=1)
    summary = write_sweep(Destination(tmp_path, SWEEP, [], []), "", sweep, designs, [], [], Stopwatch(print))
    assert [(record["code"], record["message"]) for record in summary["warning_records"]] == [
        ("speed", "Variant 2, hull U: It is 4, over 2. Likewise, with their own figures, in variant 1."),
        ("speed", "Variant 2, hull U: Too fast."),
        ("length", "Variant 1, hull U: It is 5, over 2."),
        ("everywhere", "A note."),
    ]
