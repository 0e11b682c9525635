"""Whatever goes wrong, the visitor is told, and what they wrote is neither lost nor counted twice."""

import pytest
from playwright.sync_api import expect

from tests.web.support import CONVEYOR, Portal, Widget

CHAT = "**/v1/chat*"


def test_progress_shows_and_a_second_message_waits_in_the_box(widget):
    held = []
    widget.page.route(CHAT, lambda route: held.append(route))
    with widget.page.expect_request(CHAT):
        widget.type(CONVEYOR)
    expect(widget.page.locator(".progress")).to_have_text("Calculating…")
    widget.type("50 Hz")
    (route,) = held
    route.continue_()
    expect(widget.card).to_be_visible()
    expect(widget.box).to_have_value("50 Hz")


def test_offline_keeps_the_message_for_a_retry(widget):
    widget.page.context.set_offline(True)
    widget.type(CONVEYOR)
    expect(widget.failure).to_contain_text("offline")
    widget.page.context.set_offline(False)
    widget.failure.get_by_role("button", name="Try again").click()
    expect(widget.card).to_be_visible()
    expect(widget.page.locator(".said")).to_have_count(1)


@pytest.mark.parametrize(
    ("answer", "told"),
    [
        ({"json": {"detail": "The database is busy.", "code": "store_busy"}}, "The database is busy."),
        ({"body": "<h1>Service Unavailable</h1>"}, "not available just now"),
    ],
)
def test_a_503_is_told_and_the_message_outlives_a_reload(widget, answer, told):
    headers = {"Access-Control-Allow-Origin": "*"}
    widget.page.route(CHAT, lambda route: route.fulfill(status=503, headers=headers, **answer))
    widget.type(CONVEYOR)
    expect(widget.failure).to_contain_text(told)
    widget.page.reload()
    expect(widget.box).to_have_value(CONVEYOR)


def test_a_failed_message_returns_to_the_box_when_another_is_sent(widget):
    widget.page.route(CHAT, lambda route: route.abort(), times=1)
    widget.type(CONVEYOR)
    expect(widget.failure).to_be_visible()
    widget.say("Hello")
    expect(widget.box).to_have_value(CONVEYOR)


def test_a_429_holds_the_retry_until_its_time(page, portal, start_server):
    server = start_server(origins=portal.url, requests_per_minute=3)
    page.clock.install()
    page.goto(portal.page(server))
    widget = Widget(page).open()
    while not widget.failure.is_visible():
        widget.type("Hello")
        expect(page.locator(".progress")).to_have_count(0)
    expect(widget.failure).to_contain_text("Too many requests")
    expect(widget.failure.get_by_role("button")).to_be_disabled()
    page.clock.fast_forward(61_000)
    expect(widget.failure.get_by_role("button")).to_be_enabled()


def test_a_message_whose_answer_was_lost_is_not_sent_twice(widget, server):
    def lose_the_answer(route):
        route.fetch()
        route.abort()

    widget.say(CONVEYOR)
    widget.page.route(CHAT, lose_the_answer, times=1)
    widget.type("50 Hz")
    widget.failure.get_by_role("button", name="Try again").click()
    expect(widget.card.locator(".model")).to_have_text("GP38-075-75")
    assert [turn["message"] for turn in widget.transcript(server)] == [CONVEYOR, "50 Hz"]


@pytest.mark.parametrize("ending", ["deleted", "full"])
def test_an_ended_conversation_goes_on_with_the_same_duty(widget, server, ending):
    widget.say(CONVEYOR)
    first = widget.conversation_id
    if ending == "deleted":
        server.client.delete(f"/v1/conversations/{first}")
    while server.client.post("/v1/chat", json={"conversation_id": first, "message": "thanks"}).is_success:
        pass
    widget.type("50 Hz")
    widget.failure.get_by_role("button", name="Continue with the same duty").click()
    expect(widget.card.locator(".model")).to_have_text("GP38-075-75")
    assert widget.conversation_id != first


def test_a_conversation_that_expired_before_a_reload_starts_anew(widget, server):
    widget.say(CONVEYOR)
    server.client.delete(f"/v1/conversations/{widget.conversation_id}")
    widget.page.reload()
    expect(widget.page.locator(".notice")).to_contain_text("no longer available")
    expect(widget.say(CONVEYOR)).to_contain_text("GP38-075-100")


def test_too_long_a_message_is_refused_whole(widget):
    widget.type("x" * 20_001)
    expect(widget.page.get_by_role("alert")).to_contain_text("longer than 20,000 characters")
    assert len(widget.box.input_value()) == 20_001


def test_a_site_that_is_not_listed_gets_an_error(page, server):
    with Portal() as unlisted:
        page.goto(unlisted.page(server))
        widget = Widget(page).open()
        widget.type(CONVEYOR)
        expect(widget.failure).to_contain_text("could not be reached")


def test_it_works_where_storage_is_refused(page, portal, server):
    refuse = "Object.defineProperty(window, name, { get() { throw new DOMException('no', 'SecurityError'); } })"
    page.add_init_script(f"for (const name of ['localStorage', 'sessionStorage']) {refuse}")
    page.goto(portal.page(server))
    expect(Widget(page).open().say(CONVEYOR)).to_contain_text("GP38-075-100")
