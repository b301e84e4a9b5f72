"""The built site in a browser, from file:// and with no network."""

import re
from pathlib import Path

import pytest

TOC = (Path(__file__).parents[2] / "_toc.yml").read_text(encoding="utf-8")
PAGES = re.findall(r"(?:file|root): (\S+)", TOC)
every_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: Path(page).name)


def visit(tab, address):
    """Open a page, and return the list in which its errors and outside requests gather."""
    problems = []
    tab.context.set_offline(True)
    tab.on("pageerror", lambda error: problems.append(str(error)))
    tab.on("requestfailed", lambda request: problems.append(request.url))
    tab.on("request", lambda r: r.url.startswith(("file:", "data:")) or problems.append(r.url))
    tab.goto(address)
    tab.evaluate("window.MathJax?.startup?.promise.then(() => 0)")
    return problems


@every_page
def test_page_is_under_three_megabytes(site, page):
    assert (site / f"{page}.html").stat().st_size < 3e6


@every_page
def test_page_works_offline_on_a_phone_in_the_dark(site, tab, page):
    tab.set_viewport_size({"width": 390, "height": 800})
    tab.emulate_media(color_scheme="dark")
    problems = visit(tab, (site / f"{page}.html").as_uri())
    tab.evaluate("document.querySelectorAll('details').forEach(fold => fold.open = true)")
    assert tab.evaluate("document.documentElement.dataset.theme") == "dark"
    assert tab.evaluate("document.documentElement.scrollWidth") <= 390
    pictures = tab.eval_on_selector_all(
        "article img", "all => all.map(i => [i.alt, i.naturalWidth])"
    )
    assert all(len(alt) > 30 and width > 0 for alt, width in pictures)
    assert tab.locator(".math:not(:has(mjx-container)), mjx-merror").count() == 0
    assert problems == []


@pytest.mark.parametrize("page", [p for p in PAGES if "reference" not in p])
def test_every_control_moves_picture_and_numbers_by_keyboard(site, tab, page):
    visit(tab, (site / f"{page}.html").as_uri())
    tab.evaluate("document.querySelectorAll('details').forEach(fold => fold.open = true)")
    explorers = tab.locator(".explorer").all()
    assert explorers
    for explorer in explorers:

        def state(explorer=explorer):
            return explorer.evaluate(
                "e => [e.querySelector('img').src, e.querySelector('.explorer-readout').innerText]"
            )

        start = state()
        for control in explorer.locator("[data-stops]").all():
            stops = int(control.get_attribute("data-stops"))
            if control.get_attribute("type") == "checkbox":
                keys = ["Space", "Space"]
            else:
                at = int(control.evaluate("c => c.selectedIndex ?? c.value"))
                forward = "ArrowRight" if control.get_attribute("type") else "ArrowDown"
                keys = ["Home", *[forward] * (stops - 1), "Home", *[forward] * at]
            seen = []
            for key in keys:
                control.press(key)
                seen.append(state())
            assert len({picture for picture, _ in seen}) > 1
            assert len({numbers for _, numbers in seen}) > 1
            assert seen[-1] == start


def test_a_slider_shows_the_hand_calculation(site, tab):
    visit(tab, (site / "book/method/collectors.html").as_uri())
    explorer = tab.locator(".explorer").first
    explorer.get_by_role("slider", name="Irradiance").press("End")
    # (0.831 · 1000 − 3.52 · 25 − 0.0167 · 25²) · 7.74 / 8.40
    assert explorer.locator("dd").first.inner_text() == "675 W/m²"
    assert explorer.locator("output").all_inner_texts() == ["45 °C", "1,000 W/m²"]


def test_a_solution_unfolds_by_keyboard(site, tab):
    visit(tab, (site / "book/method/collectors.html").as_uri())
    solution = tab.locator("details.solution").first
    assert not solution.locator(".cell_output").is_visible()
    solution.locator("summary").press("Enter")
    assert solution.locator(".cell_output").is_visible()


def test_search_works_offline(site, tab):
    problems = visit(tab, (site / "search.html").as_uri() + "?q=stagnation")
    tab.locator("ul.search a[href*=loop_engineering]").first.wait_for()
    assert problems == []


def test_links_to_code_reach_their_line(site):
    page = (site / "book/reference/equations.html").read_text(encoding="utf-8")
    links = re.findall(r'href="\.\./\.\./(_code/[^#]+)#([^"]+)"', page)
    assert links
    for file, line in links:
        assert f'id="{line}"' in (site / file).read_text(encoding="utf-8")
