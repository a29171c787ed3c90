"""report.html in a browser with no network."""

import base64
import io
import json
import re
from dataclasses import replace

import numpy as np
import pytest
from PIL import Image
from selenium.webdriver import ActionChains
from selenium.webdriver.support.select import Select
from support.browser import chromium, open_report, resize, wait_for

from forefoot.viz.model.view_data import ResultsView, read_views
from forefoot.viz.report.page import write_report
from forefoot.viz.report.web_model import web_model

PLOT = "document.getElementById('model')"
CAMERA = f"{PLOT}._fullLayout.scene._scene.getCamera()"
MARKUP = '</script><img src=x onerror="document.title=1"><!-- {{ 7*7 }} &amp; \'"'


@pytest.fixture(scope="module")
def browser():
    with chromium() as page:
        yield page


@pytest.fixture(scope="module")
def page(browser, demo):
    open_report(browser, demo[0])
    return browser


@pytest.fixture(autouse=True)
def no_console_errors(browser):
    yield
    assert [entry for entry in browser.get_log("browser") if entry["level"] == "SEVERE"] == []


def drawn(page):
    return np.array(Image.open(io.BytesIO(page.find_element("id", "model").screenshot_as_png)).convert("RGB"))


def eye(page):
    return page.execute_script(f"return {CAMERA}.eye")


def test_it_asks_for_nothing_outside_itself(page):
    events = (json.loads(entry["message"])["message"] for entry in page.get_log("performance"))
    asked = {each["params"]["request"]["url"][:5] for each in events if each["method"] == "Network.requestWillBeSent"}
    assert "file:" in asked
    assert not any(address.startswith(("http", "ws")) for address in asked)
    assert page.execute_script("return [...document.images].every(image => image.naturalWidth > 0)")


def test_it_opens_with_the_answer_and_then_why(page, demo):
    assert page.find_element("css selector", ".verdict p").text == demo[1]["verdict"][0]
    assert [heading.text.split(" at ")[0] for heading in page.find_elements("tag name", "h2")] == [
        *("Why", "Hot spots", "Hulls and motions", "Deck wetness", "Slam rate and pressure", "Class checks", "Stress"),
        *("S-N curves and load histogram", "Mesh quality", "Inputs and assumed defaults", "Warnings"),
    ]
    assert (
        f"{demo[1]['life_ratios'][-1]['how_hard']:.2g} for the slam pressure"
        in page.find_element("css selector", "h2 + p").text
    )


def test_the_model_is_drawn_and_a_click_on_a_hot_spot_takes_the_camera_there(page, demo):
    whole, before = drawn(page), eye(page)
    assert (whole < 240).any(axis=2).mean() > 0.1
    assert (np.ptp(whole, axis=2) > 80).mean() > 0.002
    page.find_element("css selector", "tr[data-hull='1'][data-spot='0']").click()
    wait_for(page, f"{PLOT}.layout.scene.annotations[0].text == 'Hot spot 1'")
    spot, after = demo[1]["hulls"]["V"]["cases"][2]["hot_spots"][0], page.execute_script(f"return {PLOT}.layout.scene")
    assert eye(page) != pytest.approx(before, abs=0.1)
    assert [np.mean(after[f"{axis}axis"]["range"]) for axis in "xyz"] == pytest.approx([spot[f"{a}_m"] for a in "xyz"])
    assert (drawn(page) != whole).any(axis=2).mean() > 0.1
    ActionChains(page).move_to_element_with_offset(page.find_element("id", "model"), -3, 6).pause(0.2).move_by_offset(
        0, 1
    ).perform()
    reading = wait_for(page, "document.getElementById('model-reading').textContent.match(/.*von Mises.*/)?.[0]")
    assert reading.startswith("bottom shell, 13 mm thick")
    assert f"life {spot['life_years']:.0f} years" in reading


@pytest.mark.validation
def test_colour_and_members_can_be_changed_without_losing_the_view(page, demo):
    Select(page.find_element("id", "model-hull")).select_by_visible_text("U")
    page.find_element("id", "model-whole").click()
    drag = ActionChains(page, duration=0).click_and_hold(page.find_element("id", "model"))
    drag.move_by_offset(30, 10).pause(0.2).move_by_offset(30, 10).pause(0.2).release().perform()
    wait_for(page, f"Math.abs({CAMERA}.eye.x) > 0.02")
    Select(page.find_element("id", "model-scale")).select_by_visible_text("von Mises")
    top = float(page.find_elements("css selector", "#model-labels span")[-1].text)
    highest = page.execute_script(f"return {PLOT}.data[0].intensity.reduce((a, b) => Math.max(a, b))")
    assert highest * top == pytest.approx(demo[1]["hulls"]["U"]["cases"][2]["max_von_mises_mpa"])
    faces = page.execute_script(f"return {PLOT}.data[0].i.length")
    page.find_element("css selector", "#viewer summary").click()
    page.find_element("xpath", "//div[@id='model-groups']/label[.='floor']").click()
    assert page.execute_script(f"return {PLOT}.data[0].i.length") < faces
    assert abs(eye(page)["x"]) > 0.02


@pytest.mark.validation
def test_it_fits_a_phone_and_a_sheet_of_paper(page):
    resize(page, 360, 740)
    assert wait_for(page, "document.documentElement.scrollWidth <= 360")
    page.execute_cdp_cmd("Emulation.setEmulatedMedia", {"media": "print"})
    resize(page, round((210 - 28) / 25.4 * 96), 1000)
    assert page.execute_script("return document.documentElement.scrollWidth <= innerWidth")
    assert not page.find_element("id", "viewer").is_displayed()
    page.execute_cdp_cmd("Emulation.setEmulatedMedia", {"media": ""})
    resize(page, 1280, 900)
    pdf = base64.b64decode(page.execute_cdp_cmd("Page.printToPDF", {"preferCSSPageSize": True})["data"])
    assert 6 <= len(re.findall(rb"/Type /Page\b", pdf)) <= 14


def test_names_stay_text(browser, demo, tmp_path):
    summary = json.loads(json.dumps(demo[1]).replace("bottom shell", json.dumps(MARKUP)[1:-1])) | {"title": MARKUP}
    hulls = []
    for hull in read_views(demo[0], summary["hulls"]).hulls:
        mesh = hull.mesh.near(np.array([52, 0, 0]), 3)
        names = {
            key: np.where(getattr(mesh, key) == "bottom shell", MARKUP, getattr(mesh, key))
            for key in ("names", "groups")
        }
        hulls.append(replace(hull, mesh=replace(mesh, **names)))
    write_report(tmp_path, summary, web_model(ResultsView(hulls)))
    open_report(browser, tmp_path)
    browser.find_element("css selector", "tr[data-spot]").click()
    assert (browser.title, browser.find_elements("tag name", "img")) == (MARKUP, [])
    for place in ("h1", ".verdict", "#model-reading", "#model-groups", "tr[data-spot]"):
        assert MARKUP in browser.find_element("css selector", place).get_property("textContent")


def test_without_webgl_the_page_says_so(demo):
    with chromium("--disable-3d-apis") as page:
        page.get((demo[0] / "report.html").as_uri())
        assert "needs WebGL" in page.find_element("id", "model-reading").text
        assert not page.find_element("id", "model-hull").is_displayed()
