"""The HTML report in Chromium: on a screen, without JavaScript, and on paper."""

import re
import shutil
import subprocess
from contextlib import contextmanager

import pytest

from kifit.analysis import analyze
from kifit.report.html import render
from support.html_report import HOSTILE, SETTINGS, hostile_project, sample_project
from support.outside import board_roots, needs_boards
from support.schematics import Page, write_project

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
pytestmark = pytest.mark.skipif(not CHROMIUM, reason="chromium is not on PATH")
needs_poppler = pytest.mark.skipif(not shutil.which("pdftotext"), reason="pdftotext is not on PATH")

BY_REFERENCE = ["C1", "C2", "C3", "C10", "D1", "H1", "R1", "R2", "U1", "U2", "U3"]
ARITHMETIC = "= 2 × 0.3088 × 1 × 1 = 0.618 FIT"  # C1's, at 3.3 V of 16 V


@pytest.fixture(scope="module")
def browser():
    playwright = pytest.importorskip("playwright.sync_api")
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=CHROMIUM)


@pytest.fixture
def opened(browser, tmp_path):
    """Opens a project's report, and fails on any console message, error, dialog or request."""

    @contextmanager
    def open_report(schematic, width=1280, **options):
        file = tmp_path / "report.html"
        file.write_text(render(analyze(schematic)), encoding="utf-8")
        with browser.new_context(
            viewport={"width": width, "height": 800}, offline=True, **options
        ) as context:
            page, events, requests = context.new_page(), [], []
            for name in ("console", "pageerror", "dialog"):
                page.on(name, lambda event: events.append(event))
            page.on("request", lambda request: requests.append(request.url))
            page.goto(file.as_uri())
            yield page
            assert (events, requests) == ([], [file.as_uri()])

    return open_report


@pytest.fixture
def page(opened, tmp_path):
    with opened(sample_project(tmp_path)) as page:
        yield page


def listed(page):
    return page.locator("#part-table tbody th:visible").all_text_contents()


def part(page, reference):
    return page.locator("#part-table").get_by_role("button", name=reference, exact=True)


def sort_by(page, heading):
    page.locator("#part-table thead").get_by_role("button", name=heading).click()
    return listed(page)


def printed_pages(page, folder):
    page.pdf(path=folder / "report.pdf", prefer_css_page_size=True)
    command = ["pdftotext", "-layout", folder / "report.pdf", "-"]
    text = subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stdout
    return [" ".join(each.split()) for each in text.split("\f")[:-1]]


def test_the_first_screen_holds_the_whole_summary(opened, tmp_path):
    with opened(sample_project(tmp_path, SETTINGS)) as page:
        summary = page.locator("#summary").bounding_box()
        assert summary["y"] + summary["height"] <= 800


def test_sorting_is_by_number_and_leaves_parts_with_no_rate_last(page):
    falling, rising = sort_by(page, "FIT"), sort_by(page, "FIT")
    assert (falling[0], falling[-4]) == (rising[-4], rising[0]) == ("U1", "R1")  # 120 FIT and 0.2 FIT
    assert falling[-3:] == rising[-3:] == ["H1", "R2", "U2"]
    assert page.locator("[aria-sort=ascending]").text_content() == "FIT"
    assert sort_by(page, "Value")[:4] == ["D1", "C2", "R2", "R1"]  # 1N4148, 1uF, 4k7, 10k
    assert sort_by(page, "Part") == BY_REFERENCE
    assert sort_by(page, "Part") == BY_REFERENCE[::-1]


def test_search(page):
    searches = {
        "x7r 100N": ["C1", "C10"],
        "/power/": ["C3"],
        "RC0603FR": ["R1"],
        "unrated": ["U2"],
        ".*(": [],
    }
    for words, references in searches.items():
        page.get_by_label("Search").fill(words)
        assert listed(page) == references
        assert page.locator("#shown").text_content() == f"{len(references)} of 11 parts"
    page.get_by_label("Search").fill("")
    assert listed(page) == BY_REFERENCE


