"""Real Chromium, one real server with a staff key, and a portal on a second origin."""

import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.servers import STAFF_KEY, Server
from tests.web.support import Portal, Widget

PATIENCE_MS = 30_000
expect.set_options(timeout=PATIENCE_MS)


# By module, because Playwright keeps an event loop running that other areas' tests must not find.
@pytest.fixture(scope="module")
def browser():
    path = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    if path is None:
        (pytest.fail if os.environ.get("GEARWISE_TEST_ALL") else pytest.skip)("Chromium is not on PATH")
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=path, args=["--no-proxy-server"])
        yield chromium
        chromium.close()


@pytest.fixture(scope="session")
def portal():
    with Portal() as site:
        yield site


@pytest.fixture(scope="session")
def server(portal, tmp_path_factory):
    settings = {"origins": portal.url, "staff_keys": STAFF_KEY, "requests_per_minute": 100_000, "max_turns": 8}
    with Server(tmp_path_factory.mktemp("web"), **settings) as running:
        running.client.headers["Authorization"] = f"Bearer {STAFF_KEY}"
        yield running


@pytest.fixture
def new_page(browser):
    """`new_page(**context)`. The test fails if a script throws, or if a page breaks its Content-Security-Policy."""
    contexts, faults = [], []

    def hear(message):
        if message.type == "error" and not any(part in message.text for part in ("Failed to load", "CORS policy")):
            faults.append(message.text)

    def make(**options):
        contexts.append(browser.new_context(**{"viewport": {"width": 1360, "height": 900}, **options}))
        contexts[-1].set_default_timeout(PATIENCE_MS)
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", hear)
        return page

    yield make
    for context in contexts:
        for opened in context.pages:
            # A route still at work when its page closes would raise in the next test.
            opened.unroute_all(behavior="ignoreErrors")
        context.close()
    assert faults == []


@pytest.fixture
def page(new_page):
    return new_page()


@pytest.fixture
def widget(page, portal, server):
    """The widget, open, on the portal."""
    page.goto(portal.page(server))
    return Widget(page).open()


@pytest.fixture
def desk(page, server):
    """The desk, signed in."""
    page.request.post(f"{server.url}/v1/session", data={"key": STAFF_KEY})
    page.goto(f"{server.url}/desk?language=en")
    return page
