"""Warnings in the terminal and in the report, with their severity."""

import html
import re

from forefoot.viz.lettering import FONT_LACKS_LETTERS
from forefoot.viz.report.page import write_page
from forefoot.viz.terminal import show_results

RECORDS = [
    {"code": "first-note", "severity": "note", "message": "Thicknesses are gross."},
    {"code": "a-caution", "severity": "caution", "message": "The speed is <high>."},
    {"code": "second-note", "severity": "note", "message": "Waves are left out."},
    {"code": "a-fault", "severity": "serious", "message": "The plating yields."},
]
SENTENCES = [record["message"] for record in RECORDS]
FIRST_RELEASE = {"verdict": [], "files": ["summary.json"], "warnings": SENTENCES}
SUMMARY = FIRST_RELEASE | {"warning_records": RECORDS}


def printed_warnings(summary, folder, capsys):
    show_results(summary, folder)
    return [line for line in capsys.readouterr().out.splitlines() if line.startswith("Warning")]


def rendered(template, summary, folder):
    write_page(folder, template, summary, {})
    return (folder / "report.html").read_text(encoding="utf-8")


def listed_warnings(summary, folder):
    items = re.findall("(?s)<li.*?</li>", rendered("warnings.html", summary, folder))
    return [html.unescape(re.sub("<.*?>", "", item)) for item in items]


def test_the_terminal_gives_each_severity_and_the_serious_warnings_first(tmp_path, capsys):
    assert printed_warnings(SUMMARY, tmp_path, capsys) == [
        "Warning (serious): The plating yields.",
        "Warning (caution): The speed is <high>.",
        "Warning (note): Thicknesses are gross.",
        "Warning (note): Waves are left out.",
    ]


def test_the_report_gives_each_severity_and_code_and_counts_the_serious_warnings(tmp_path):
    assert listed_warnings(SUMMARY, tmp_path) == [
        "Serious: The plating yields. a-fault",
        "Caution: The speed is <high>. a-caution",
        "Note: Thicknesses are gross. first-note",
        "Note: Waves are left out. second-note",
    ]
    assert "1 warning is serious." in rendered("verdict.html", SUMMARY, tmp_path)


def test_the_report_includes_a_warning_that_arose_while_its_charts_were_drawn(tmp_path):
    summary = SUMMARY | {"warnings": [*SENTENCES, FONT_LACKS_LETTERS("Some letters are boxes.")]}
    assert listed_warnings(summary, tmp_path)[4:] == ["Note: Some letters are boxes. font-lacks-letters"]


def test_warnings_of_the_first_release_are_shown_in_their_order_without_a_severity(tmp_path, capsys):
    assert printed_warnings(FIRST_RELEASE, tmp_path, capsys) == [f"Warning: {sentence}" for sentence in SENTENCES]
    assert listed_warnings(FIRST_RELEASE, tmp_path) == SENTENCES