def test_an_open_part_keeps_its_working_through_sorting_and_search(page):
    working = page.locator("tr:has([aria-expanded=true]) + .working")
    part(page, "C1").click()
    assert ARITHMETIC in working.inner_text()
    assert "+3V3" in working.inner_text()
    sort_by(page, "FIT")
    assert working.is_visible()
    page.get_by_label("Search").fill("diode")
    assert not working.is_visible()
    page.get_by_label("Search").fill("")
    part(page, "C1").click()
    assert page.locator(".working").count() == 0


def test_the_keyboard_sorts_and_opens(page):
    page.get_by_label("Search").focus()
    for key in ["Tab"] * 6 + ["Enter", "Tab", "Tab", "Space"]:
        page.keyboard.press(key)
    assert part(page, "U1").get_attribute("aria-expanded") == "true"
    page.keyboard.press("Enter")
    assert part(page, "U1").get_attribute("aria-expanded") == "false"


@pytest.mark.parametrize("link", ["#not-counted a:text-is('U2')", ".board .unknown"])
def test_a_reference_elsewhere_opens_its_part_despite_a_search(page, link):
    page.get_by_label("Search").fill("capacitor")
    page.locator(link).click()
    assert "FIT.given" in page.locator(".working").inner_text()
    assert 0 < part(page, "U2").bounding_box()["y"] < 800


def test_a_very_long_table_holds_rows_back_but_searches_and_links_to_all(opened, tmp_path):
    root = Page()
    for number in range(1, 2006):
        root.add(f"R{number}", "10k", pins={}, dnp=number == 2005)
    with opened(write_project(tmp_path, root)) as page:
        rows = page.locator("#part-table tr[id]:not([hidden])")
        assert rows.count() == 2000
        page.fill("#search", "R2003")
        assert rows.count() == 1
        page.locator("#not-counted a").click()
        assert "DNP" in page.locator(".working").inner_text()
        page.click("#show-rest")
        assert rows.count() == 2005


def test_without_javascript_a_part_links_to_its_calculation(opened, tmp_path):
    with opened(sample_project(tmp_path), java_script_enabled=False) as page:
        assert not page.get_by_label("Search").is_visible()
        page.locator("#part-table").get_by_role("link", name="C10").click()
        calculation = page.locator("#calculations tr:has(:target)")
        assert calculation.is_visible()
        assert ARITHMETIC in calculation.inner_text()


def test_hostile_text_stays_text_and_within_a_narrow_screen(opened, tmp_path):
    with opened(hostile_project(tmp_path), width=360) as page:
        for row in page.locator("#part-table [role=button]").all():
            row.click()
        sort_by(page, "Value")
        page.get_by_label("Search").fill(HOSTILE)
        assert page.title() == f"{HOSTILE}: reliability prediction"
        assert page.locator(".working").filter(has_text=HOSTILE).count() >= 2
        assert page.locator("img, body script").count() == 0
        assert page.evaluate("document.documentElement.scrollWidth") == 360


def test_the_policy_stops_a_script_that_is_added_to_the_file(browser, tmp_path):
    html = render(analyze(sample_project(tmp_path)))
    with browser.new_context(offline=True) as context:
        page = context.new_page()
        page.set_content(html.replace("</body>", "<script>document.title = 'ran'</script></body>"))
        assert page.title().startswith("Pump controller")


@needs_poppler
def test_paper_has_every_calculation_whatever_the_screen_shows(page, tmp_path):
    page.get_by_label("Search").fill("diode")
    pages = printed_pages(page, tmp_path)
    assert all(f"Page {number} of {len(pages)}" in text for number, text in enumerate(pages, 1))
    assert all("Pump controller · kifit" in text for text in pages)
    assert ARITHMETIC in " ".join(pages)
    info = subprocess.run(["pdfinfo", tmp_path / "report.pdf"], capture_output=True, text=True, check=True)
    assert "(A4)" in info.stdout


@needs_boards
@needs_poppler
def test_the_largest_board_prints_every_part_on_few_pages(opened, tmp_path):
    schematic = board_roots()["cern-vme-wren"]
    with opened(schematic) as page:
        pages = printed_pages(page, tmp_path)
    assert len(pages) <= 30
    words = set(re.findall(r"\w+", " ".join(pages)))
    assert {each.reference for each in analyze(schematic).parts} <= words
    start = next(number for number, text in enumerate(pages) if "Parts and calculations" in text)
    assert all("FIT each" in text for text in pages[start:])
