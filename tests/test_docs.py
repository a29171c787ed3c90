import re
from pathlib import Path

import forefoot
from forefoot import limits
from forefoot.study.reference import reference_page

DOCS = Path(__file__).parents[1] / "docs"
PAGE = (DOCS / "reference/study-file.md").read_text(encoding="utf-8")


def test_the_reference_page_is_the_schemas():
    """If not: python -m forefoot.study.reference docs/reference/study-keys.md"""
    assert (DOCS / "reference/study-keys.md").read_text(encoding="utf-8") == reference_page()


def test_every_limit_is_stated():
    page = (DOCS / "reference/files.md").read_text(encoding="utf-8")
    for limit in (each for each in vars(limits).values() if isinstance(each, limits.Limit)):
        size = f"{limit.most // limits.MB:,} MB" if limit.of.startswith("bytes") else f"{limit.most:,}"
        assert f"{limit.of} | {size} |".casefold() in page.casefold()


def test_every_link_leads_somewhere():
    for page in [*DOCS.rglob("*.md"), DOCS.parent / "README.md"]:
        for name, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
            target = page.parent / name if name else page
            assert target.exists(), (page.name, name)
            if anchor:
                headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE)
                anchors = [re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings]
                assert anchor in anchors, (page.name, name)


def test_the_documented_study_runs(tmp_path):
    study = forefoot.new(tmp_path)
    study.write_text(re.search(r"```toml\n(.*?)```", PAGE, re.DOTALL)[1])
    summary = forefoot.motions(study, tmp_path / "out").summary
    assert [case["speed_kn"] for case in summary["hulls"]["mine"]["cases"]] == [8, 12, 16]
    assert not any("offset" in warning for warning in summary["warnings"])
