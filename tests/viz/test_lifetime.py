"""The life over all cases, with waves, kept apart from a case's life under slams alone."""

import html
import json
import re
import shutil

import numpy as np
import pytest
from PIL import Image
from selenium.webdriver.support.select import Select
from support.browser import chromium, open_report, resize, wait_for
from support.studies.stages import workboat_study
from support.viewer_controls import viewing

import forefoot
from forefoot.assessment.worst_case import ALL_CASES
from forefoot.commands.view import open_results
from forefoot.viz.formatting import years
from forefoot.viz.model.view_data import spot_position
from forefoot.viz.report.page import write_report
from forefoot.viz.terminal import show_results
from forefoot.wording import figure

PLOT = "document.getElementById('model')"
SMALL = """
[structure]
bulkheads = [{ frame = 46, support = "clamped" }]
[slamming]
instants = 5
[rules]
set = "bki"
[mesh]
size_m = 0.27
[fatigue]
hot_spots = 3
refine = false
"""


def switches(waves=False, timing=False):
    return f"waves = {waves}\nentry_angle = {timing}\ndynamics = {timing}\n".lower()


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    folder = tmp_path_factory.mktemp("waves")
    return forefoot.run(workboat_study(folder, SMALL + switches(waves=True), speeds=(10, 14)), folder / "results")


@pytest.fixture(scope="module")
def hull(results):
    return results.summary["hulls"]["mine"]


def page_of(folder):
    """Without its scripts."""
    return html.unescape((folder / "report.html").read_text(encoding="utf-8").partition("<script")[0])


def headings(page):
    return re.findall("<h2[^>]*>(.*?)</h2>", page)


def table_after(page, words):
    """Each row, by the headings of its columns."""
    table = page[page.index(words) :].partition("</table>")[0].partition("<table")[2]
    names, *rows = (
        [
            re.sub("<.*?>", "", cell.replace("<br>", " ")).strip()
            for cell in re.findall("(?s)<t[hd]\\b.*?>(.*?)</t[hd]>", row)
        ]
        for row in table.split("</tr>")[:-1]
    )
    return [dict(zip(names, row, strict=True)) for row in rows]


def test_the_report_gives_the_life_to_quote_first_and_says_what_each_life_counts(results, hull):
    page, lifetime = page_of(results.folder), hull["lifetime"]
    assert headings(page)[:3] == [
        *("Life over all cases, slams and waves", "Case by case, slams alone"),
        "Hot spots at 14 kn, head seas, slams alone",
    ]
    assert table_after(page, "<body>")[0]["Life over all cases, years, slams and waves"] == years(
        lifetime["life_years"]
    )
    for row, spot in zip(table_after(page, "Hot spots of hull mine"), lifetime["hot_spots"], strict=True):
        assert (row["Place"], row["Side"]) == (spot["place"], "both")
        assert row["Wave damage a year"] == figure(spot["wave_damage_per_year"], 2)
        assert row["Slam damage a year"] == figure(spot["slam_damage_per_year"], 2)
        assert "Entry factor" not in row
    lives = [row["Life, years, slams alone"] for row in table_after(page, "Case by case")]
    assert lives == [years(case["life_years"]) for case in hull["cases"]]
    assert 'alt="Hull-girder loads' in page
    assert 'alt="Fatigue life over all cases, hull mine"' in page


def test_borrowed_factors_are_in_brackets(results, tmp_path):
    summary = json.loads(json.dumps(results.summary))
    hull = summary["hulls"]["mine"]
    for spots in (hull["lifetime"]["hot_spots"], hull["cases"][1]["hot_spots"]):
        for spot, is_own in zip(spots, (True, False), strict=False):
            spot |= {"entry_factor": 0.9, "has_own_factors": is_own}
    write_report(tmp_path, summary, {})
    for words in ("Hot spots of hull mine", "Hot spots at 14 kn"):
        rows = table_after(page_of(tmp_path), words)
        assert [row["Entry factor"] for row in rows] == ["0.90", "(0.90)", ""]
        assert "Dynamic factor" not in rows[0]


def test_the_terminal_says_what_each_life_counts(results, hull, capsys):
    show_results(results.summary, results.folder)
    cases, lifetime = capsys.readouterr().out.split("Life over all cases")
    assert re.search(r"slams alone *\n *─", cases)
    assert re.search(
        rf"(?s)Waves' share.*slams and waves.*mine +{years(hull['lifetime']['life_years'])} .*99 %", lifetime
    )


