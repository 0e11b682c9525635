"""Proposals, verification and equipment lists on the desk."""

import csv
import io
import re

import docx
from playwright.sync_api import expect

from tests.web.support import CONVEYOR, MARKUP, paste, unnamed_controls


def draft_proposal(desk, recipient=""):
    paste(desk, CONVEYOR)
    desk.get_by_role("tab", name="Proposal").click()
    desk.get_by_label("Recipient").fill(recipient)
    desk.get_by_role("button", name="Draft the proposal").click()
    expect(desk.locator(".standing")).to_contain_text("Verified")
    return desk.get_by_role("textbox", name="Proposal")


def download(desk, button):
    with desk.expect_download() as started:
        desk.get_by_role("button", name=button).click()
    return started.value


def upload(desk, name, content):
    desk.get_by_role("link", name="Equipment lists").click()
    desk.locator("input[type=file]").set_input_files({"name": name, "mimeType": "text/csv", "buffer": content})


def test_from_paste_to_proposal_a_wrong_figure_is_caught_and_mended(desk):
    editor = draft_proposal(desk, "Example Co.")
    mended = f"🙂 With thanks.\n\n{editor.input_value()}"
    editor.fill(mended.replace("209.3", "290.3", 1))
    expect(desk.locator("mark.wrong")).to_contain_text("290.3")
    assert unnamed_controls(desk) == []
    with desk.expect_event("dialog") as asked:
        desk.once("dialog", lambda dialog: dialog.dismiss())
        desk.get_by_role("button", name="Word").click()
    assert "not passed verification" in asked.value.message
    desk.get_by_role("button", name="Change to 209.3").click()
    expect(desk.locator(".standing")).to_contain_text("Verified")
    expect(editor).to_have_value(mended)
    file = download(desk, "Word")
    assert file.suggested_filename.endswith(".docx")
    text = docx.Document(str(file.path())).element.xml
    assert [part for part in ("With thanks.", "Example Co.", "GP38-075-100", "209.3") if part not in text] == []


def test_a_draft_outlives_a_recalculation_and_is_held_to_the_new_result(desk):
    editor = draft_proposal(desk)
    edited = f"{editor.input_value()}\nKind regards."
    editor.fill(edited)
    desk.get_by_role("combobox", name="Supply frequency").select_option("50")
    expect(desk.locator(".notice")).to_contain_text("The result has changed")
    desk.reload()
    desk.get_by_role("tab", name="Proposal").click()
    expect(editor).to_have_value(edited)
    expect(desk.locator(".standing")).to_contain_text("To correct")
    asked = []
    desk.once("dialog", lambda dialog: (asked.append(dialog.message), dialog.accept()))
    assert "Kind regards." in download(desk, "Markdown").path().read_text(encoding="utf-8")
    assert len(asked) == 1


def test_any_text_is_verified_and_stays_text(desk):
    paste(desk, CONVEYOR)
    desk.get_by_role("tab", name="Verify").click()
    text = f"Our provisional pick is GP38-075-100, with an allowable torque of 388 N·m. Call 03-0000-0000. {MARKUP}"
    desk.locator(".paper textarea").fill(text)
    expect(desk.locator(".findings li").first).to_contain_text("Change to 366")
    expect(desk.locator(".skipped")).to_contain_text("03-0000-0000")
    assert desk.locator(".marks").text_content() == f"{text}\n"
    expect(desk.locator("main img, main script")).to_have_count(0)


def test_an_equipment_list_comes_back_with_models_and_its_bad_row_reported(desk):
    rows = [
        ["機器名", "用途", "質量(kg)", "速度(m/min)", "ドラム径(mm)", "周波数(Hz)"],
        ["<b>CV-1</b>", "コンベヤ", "800", "12", "200", "60"],
        ["CV-2", "コンベヤ", "-5", "12", "200", "60"],
    ]
    upload(desk, "設備一覧.csv", "\r\n".join(map(",".join, rows)).encode("cp932"))
    file = download(desk, "Download the list")
    expect(desk.get_by_role("row").filter(has_text="<b>CV-1</b>")).to_contain_text("GP38-075-100")
    assert desk.get_by_role("progressbar").evaluate("bar => bar.position") == 1
    desk.get_by_role("button", name="Bad row").click()
    expect(desk.locator(".equipment tbody tr")).to_have_text([re.compile("CV-2")])
    content = file.path().read_bytes()
    returned = list(csv.reader(io.StringIO(content.decode("utf-8-sig" if content[:1] == b"\xef" else "cp932"))))
    assert returned[1][:6] == rows[1] and "GP38-075-100" in returned[1]
    assert file.suggested_filename.startswith("設備一覧")


def test_a_list_that_is_refused_or_cut_off_says_so(desk):
    upload(desk, "empty.csv", b"")
    expect(desk.locator(".failure")).to_contain_text("no rows")
    start = '{"event":"start","rows":9,"columns":[],"warnings":[]}\n{"event":"prog'
    desk.route("**/v1/batches*", lambda route: route.fulfill(body=start))
    upload(desk, "list.csv", b"mass\n1")
    expect(desk.locator(".failure")).to_contain_text("before the list was finished")
