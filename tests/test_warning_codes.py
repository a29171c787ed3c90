import re
from collections import Counter
from pathlib import Path

from forefoot.commands.warning_reference import DECLARATION, PACKAGE, warning_kinds, warnings_page
from forefoot.diagnostics import Severity

PAGE = Path(__file__).parents[1] / "docs/reference/warnings.md"


def test_the_page_is_current():
    """If not: python -m forefoot.commands.warning_reference docs/reference/warnings.md"""
    assert PAGE.read_text(encoding="utf-8") == warnings_page()


def test_every_declared_kind_is_found():
    """A kind that is not a module constant would be missing from the page."""
    declared = sum(path.read_text(encoding="utf-8").count(DECLARATION) for path in PACKAGE.rglob("*.py"))
    assert len(warning_kinds()) == declared > 0


def test_no_two_kinds_share_a_code():
    counts = Counter(kind.code for kind in warning_kinds())
    assert [code for code, count in counts.items() if count > 1] == []


def test_codes_are_lower_case_words_and_meanings_fit_a_table():
    for kind in warning_kinds():
        assert re.fullmatch(r"[a-z0-9]+(-[a-z0-9]+)*", kind.code)
        assert re.fullmatch(r"[^|\n]+", kind.meaning)


def test_every_severity_is_explained():
    for severity in Severity:
        assert f"\n| {severity} | " in warnings_page()