def test_the_model_holds_the_life_over_all_cases(results, hull):
    (view,) = open_results(results.folder).hulls
    assert np.nanmin(view.values("life_years", ALL_CASES)) == pytest.approx(hull["lifetime"]["life_years"], rel=1e-6)
    highest = max(case["max_von_mises_mpa"] for case in hull["cases"])
    assert view.values("von_mises_mpa", ALL_CASES)[view.mesh.assessed].max() == pytest.approx(highest)
    lifetime, life = (np.array(Image.open(results.folder / f"mine/{name}.png")) for name in ("lifetime", "life"))
    assert (lifetime != life).any(axis=2).mean() > 0.02
    assert (lifetime == [217, 0, 108]).all(axis=2).sum() > 500


def test_the_viewer_opens_on_all_cases_and_goes_round_to_them(results, hull):
    with viewing(results.folder) as user:
        panel, spot = user.window.panels[0], hull["lifetime"]["hot_spots"][0]
        assert user.texts(panel)[0] == f"Hull mine: {years(spot['life_years'])} years, slams and waves\nall cases"
        user.press("n")
        assert panel.renderer.camera.focal_point == pytest.approx(spot_position(spot))
        assert f"waves {figure(spot['wave_damage_per_year'], 2)}" in user.window.status
        user.press("Right")
        assert (user.state.case, user.state.spot) == (1, None)
        assert f"{years(hull['cases'][1]['life_years'])} years, slams alone" in user.texts(panel)[0]
        user.press("c")
        assert (user.state.case, user.state.step) == (ALL_CASES, None)


def test_results_without_the_life_over_all_cases_open_at_the_worst_case(results, tmp_path):
    folder = shutil.copytree(results.folder, tmp_path / "old", ignore=shutil.ignore_patterns("*.png", "*.html"))
    with np.load(folder / "mine/view.npz") as file:
        arrays = dict(file)
    del arrays["model/values/damage_per_year"]
    np.savez(folder / "mine/view.npz", **arrays)
    viewer = forefoot.view(folder)
    assert (viewer._state.case, viewer.instants) == (1, 5)
    with pytest.raises(forefoot.InputError, match="no view of all cases"):
        viewer.all_cases()


@pytest.mark.validation
def test_a_row_takes_the_model_to_its_hot_spot_in_the_colours_of_its_life(results, hull):
    with chromium() as page:
        open_report(page, results.folder)
        colour = Select(page.find_element("id", "model-scale"))
        for ranking, result, name in (
            (0, hull["cases"][1], "life (14 kn, head seas, slams alone)"),
            (1, hull["lifetime"], "life (all cases, slams and waves)"),
        ):
            page.find_element("css selector", f"tr[data-ranking='{ranking}'][data-spot='2']").click()
            scene = page.execute_script(f"return {PLOT}.layout.scene")
            middle = [np.mean(scene[f"{axis}axis"]["range"]) for axis in "xyz"]
            assert middle == pytest.approx(spot_position(result["hot_spots"][2]))
            assert colour.first_selected_option.text == name
            assert len(page.find_elements("css selector", "tr.chosen")) == 1
        colour.select_by_index(0)
        assert wait_for(page, f"{PLOT}.layout.scene.annotations.length") == 3
        assert not page.find_elements("css selector", "tr.chosen")
        page.execute_cdp_cmd("Emulation.setEmulatedMedia", {"media": "print"})
        resize(page, round((210 - 28) / 25.4 * 96), 1000)
        assert page.execute_script("return document.documentElement.scrollWidth <= innerWidth")
        assert [entry for entry in page.get_log("browser") if entry["level"] == "SEVERE"] == []


@pytest.mark.validation
@pytest.mark.parametrize("waves", [True, False])
def test_a_service_with_dynamics_and_a_simulation(tmp_path, waves):
    more = f"{SMALL}{switches(waves, timing=True)}simulate_h = 2\ndesign_life_years = 20"
    study = workboat_study(tmp_path, more)
    (tmp_path / "seas.csv").write_text("Hs,Tp,hours\n0.9,5,6000\n1.4,6,2000\n")
    study.write_text(study.read_text().replace("hs_m = 1.2\ntp_s = 6.0", 'scatter = "seas.csv"'))
    results = forefoot.run(study, tmp_path / "results")
    page, hull = page_of(results.folder), results.summary["hulls"]["mine"]
    assert "mine/lifetime.png" in results.summary["files"]
    assert f"Design life, under {'slams and waves' if waves else 'slams alone'}" in page
    assert ("Wave loads" in headings(page), "Damage: waves alone" in page) == (waves, waves)
    assert f"Natural frequencies{' and whipping' * waves}" in headings(page)
    assert figure(hull["time_domain"]["hot_spots"][0]["combined_damage_per_year"]["simulated"]) + " ±" in page
    first = table_after(page, "Hot spots of hull mine")[0]
    assert first["Dynamic factor"] == f"{hull['lifetime']['hot_spots'][0]['dynamic_factor']:.2f}"
    if waves:
        assert first["Whipping range, MPa"] == figure(hull["dynamics"]["whipping"]["hot_spot_ranges_mpa"][0], 2)
