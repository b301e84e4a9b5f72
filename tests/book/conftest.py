import os
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

from shipcalc import InputError
from shipcalc.publishing import build, printing


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    """The whole book, built afresh with warnings as errors."""
    return build.build_site(Path(__file__).parents[2], output=tmp_path_factory.mktemp("book"))


@pytest.fixture(scope="session")
def chromium():
    try:
        return printing.find_browser()
    except InputError as error:
        if os.environ.get("CI"):
            raise
        pytest.skip(str(error))


@pytest.fixture(scope="module")
def browser(chromium):
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture
def tab(browser):
    context = browser.new_context(viewport={"width": 1280, "height": 900})
    yield context.new_page()
    context.close()
